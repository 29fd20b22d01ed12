import type { GattCharacteristicInfo } from '../../drivers/devices/gatt/attributes.js';
import { shortUuid } from '../../drivers/core/uuid.js';
import { keysOf } from '../format/paths.js';
import type { Candidate } from './finder.js';
import type { BinaryLayout } from './layouts.js';
import type { TextLayout } from './text-layouts.js';

/** A definition that decodes the candidate. Where the display shows °F and the frame holds °C, it gives °C. */
export function codeFor({ characteristic, layout }: Candidate): string {
  if (layout.kind === 'text') return codeForText(characteristic, layout);
  const { service, uuid, instance } = characteristic;
  const definition = `defineCharacteristic({
  service: ${uuidLiteral(service)},
  uuid: ${uuidLiteral(uuid)},
  decode: (view) => ${valueExpression(layout)},${layout.toFahrenheit ? ' // °C' : ''}
})`;
  if (!instance) return `const reading = ${definition};`;
  return `const reading = { ...${definition}, instance: ${instance} };`;
}

/** Text needs no definition, since the driver has a format for it. */
function codeForText(characteristic: GattCharacteristicInfo, { format, field, toFahrenheit }: TextLayout) {
  const { service, uuid, instance, properties } = characteristic;
  const what = `const what = { service: ${uuidLiteral(service)}, uuid: ${uuidLiteral(uuid)}, instance: ${instance} };`;
  const path = keysOf(field).map((key) => `[${JSON.stringify(key)}]`);
  const log = `(value) => console.log(value${path.join('')})`;
  const options = `{ format: '${format}' }`;
  const notifies = properties.includes('notify') || properties.includes('indicate');
  const call = notifies
    ? `driver.watch(what, ${log}, ${options});`
    : `driver.read(what, ${options}).then(${log});`;
  return `${what}\n${call}${toFahrenheit ? ' // °C' : ''}`;
}

/** A UUID in its short form if it has one. It comes from the device, and goes into what someone will run. */
export function plainUuid(uuid: string): string {
  return shortUuid(uuid.replace(/[^\w-]/g, ''));
}

function uuidLiteral(uuid: string) {
  const plain = plainUuid(uuid);
  return /^[\da-f]{4,8}$/.test(plain) ? `0x${plain}` : `'${plain}'`;
}

function valueExpression(layout: BinaryLayout) {
  const { divisor, width } = layout;
  const raw = rawExpression(layout);
  if (divisor === 1) return raw;
  const operand = width === 3 ? `(${raw})` : raw;
  return divisor < 1 ? `${operand} * ${Math.round(1 / divisor)}` : `${operand} / ${divisor}`;
}

function rawExpression({ offset, kind, width, littleEndian }: BinaryLayout) {
  const getter = { unsigned: 'getUint', signed: 'getInt', float: 'getFloat' }[kind];
  const order = littleEndian ? ', true' : '';
  if (width !== 3) return `view.${getter}${width * 8}(${offset}${order})`;
  // DataView has no 24-bit getter.
  const highByte = littleEndian ? offset + 2 : offset;
  const lowBytes = littleEndian ? offset : offset + 1;
  return `view.${getter}8(${highByte}) * 65536 + view.getUint16(${lowBytes}${order})`;
}
