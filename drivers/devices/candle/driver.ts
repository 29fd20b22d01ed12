import { ignore } from '../../core/async.js';
import { hexToRgb, rgbToHex } from '../../core/color.js';
import { Driver } from '../../core/driver.js';
import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import type { DriverState } from '../../core/status.js';
import { toUuid } from '../../core/uuid.js';
import { inRange } from '../../core/validate.js';
import {
  CANDLE_SERVICE,
  candleTable,
  EFFECTS,
  encodeName,
  isRainbow,
  SERVICES,
  type CandleEffect,
  type Light,
  type Shade,
} from './protocol.js';

/** The light's fields are undefined until they have been read. Off is `#000000` with no white and no effect. */
export interface CandleState extends DriverState, Partial<Light> {}

/** All sorts of unrelated gadgets advertise this one, so a bulb that has it is listed by name alone. */
const COMMON_SERVICE = 0xff00;
const DEFAULT_SPEED = 0.5;
const OFF = { color: '#000000', white: 0, effect: 'none' } as const;
const NO_EFFECT = { ...OFF, speed: undefined };

/** Applies a change to a light, or to an earlier change. A colour ends a rainbow, which has none. */
function applyChange<Base extends Partial<Light>>(base: Base, change: Partial<Light>): Base {
  if (change.color && isRainbow(base.effect)) return { ...base, effect: 'none', ...change };
  return { ...base, ...change };
}

/** A Mipow PLAYBULB: the Candle, or any of the bulbs. */
export class CandleDriver extends Driver<CandleState> {
  /** The characteristics of the model that was last connected. */
  private table = candleTable(CANDLE_SERVICE);

  constructor(options?: DriverOptions) {
    super(
      {
        filters: [
          ...SERVICES.filter((service) => service !== COMMON_SERVICE).map((service) => ({
            services: [toUuid(service)],
          })),
          { namePrefix: 'PLAYBULB' },
        ],
        services: SERVICES,
        state: { color: undefined, white: undefined, effect: undefined, speed: undefined },
        units: { white: '%' },
      },
      options,
    );
  }

  /** Sets the colour, and recolours a running effect. A rainbow has no colour, so it ends. */
  async setColor(color: string): Promise<void> {
    return this.change({ color: rgbToHex(hexToRgb(color)) });
  }

  /** Sets the white LED, in percent. */
  async setWhite(percent: number): Promise<void> {
    return this.change({ white: inRange('White', percent, 0, 100) });
  }

  /** Starts an effect, or ends one with `none`. `speed`, from 0 to 1, stays as it was if left out. */
  async setEffect(effect: CandleEffect, { speed }: { speed?: number } = {}): Promise<void> {
    if (!EFFECTS.includes(effect)) {
      throw new BleError('invalid-value', `Use an effect of: ${EFFECTS.join(', ')}.`);
    }
    if (speed === undefined) return this.change({ effect });
    return this.change({ effect, speed: inRange('Speed', speed, 0, 1) });
  }

  /** Renames the device. A name holds 20 bytes of UTF-8. */
  async setName(name: string): Promise<void> {
    // A bad name is refused before it waits in the queue.
    encodeName(name);
    return this.command(async (gatt) => {
      await gatt.write(this.table.name, name);
      this.update({ name });
    });
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    this.table = await findTable(gatt);
    const { name, blow } = this.table;
    await this.readLight(gatt);
    await gatt.optional('name', async () =>
      this.update({ name: (await gatt.read(name)) || this.state.name }),
    );
    await gatt.optional('blow', () =>
      gatt.watch(blow, (lit) => {
        // Only "out" is documented, so the light that comes back is read rather than guessed.
        if (lit) this.command((gatt) => this.readLight(gatt)).catch(ignore);
        else this.update(OFF);
      }),
    );
  }

  private async readLight(gatt: Gatt) {
    const { effect, speed, ...effectShade } =
      (await unlessLacking(gatt.read(this.table.effect))) ?? NO_EFFECT;
    const { color = OFF.color, white = 0, speed: lastSpeed = DEFAULT_SPEED } = this.state;
    // Under an effect the colour characteristic holds only the colour of that moment, and a rainbow has none.
    let shade: Shade = effectShade;
    if (effect === 'none') shade = await gatt.read(this.table.shade);
    else if (isRainbow(effect)) shade = { color, white };
    this.update({ ...shade, effect, speed: speed ?? lastSpeed });
  }

  private change(change: Partial<Light>) {
    return this.setting('light', change, (gatt, change) => this.writeLight(gatt, change), applyChange);
  }

  private async writeLight(gatt: Gatt, change: Partial<Light>) {
    const before = this.state as Light;
    const { color, white, effect, speed } = applyChange(before, change);
    const light = { color, white, effect, speed };
    // On the Candle a colour alone does not stop an effect.
    if (effect !== 'none' || before.effect !== 'none') await gatt.write(this.table.effect, light);
    if (effect === 'none') await gatt.write(this.table.shade, light);
    this.update(light);
  }
}

/** Gives undefined if this model lacks what was asked for. Only the colour is known to be on all of them. */
async function unlessLacking<Result>(operation: Promise<Result>): Promise<Result | undefined> {
  try {
    return await operation;
  } catch (error) {
    const { code } = error as BleError;
    if (code === 'not-found' || code === 'not-permitted' || code === 'malformed') return undefined;
    throw error;
  }
}

async function findTable(gatt: Gatt) {
  for (const service of SERVICES) {
    const table = candleTable(service);
    if (await unlessLacking(gatt.find(table.shade))) return table;
  }
  throw new BleError(
    'not-found',
    'This device has no PLAYBULB color (fffc, in ff00 to ff0f). Choose another.',
  );
}
