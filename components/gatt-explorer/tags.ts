import type { Candidate } from './finder.js';
import { plainUuid } from './code.js';
import type { BinaryLayout, Layout } from './layouts.js';

type Attributes = Record<string, string | number | undefined>;

/** A page that shows the candidate. `isRepeated` says that its service has the characteristic more than once. */
export function tagsFor({ characteristic, layout }: Candidate, isRepeated = false): string {
  const value = attributesText({
    characteristic: plainUuid(characteristic.uuid),
    instance: isRepeated ? characteristic.instance : undefined,
    ...layoutAttributes(layout),
    unit: layout.toFahrenheit ? '°C' : undefined,
  });
  return `<ble-device type="gatt" services="${plainUuid(characteristic.service)}">
  <ble-connect></ble-connect>
  <ble-value ${value}></ble-value>
</ble-device>`;
}

function layoutAttributes(layout: Layout): Attributes {
  if (layout.kind === 'text') return { format: layout.format, field: layout.field || undefined };
  const { offset, divisor } = layout;
  // Even at 0, so that a frame whose bytes happen to be digits is not refused as text.
  return { format: formatOf(layout), offset, scale: divisor === 1 ? undefined : 1 / divisor };
}

function formatOf({ kind, width, littleEndian }: BinaryLayout) {
  const type = { unsigned: 'uint', signed: 'int', float: 'float' }[kind];
  const order = littleEndian || width === 1 ? '' : 'be';
  return `${type}${width * 8}${order}`;
}

function attributesText(attributes: Attributes) {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return given.map(([name, value]) => `${name}="${escapeHtml(String(value))}"`).join(' ');
}

/** A field's name comes from the device, and this is markup that someone will paste. */
function escapeHtml(text: string) {
  return text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
