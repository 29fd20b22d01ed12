import { viewOf } from '../../drivers/core/bytes.js';
import type { GattCharacteristicInfo } from '../../drivers/devices/gatt/attributes.js';
import {
  decodePresentationFormat,
  decodePresentedValue,
} from '../../drivers/standard/presentation-format.js';
import { standardCharacteristic } from '../../drivers/standard/registry.js';
import { textOf } from '../format/text.js';
import { valueMessages } from '../i18n/common.js';
import { valueAt } from '../format/paths.js';
import type { Context } from './context.js';
import { PRESENTATION_FORMAT } from './model.js';

interface Decoded {
  readonly value: unknown;
  readonly unit: string | undefined;
}

/** Fewer bytes than this spell text by chance too often. */
const SHORTEST_TEXT = 3;

/** What a characteristic's bytes mean, as far as the standard, its descriptors or their looks can tell. */
export function meaningOf(
  { host, model, text }: Context,
  characteristic: GattCharacteristicInfo,
  bytes: Uint8Array,
): string | undefined {
  try {
    const decoded = decode(characteristic, bytes, model.descriptorBytes(characteristic, PRESENTATION_FORMAT));
    if (decoded) {
      const wording = { language: host.language, text: host.localize(valueMessages), unit: decoded.unit };
      return textOf(decoded.value, wording) ?? text.unknown;
    }
  } catch {
    // Bytes that break the standard are just what an explorer is for.
  }
  return bytes.length < SHORTEST_TEXT ? undefined : printableText(bytes);
}

/** The bytes as text, if they are UTF-8 with nothing unprintable but padding and line ends. */
export function printableText(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes).replace(/\0+$/, '').trim();
  const hasUnprintable = /[\p{C}\ufffd]/u.test(text.replace(/\s/g, ''));
  return text && !hasUnprintable ? text : undefined;
}

/** A Presentation Format in the notation of code, such as "sint16 × 0.1 °C". */
export function describeFormat(bytes: Uint8Array): string | undefined {
  try {
    const { format, exponent, unit } = decodePresentationFormat(bytes);
    const scale = exponent === 0 ? undefined : `× ${Number(`1e${exponent}`)}`;
    return [format, scale, unit].filter(Boolean).join(' ');
  } catch {
    return undefined;
  }
}

/** Undefined if nothing says more than that the value is bytes. Throws if the bytes do not fit their layout. */
function decode(
  { uuid, service }: GattCharacteristicInfo,
  bytes: Uint8Array,
  formatBytes: Uint8Array | undefined,
): Decoded | undefined {
  const standard = standardCharacteristic(uuid, service);
  if (standard) {
    const value = standard.decode(viewOf(bytes));
    if (isOpaque(value)) return undefined;
    return { value: standard.primary ? valueAt(value, standard.primary) : value, unit: standard.unit };
  }
  if (!formatBytes) return undefined;
  const format = decodePresentationFormat(formatBytes);
  const value = decodePresentedValue(bytes, format);
  return isOpaque(value) ? undefined : { value, unit: format.unit };
}

function isOpaque(value: unknown) {
  return value === undefined || ArrayBuffer.isView(value);
}
