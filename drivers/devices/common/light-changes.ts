// The calls that every light takes: checked, merged while they wait, and handed to the light's protocol.
import { hexToRgb, rgbToHex } from '../../core/color.js';
import type { Driver } from '../../core/driver.js';
import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import type { EffectOptions, LightEffect, LightFeatures, LightOutput, LightState } from './light.js';

/** One call: a colour, a white, or an effect with its options. */
export type LightChange = Partial<LightOutput>;

/** What a light's protocol gives its driver for one link. */
export interface LightControls {
  /** Brings the light to where these changes, in order, would leave it. */
  write(changes: readonly LightChange[]): Promise<void>;
}

export const OFF = { color: '#000000', white: 0, effect: 'none' } as const;
export const DEFAULT_SPEED = 0.5;

const EFFECTS: readonly LightEffect[] = ['flash', 'pulse', 'rainbow', 'rainbow-fade', 'candle', 'none'];

export const colorChange = (color: string): LightChange => ({ color: rgbToHex(hexToRgb(color)) });

export const whiteChange = (percent: number): LightChange => ({ white: inRange('White', percent, 0, 100) });

export function effectChange(effect: LightEffect, { speed, palette }: EffectOptions = {}): LightChange {
  if (!EFFECTS.includes(effect)) {
    throw new BleError('invalid-value', `Use an effect of: ${EFFECTS.join(', ')}.`);
  }
  if (speed === undefined) return { effect, effectPalette: palette };
  return { effect, effectPalette: palette, speed: inRange('Speed', speed, 0, 1) };
}

/** Any light can do without white and without an effect, so those pass. */
function checkSupport(
  { white, effect = 'none', effectPalette }: LightChange,
  features: LightFeatures | undefined,
) {
  if (!features) return;
  if (white && !features.white) throw new BleError('not-found', 'This light has no white. Set a color.');
  if (effect === 'none') return;
  const offered = features.effects[effect];
  if (!offered) {
    const effects = ['none', ...Object.keys(features.effects)].join(', ');
    throw new BleError('not-found', `This light has no ${effect} effect. Use one of: ${effects}.`);
  }
  if (!effectPalette || offered.palettes?.includes(effectPalette)) return;
  const advice = offered.palettes ? `Use one of: ${offered.palettes.join(', ')}.` : 'Leave it out.';
  throw new BleError('invalid-value', `This light’s ${effect} has no palette "${effectPalette}". ${advice}`);
}

const isSameKind = (a: LightChange, b: LightChange) => Object.keys(a).some((field) => field in b);

function replace(older: LightChange | undefined, newer: LightChange): LightChange {
  const keepsPalette = older?.effectPalette && older.effect === newer.effect && !newer.effectPalette;
  return keepsPalette ? { ...older, ...newer, effectPalette: older.effectPalette } : { ...older, ...newer };
}

/** Keeps the newest change of each kind. Their order matters, since on some lights one kind ends another. */
function mergeChanges(older: readonly LightChange[], newer: readonly LightChange[]): readonly LightChange[] {
  let merged = older;
  for (const change of newer) {
    const replaced = merged.find((other) => isSameKind(other, change));
    merged = [...merged.filter((other) => other !== replaced), replace(replaced, change)];
  }
  return merged;
}

/** Queues a change as a setting. `controls` is asked when its turn comes, which may be on a later link. */
export function changeLight(
  driver: Driver<LightState>,
  change: LightChange,
  controls: () => LightControls | undefined,
): Promise<void> {
  // Refused at once if possible, so that it cannot fail the changes that it would merge with.
  if (driver.state.status === 'connected') checkSupport(change, driver.state.lightFeatures);
  const write = async (_: unknown, changes: readonly LightChange[]) => {
    for (const waiting of changes) checkSupport(waiting, driver.state.lightFeatures);
    await controls()?.write(changes);
  };
  return driver['setting']<readonly LightChange[]>('light', [change], write, mergeChanges);
}
