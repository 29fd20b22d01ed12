import { viewOf } from '../../drivers/core/bytes.js';
import { formatCodec } from '../../drivers/standard/formats/codec.js';
import { keysOf, valueAt } from '../format/paths.js';

/** The plainest first, since `23.5` is all three. */
const TEXT_FORMATS = ['number', 'json', 'numbers'] as const;
const MAX_DEPTH = 4;

/** A number that a frame holds as text. */
export interface TextLayout {
  readonly kind: 'text';
  readonly format: (typeof TEXT_FORMATS)[number];
  /** Its path in the decoded value; empty if it is the whole of it. */
  readonly field: string;
  /** The frame holds °C, and the display shows °F. */
  readonly toFahrenheit: boolean;
}

function decode(format: TextLayout['format'], bytes: Uint8Array): unknown {
  try {
    return formatCodec({ format }).decode(viewOf(bytes));
  } catch {
    return undefined;
  }
}

/** The paths of the numbers in a value, as far as a tag's `field` can spell them. */
function numberPaths(value: unknown, keys: readonly string[] = []): string[] {
  if (typeof value === 'number') return [keys.join('.')];
  if (typeof value !== 'object' || value === null || keys.length >= MAX_DEPTH) return [];
  return Object.entries(value).flatMap(([key, item]) =>
    keysOf(key)[0] === key ? numberPaths(item, [...keys, key]) : [],
  );
}

/** Undefined if the frame is not that text, or has no number there. */
export function readText({ format, field }: TextLayout, bytes: Uint8Array): number | undefined {
  const value = valueAt(decode(format, bytes), field);
  return typeof value === 'number' ? value : undefined;
}

/** A layout for each number that the frames hold as text. */
export function textLayoutsOf(frames: readonly Uint8Array[], toFahrenheit: boolean): TextLayout[] {
  const layouts = new Map<string, TextLayout>();
  for (const bytes of frames) {
    const format = TEXT_FORMATS.find((candidate) => decode(candidate, bytes) !== undefined);
    if (!format) continue;
    for (const field of numberPaths(decode(format, bytes))) {
      layouts.set(`${format} ${field}`, { kind: 'text', format, field, toFahrenheit });
    }
  }
  return [...layouts.values()];
}
