import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import { watchAnswers } from '../common/answers.js';
import type { LightMember } from '../common/lamp-driver.js';
import { LAMP_PROFILE, LampLink, type Lamp } from '../common/lamp-link.js';
import { effectsOf } from '../common/lamp-output.js';
import { offers } from '../common/offers.js';
import { ASK_STATUS, encodeOutput, hasSpeed, MODES, OFF, ON, RGBW_BULB, TABLES } from './protocol.js';

export interface TrionesOptions extends DriverOptions {
  /** Whether the light has a white LED. By default it has if it reports being an RGBW bulb, or showing white. */
  white?: boolean;
}

const NAME_PREFIXES = ['Triones', 'QHM-', 'LEDBLE-', 'LEDBlue-', 'Dream~'];

async function findTable(gatt: Gatt) {
  for (const table of TABLES) {
    if (await offers(gatt, table.commands, 'write')) return table;
  }
  return undefined;
}

export const member: LightMember<TrionesOptions> = {
  profile: {
    ...LAMP_PROFILE,
    filters: NAME_PREFIXES.map((namePrefix) => ({ namePrefix })),
    services: TABLES.flatMap(({ commands, status }) => [commands.service, status.service]),
  },

  matches: async (gatt) => (await findTable(gatt)) !== undefined,

  async setUp(gatt, host) {
    const table = await findTable(gatt);
    if (!table) throw new BleError('not-found');
    const send = (frame: readonly number[]) => gatt.write(table.commands, frame);

    // Some units lack the status characteristic, and others never answer on it.
    const ask = await gatt.optional('status', () => watchAnswers(gatt, table.status));
    const read = async () => ask?.(() => send(ASK_STATUS));
    // A first question can be lost while notifications start.
    const status = (await read()) ?? (await read());
    const { white = status?.kind === RGBW_BULB || status?.shown?.white !== undefined } = host.options;

    const lamp: Lamp = {
      features: { shape: 'lamp', white, effects: effectsOf(MODES, hasSpeed) },
      read,
      switchOff: () => send(OFF),
      async show(output, isFirst) {
        if (isFirst) await send(ON);
        await send(encodeOutput(output));
      },
    };
    return new LampLink(gatt, host, lamp, status);
  },
};
