import { parseColor } from '../../drivers/core/color.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import type { CandleEffect, Light } from '../../drivers/devices/candle/protocol.js';
import { choiceProperty, findMistake, type TypedProperty } from '../base/properties.js';
import { EFFECTS } from './effects.js';

/** What the picker needs of a driver. It leaves out the controls for methods that are missing. */
export interface ColorLight extends StateSource<Partial<Light>> {
  setColor?(color: string): Promise<unknown>;
  setWhite?(percent: number): Promise<unknown>;
  setEffect?(effect: CandleEffect, options?: { speed?: number }): Promise<unknown>;
}

export const OFF = { color: '#000000', white: 0, effect: 'none' } as const;

/** The writes start together, so that the driver can merge them into one. */
export function writeLight(
  light: ColorLight,
  { color, white, effect, speed }: Partial<Light>,
): Promise<unknown> {
  const writes: Promise<unknown>[] = [];
  if (color && light.setColor) writes.push(light.setColor(color));
  if (white !== undefined && light.setWhite) writes.push(light.setWhite(white));
  if (effect && light.setEffect) writes.push(light.setEffect(effect, { speed }));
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
