import { parseColor } from '../../drivers/core/color.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { CANDLE_FEATURES } from '../../drivers/devices/candle/features.js';
import type {
  EffectOptions,
  LightEffect,
  LightFeatures,
  LightOutput,
} from '../../drivers/devices/common/light.js';
import { choiceProperty, findMistake, type TypedProperty } from '../base/properties.js';
import { EFFECTS } from './effects.js';

/** What the picker needs of a driver. It leaves out the controls for a missing method, or what `lightFeatures` lacks. */
export interface ColorLight extends StateSource<
  Partial<LightOutput> & { readonly lightFeatures?: LightFeatures }
> {
  setColor?(color: string): Promise<unknown>;
  setWhite?(percent: number): Promise<unknown>;
  setEffect?(effect: LightEffect, options?: EffectOptions): Promise<unknown>;
}

export const OFF = { color: '#000000', white: 0, effect: 'none' } as const;

/** A light that does not say what it can do is a candle, and so is a picker with no light. */
export function featuresOf(light: ColorLight | undefined): LightFeatures {
  if (!light) return { ...CANDLE_FEATURES, white: false };
  const { shape, white, effects } = { ...CANDLE_FEATURES, ...light.state?.lightFeatures };
  return { shape, white: white && !!light.setWhite, effects: light.setEffect ? effects : {} };
}

/** The writes start together, so that the driver can merge them into one. */
export function writeLight(
  light: ColorLight,
  { color, white, effect, effectPalette: palette, speed }: Partial<LightOutput>,
): Promise<unknown> {
  const writes: Promise<unknown>[] = [];
  if (color && light.setColor) writes.push(light.setColor(color));
  if (white !== undefined && light.setWhite) writes.push(light.setWhite(white));
  if (effect && light.setEffect) {
    writes.push(light.setEffect(effect, palette ? { speed, palette } : { speed }));
  }
  return Promise.all(writes);
}

export const readColor = (held: unknown): string | undefined =>
  typeof held === 'string' ? parseColor(held) : undefined;

export const effectProperty = choiceProperty(EFFECTS);

const CHECKS = new Map<string, TypedProperty>([
  ['value', { read: readColor, expected: 'a hex color, such as #ff8800' }],
  ['effect', effectProperty],
]);

/** Says what is wrong with what a page gave. The properties cannot hold that, since they follow the device. */
export const findMistakeIn = (given: { value: unknown; effect: unknown }): string | undefined =>
  findMistake(given, CHECKS);
