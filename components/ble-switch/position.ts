import { viewOf } from '../../drivers/core/bytes.js';
import { formatCodec } from '../../drivers/standard/formats/codec.js';
import type { FormatOptions } from '../../drivers/standard/formats/names.js';
import { fromTyped } from '../controllers/format.js';

/** What a switch writes. */
export interface SwitchValues {
  readonly on: unknown;
  readonly off: unknown;
}

/** What a device that held this value would report, so that `"0x01"` and `1` compare as equal. */
function asReported(value: unknown, { format, scale }: FormatOptions): unknown {
  if (!format) return value;
  try {
    const codec = formatCodec({ format, scale });
    return codec.decode(viewOf(codec.encode(fromTyped(value, { format }))));
  } catch {
    // Writing the value will say what is wrong with it.
    return undefined;
  }
}

const textOf = (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value));

/** Whether what a device reports means on; undefined if it means neither on nor off. */
export function positionOf(
  reported: unknown,
  values: SwitchValues,
  format: FormatOptions,
): boolean | undefined {
  const off = asReported(values.off, format);
  if (textOf(reported) === textOf(off)) return false;
  if (textOf(reported) === textOf(asReported(values.on, format))) return true;
  // As in a sketch, where 0 is off any other number is on.
  return off === 0 && typeof reported === 'number' ? true : undefined;
}
