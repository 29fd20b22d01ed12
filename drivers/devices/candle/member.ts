import { ignore } from '../../core/async.js';
import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import { toUuid } from '../../core/uuid.js';
import { DEFAULT_SPEED, OFF, type LightChange, type LightControls } from '../common/light-changes.js';
import type { LightFeatures, LightState } from '../common/light.js';
import type { Member, MemberHost } from '../common/member.js';
import { CANDLE_FEATURES } from './features.js';
import { CANDLE_SERVICE, candleTable, isRainbow, SERVICES, type Light, type Shade } from './protocol.js';

type Table = ReturnType<typeof candleTable>;
type Host = MemberHost<LightState>;

export interface CandleControls extends LightControls {
  /** The characteristics of this model. */
  readonly table: Table;
}

/** All sorts of unrelated gadgets advertise this one, so a bulb that has it is listed by name alone. */
const COMMON_SERVICE = 0xff00;
const NO_EFFECT = { ...OFF, speed: undefined };

/** Applies a change to a light, or to an earlier change. A colour ends a rainbow, which has none. */
export function applyChange<Base extends LightChange>(base: Base, change: LightChange): Base {
  if (change.color && isRainbow(base.effect)) return { ...base, effect: 'none', ...change };
  return { ...base, ...change };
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
  return undefined;
}

async function findFeatures(gatt: Gatt, table: Table, name = ''): Promise<LightFeatures> {
  const isCandle = table.shade.service === toUuid(CANDLE_SERVICE) || /candle/i.test(name);
  const hasEffects = await unlessLacking(gatt.find(table.effect));
  if (isCandle && hasEffects) return CANDLE_FEATURES;
  return {
    shape: isCandle ? 'candle' : 'lamp',
    white: true,
    effects: hasEffects ? CANDLE_FEATURES.effects : {},
  };
}

async function readLight(gatt: Gatt, table: Table, { state, update }: Host) {
  const { effect, speed, ...effectShade } = (await unlessLacking(gatt.read(table.effect))) ?? NO_EFFECT;
  const { color = OFF.color, white = 0, speed: lastSpeed = DEFAULT_SPEED } = state();
  // Under an effect the colour characteristic holds only the colour of that moment, and a rainbow has none.
  let shade: Shade = effectShade;
  if (effect === 'none') shade = await gatt.read(table.shade);
  else if (isRainbow(effect)) shade = { color, white };
  update({ ...shade, effect, speed: speed ?? lastSpeed });
}

async function writeLight(
  gatt: Gatt,
  table: Table,
  { state, update }: Host,
  changes: readonly LightChange[],
) {
  const before = state() as Light;
  const { color, white, effect, speed } = changes.reduce<Light>(applyChange, before);
  const light = { color, white, effect, speed };
  // On the Candle a colour alone does not stop an effect.
  if (effect !== 'none' || before.effect !== 'none') await gatt.write(table.effect, light);
  if (effect === 'none') await gatt.write(table.shade, light);
  update(light);
}

export const member: Member<LightState, DriverOptions, CandleControls> = {
  profile: {
    filters: [
      ...SERVICES.filter((service) => service !== COMMON_SERVICE).map((service) => ({
        services: [toUuid(service)],
      })),
      { namePrefix: 'PLAYBULB' },
    ],
    services: SERVICES,
    state: {
      color: undefined,
      white: undefined,
      effect: undefined,
      speed: undefined,
    },
    units: { white: '%' },
  },

  matches: async (gatt) => (await findTable(gatt)) !== undefined,

  async setUp(gatt, host) {
    const { state, update, command } = host;
    const table = await findTable(gatt);
    if (!table) {
      throw new BleError(
        'not-found',
        'This device has no PLAYBULB color (fffc, in ff00 to ff0f). Choose another.',
      );
    }
    const lightFeatures = await findFeatures(gatt, table, state().name);
    if (lightFeatures !== (state().lightFeatures ?? CANDLE_FEATURES)) update({ lightFeatures });
    await readLight(gatt, table, host);
    await gatt.optional('name', async () => update({ name: (await gatt.read(table.name)) || state().name }));
    await gatt.optional('blow', () =>
      gatt.watch(table.blow, (lit) => {
        // Only "out" is documented, so the light that comes back is read rather than guessed.
        if (lit) command((gatt) => readLight(gatt, table, host)).catch(ignore);
        else update(OFF);
      }),
    );
    return { table, write: (changes) => writeLight(gatt, table, host, changes) };
  },
};
