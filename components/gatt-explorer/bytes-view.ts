import { html } from 'lit';
import { toHex, viewOf } from '../../drivers/core/bytes.js';
import type { GattCharacteristicInfo } from '../../drivers/devices/gatt/attributes.js';
import {
  decodePresentationFormat,
  decodePresentedValue,
} from '../../drivers/standard/presentation-format.js';
import { standardCharacteristic } from '../../drivers/standard/registry.js';
import { valueAt } from '../format/paths.js';
import { textOf } from '../format/text.js';
import type { Context } from './context.js';
import { PRESENTATION_FORMAT, type LogEntry } from './session.js';

/** A frame in hex, with each run of bytes that differs from the frame before it marked. */
export function renderBytes({ bytes, previous }: LogEntry, { text }: Context): unknown {
  if (!bytes.length) return html`<span class="muted">${text.noBytes}</span>`;
  const changed = (at: number) => !!previous && bytes[at] !== previous[at];
  const runs = [];
  for (let start = 0, end = 1; start < bytes.length; end++) {
    if (end < bytes.length && changed(end) === changed(start)) continue;
    const hex = toHex(bytes.subarray(start, end), ' ');
    runs.push(start ? ' ' : '', changed(start) ? html`<mark part="changed">${hex}</mark>` : hex);
    start = end;
  }
  return html`<code class="bytes" dir="ltr">${runs}</code>`;
}

/** The bytes as text, if they are UTF-8 with nothing unprintable but padding and line ends. */
export function printable(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes).replace(/\0+$/, '').trim();
  return text && !/[\p{C}\ufffd]/u.test(text.replace(/\s/g, '')) ? text : undefined;
}

/** Fewer bytes than this spell text by chance too often. */
const SHORTEST_TEXT = 3;

/** What a characteristic's bytes mean, as far as the standard, its descriptors or their looks can tell. */
export function meaningOf(
  characteristic: GattCharacteristicInfo,
  bytes: Uint8Array,
  context: Context,
): string | undefined {
  const { session, language, valueText: text } = context;
  const standard = standardCharacteristic(characteristic.uuid, characteristic.service);
  const descriptor = session.descriptorBytes(characteristic, PRESENTATION_FORMAT);
  try {
    const format = !standard && descriptor ? decodePresentationFormat(descriptor) : undefined;
    const decoded = format ? decodePresentedValue(bytes, format) : standard?.decode(viewOf(bytes));
    const value = standard?.primary ? valueAt(decoded, standard.primary) : decoded;
    if (decoded !== undefined && !ArrayBuffer.isView(decoded))
      return textOf(value, { language, text, unit: (format ?? standard)?.unit }) ?? context.text.unknown;
  } catch {
    // Bytes that break the standard are just what an explorer is for.
  }
  return bytes.length < SHORTEST_TEXT ? undefined : printable(bytes);
}

/** A Presentation Format in the notation of code, such as "sint16 × 0.1 °C". */
export function formatOf(bytes: Uint8Array): string | undefined {
  try {
    const { format, exponent, unit } = decodePresentationFormat(bytes);
    return [format, exponent && `× ${Number(`1e${exponent}`)}`, unit].filter(Boolean).join(' ');
  } catch {
    return undefined;
  }
}
