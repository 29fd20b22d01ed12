import { pause } from '../../core/async.js';
import type { DriverOptions } from '../../core/options.js';
import { inRange, oneOf } from '../../core/validate.js';
import type { LightMember } from '../common/lamp-driver.js';
import { LAMP_PROFILE, LampLink } from '../common/lamp-link.js';
import { effectsOf, modeOf } from '../common/lamp-output.js';
import { offers } from '../common/offers.js';
import {
  commands,
  dialectOf,
  DIALECTS,
  effectFrame,
  foreign,
  greeting,
  GREETING,
  MODES,
  SERVICE,
  speedFrame,
  type ElkDialect,
} from './protocol.js';

export interface ElkBledomOptions extends DriverOptions {
  /** Which frames the light takes. By default its name decides. */
  dialect?: ElkDialect;
  /** Whether the light has white LEDs. Most ELK strips have none, and none can say. */
  white?: boolean;
  /** The warm LEDs' share of white, in percent. 50 by default. */
  warmth?: number;
}

/** In ms, after each part of the greeting. */
const GREETING_PAUSE = 1000;
const DEFAULT_WARMTH = 50;
const FULL = 100;

export const member: LightMember<ElkBledomOptions> = {
  profile: {
    ...LAMP_PROFILE,
    // By name, since some advertise no service that they have.
    filters: [{ namePrefix: 'ELK-' }, { namePrefix: 'MELK' }],
    services: [SERVICE],
  },

  matches: async (gatt) => (await offers(gatt, commands, 'write')) && !(await offers(gatt, foreign)),

  async setUp(gatt, host) {
    const { dialect = dialectOf(host.state().name), white = false, warmth = DEFAULT_WARMTH } = host.options;
    const frames = DIALECTS[oneOf('The dialect', dialect, Object.keys(DIALECTS) as ElkDialect[])];
    const warm = Math.round(inRange('The warmth', warmth, 0, FULL));
    const send = (body: readonly number[]) => gatt.write(commands, body, { response: false });

    for (const frame of frames.isMelk ? GREETING : []) {
      await gatt.write(greeting, frame, { response: false });
      await pause(gatt.signal, GREETING_PAUSE);
    }

    let lastBrightness: number | undefined;
    return new LampLink(gatt, host, {
      features: { shape: 'lamp', white, effects: frames.isMelk ? {} : effectsOf(MODES, () => true) },
      switchOff: () => send(frames.off),

      async show(output, isFirst) {
        const mode = modeOf(MODES, output);
        if (isFirst) await send(frames.on);
        if (mode === undefined) {
          await send(output.white > 0 ? frames.white(warm) : frames.color(output.color));
        } else {
          // The speed goes first, so that the effect does not start at the last one.
          await send(speedFrame(output.speed));
          await send(effectFrame(mode));
        }
        // A colour carries its own brightness. White has only the light's dimmer.
        const brightness = output.white > 0 ? Math.ceil(output.white) : FULL;
        if (isFirst || brightness !== lastBrightness) await send(frames.brightness(brightness));
        lastBrightness = brightness;
      },
    });
  },
};
