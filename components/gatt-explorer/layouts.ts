import { viewOf } from '../../drivers/core/bytes.js';
import type { Reading } from './reading.js';

export type NumberType = `${'uint' | 'int'}${8 | 16 | 24 | 32}` | 'float32';

/** One way in which a frame could hold a number. */
export interface Layout {
  readonly offset: number;
  /** In bytes. */
  readonly width: number;
  readonly type: NumberType;
  readonly littleEndian: boolean;
  /** The number in the frame is this many times the one that is meant. */
  readonly divisor: number;
  /** The frame holds °C, and the display shows °F. */
  readonly toFahrenheit: boolean;
}

/** The likeliest first. */
const DIVISORS = [1, 10, 100, 1000, 2, 4, 8, 16, 32, 64, 128, 256, 1024, 10_000, 0.1];
const DECIMAL_DIVISORS = 4;
/** Allows for binary fractions. */
const SLACK = 1e-3;
/** Where the bytes do not tell the sign, the first is taken: a single byte is seldom signed, and a wider field often. */
const TYPES: [NumberType, width: number][] = [
  ['int16', 2],
  ['uint16', 2],
  ['uint8', 1],
  ['int8', 1],
  ['int32', 4],
  ['uint32', 4],
  ['float32', 4],
  ['int24', 3],
  ['uint24', 3],
];

/** The number that a layout reads in a frame; NaN if the frame is too short. */
export function readLayout(layout: Layout, bytes: Uint8Array): number {
  const { offset, width, type, littleEndian, divisor, toFahrenheit } = layout;
  if (offset + width > bytes.length) return NaN;
  let raw = 0;
  if (type === 'float32') raw = viewOf(bytes).getFloat32(offset, littleEndian);
  else {
    for (let at = 0; at < width; at++)
      raw = raw * 256 + bytes[offset + (littleEndian ? width - 1 - at : at)]!;
    if (type.startsWith('int') && raw >= 256 ** width / 2) raw -= 256 ** width;
  }
  const value = divisor < 1 ? raw * Math.round(1 / divisor) : raw / divisor;
  return toFahrenheit ? value * 1.8 + 32 : value;
}

/** How well a layout gives the reading in the best of the frames: 0 exactly, 1 once rounded, Infinity not at all. */
export function misfit(layout: Layout, frames: readonly Uint8Array[], { value, decimals }: Reading): number {
  let best = Infinity;
  for (const bytes of frames) {
    // In units of the last digit. A display either rounds or cuts off.
    const beyond = (readLayout(layout, bytes) - value) * 10 ** decimals * (value < 0 ? -1 : 1);
    if (Math.abs(beyond) < SLACK) return 0;
    if (beyond > -0.5 - SLACK && beyond < 1 - SLACK) best = 1;
  }
  return best;
}

/** Every layout that gives the reading in one of the frames. */
export function findLayouts(frames: readonly Uint8Array[], reading: Reading): Layout[] {
  const length = Math.max(...frames.map((bytes) => bytes.length));
  const found: Layout[] = [];
  for (const toFahrenheit of reading.fahrenheit ? [false, true] : [false])
    for (const divisor of DIVISORS)
      for (const [type, width] of TYPES)
        for (const littleEndian of width > 1 ? [true, false] : [false])
          for (let offset = 0; offset + width <= length; offset++) {
            const layout = { offset, width, type, littleEndian, divisor, toFahrenheit };
            if (misfit(layout, frames, reading) < Infinity) found.push(layout);
          }
  return found;
}

/** How unusual a layout is, from 0. Most fields are two bytes on an even offset, in a power of ten. */
export function oddness({ offset, width, divisor }: Layout): number {
  const shape = width === 2 ? offset % 2 : width === 1 ? 1 : 2;
  return shape + (DIVISORS.indexOf(divisor) < DECIMAL_DIVISORS ? 0 : 2);
}
