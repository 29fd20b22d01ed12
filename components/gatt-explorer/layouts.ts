import { viewOf } from '../../drivers/core/bytes.js';
import type { Reading } from './reading.js';
import { readText, textLayoutsOf, type TextLayout } from './text-layouts.js';

interface Encoding {
  readonly kind: 'unsigned' | 'signed' | 'float';
  /** In bytes. */
  readonly width: number;
  /** False for a single byte. */
  readonly littleEndian: boolean;
}

/** One way in which a frame could hold a number. */
export type Layout = BinaryLayout | TextLayout;

export interface BinaryLayout extends Encoding {
  readonly offset: number;
  /** The number in the frame is this many times the one that is meant. */
  readonly divisor: number;
  /** The frame holds °C, and the display shows °F. */
  readonly toFahrenheit: boolean;
}

/** Whether a layout gives just the number on the display, or one that the display would round to it. */
export type Fit = 'exact' | 'rounded';

const COMMON_DIVISORS = [1, 10, 100, 1000];
/** The likeliest first. */
const DIVISORS = [...COMMON_DIVISORS, 2, 4, 8, 16, 32, 64, 128, 256, 1024, 10_000, 0.1];
/** Allows for binary fractions. */
const TOLERANCE = 1e-3;

/** Where the bytes do not tell the sign, the first is taken: a single byte is seldom signed, and a wider field often. */
const ENCODINGS = [
  ...encodingsOf('signed', 2),
  ...encodingsOf('unsigned', 2),
  ...encodingsOf('unsigned', 1),
  ...encodingsOf('signed', 1),
  ...encodingsOf('signed', 4),
  ...encodingsOf('unsigned', 4),
  ...encodingsOf('float', 4),
  ...encodingsOf('signed', 3),
  ...encodingsOf('unsigned', 3),
];

function encodingsOf(kind: Encoding['kind'], width: number): Encoding[] {
  const byteOrders = width === 1 ? [false] : [true, false];
  return byteOrders.map((littleEndian) => ({ kind, width, littleEndian }));
}

/** The number that a layout reads in a frame; undefined if the frame has none there. */
export function readLayout(layout: Layout, bytes: Uint8Array): number | undefined {
  const value = layout.kind === 'text' ? readText(layout, bytes) : readBinary(layout, bytes);
  return value !== undefined && layout.toFahrenheit ? value * 1.8 + 32 : value;
}

function readBinary(layout: BinaryLayout, bytes: Uint8Array) {
  const { offset, width, divisor } = layout;
  if (offset + width > bytes.length) return undefined;
  const raw = readRaw(layout, bytes);
  return divisor < 1 ? raw * Math.round(1 / divisor) : raw / divisor;
}

function readRaw({ offset, width, kind, littleEndian }: BinaryLayout, bytes: Uint8Array) {
  if (kind === 'float') return viewOf(bytes).getFloat32(offset, littleEndian);
  let unsigned = 0;
  for (let step = 0; step < width; step++) {
    const index = offset + (littleEndian ? width - 1 - step : step);
    unsigned = unsigned * 256 + (bytes[index] ?? 0);
  }
  const range = 256 ** width;
  return kind === 'signed' && unsigned >= range / 2 ? unsigned - range : unsigned;
}

/** How well a layout gives the reading in the best of the frames; undefined if it gives it in none. */
export function fitOf(layout: Layout, frames: readonly Uint8Array[], reading: Reading): Fit | undefined {
  const awayFromZero = reading.value < 0 ? -1 : 1;
  let best: Fit | undefined;
  for (const bytes of frames) {
    const value = readLayout(layout, bytes);
    if (value === undefined) continue;
    // In units of the display's last digit. A display either rounds or cuts off.
    const excess = (value - reading.value) * 10 ** reading.decimals * awayFromZero;
    if (Math.abs(excess) < TOLERANCE) return 'exact';
    if (excess > -0.5 - TOLERANCE && excess < 1 - TOLERANCE) best = 'rounded';
  }
  return best;
}

/** Every layout that gives the reading in one of the frames. */
export function findLayouts(frames: readonly Uint8Array[], reading: Reading): Layout[] {
  const length = Math.max(...frames.map((bytes) => bytes.length));
  const found: Layout[] = [];
  for (const toFahrenheit of reading.fahrenheit ? [false, true] : [false]) {
    found.push(...textLayoutsOf(frames, toFahrenheit).filter((layout) => fitOf(layout, frames, reading)));
    for (const divisor of DIVISORS) {
      for (const { kind, width, littleEndian } of ENCODINGS) {
        for (let offset = 0; offset + width <= length; offset++) {
          const layout = { offset, kind, width, littleEndian, divisor, toFahrenheit };
          if (fitOf(layout, frames, reading)) found.push(layout);
        }
      }
    }
  }
  return found;
}

/** How unusual a layout is, from 0 to 4. Most fields are two bytes on an even offset, in a power of ten. */
export function penaltyOf(layout: Layout): number {
  // Bytes hardly ever spell the very number by chance.
  if (layout.kind === 'text') return 0;
  const { offset, width, divisor } = layout;
  const scalePenalty = COMMON_DIVISORS.includes(divisor) ? 0 : 2;
  if (width > 2) return scalePenalty + 2;
  if (width === 1 || offset % 2 === 1) return scalePenalty + 1;
  return scalePenalty;
}
