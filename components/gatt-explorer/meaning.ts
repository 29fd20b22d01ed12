import { decodeUtf8, viewOf } from '../../drivers/core/bytes.js';
import { BleError, isBleError } from '../../drivers/core/errors.js';
import type { GattCharacteristicInfo } from '../../drivers/devices/gatt/attributes.js';
import { codecFor } from '../../drivers/devices/gatt/codec.js';
import { measuredAt } from '../../drivers/devices/gatt/follow.js';
import { decodePresentationFormat } from '../../drivers/standard/presentation-format.js';
import { valueAt } from '../format/paths.js';
import { textOf } from '../format/text.js';
import { valueMessages } from '../i18n/common.js';
import type { Context } from './context.js';
import { PRESENTATION_FORMAT, type Attribute } from './model.js';

/** What can be said of a frame beside its bytes. */
export interface Interpretation {
  readonly words?: string;
  /** When the device says that it measured the value. */
  readonly measuredAt?: number;
  /** Why the bytes do not fit the layout that the standard or a descriptor gives them. */
  readonly refusal?: BleError;
}

/** Fewer bytes than this spell text by chance too often. */
const SHORTEST_TEXT = 3;

/** What an attribute's bytes mean, as far as the standard, its descriptors or their looks can tell. */
export function interpret(context: Context, attribute: Attribute, bytes: Uint8Array): Interpretation {
  const { characteristic, descriptor } = attribute;
  if (descriptor) {
    return { words: descriptor.name === PRESENTATION_FORMAT ? describeFormat(bytes) : printableText(bytes) };
  }
  const asText = bytes.length < SHORTEST_TEXT ? undefined : printableText(bytes);
  try {
    return decode(context, characteristic, bytes) ?? { words: asText };
  } catch (thrown) {
    return { words: asText, refusal: isBleError(thrown) ? thrown : new BleError('malformed') };
  }
}

/** The bytes as text, if they are UTF-8 with nothing unprintable but padding and line ends. */
export function printableText(bytes: Uint8Array): string | undefined {
  const text = decodeUtf8(bytes).replace(/\0+$/, '').trim();
  const hasUnprintable = /[\p{C}\ufffd]/u.test(text.replace(/\s/g, ''));
  return text && !hasUnprintable ? text : undefined;
}

/** Undefined if nothing says more than that the value is bytes. Throws if the bytes do not fit their layout. */
function decode({ host, model, text }: Context, characteristic: GattCharacteristicInfo, bytes: Uint8Array) {
  const format = readFormat(model.descriptorBytes(characteristic, PRESENTATION_FORMAT));
  const codec = codecFor(characteristic, format);
  const value = codec.decode(viewOf(bytes));
  if (value === undefined || ArrayBuffer.isView(value)) return undefined;
  const main = codec.primary ? valueAt(value, codec.primary) : value;
  // One frame of a reading that spans several may lack the main field, and then its others are shown.
  const unit = main === undefined ? undefined : codec.unit;
  const shown = main === undefined ? value : main;
  const wording = { language: host.language, text: host.localize(valueMessages), unit };
  return { words: textOf(shown, wording) ?? text.unknown, measuredAt: measuredAt(value, codec) };
}

/** A Presentation Format in the notation of code, such as "sint16 × 0.1 °C". */
function describeFormat(bytes: Uint8Array) {
  const presentation = readFormat(bytes);
  if (!presentation) return undefined;
  const { format, exponent, unit } = presentation;
  const scale = exponent === 0 ? undefined : `× ${Number(`1e${exponent}`)}`;
  return [format, scale, unit].filter(Boolean).join(' ');
}

/** A descriptor that cannot be read is as good as none. */
function readFormat(bytes: Uint8Array | undefined) {
  try {
    return bytes ? decodePresentationFormat(bytes) : undefined;
  } catch {
    return undefined;
  }
}
