import { shortUuid } from '../../drivers/radios/sightings.js';
import type { Candidate } from './finder.js';
import type { Layout } from './layouts.js';

/** A definition that decodes the candidate. Where the display shows °F and the frame holds °C, it gives °C. */
export function codeFor({ characteristic, layout }: Candidate): string {
  const { service, uuid, instance } = characteristic;
  const definition = `defineCharacteristic({
  service: ${uuidLiteral(service)},
  uuid: ${uuidLiteral(uuid)},
  decode: (view) => ${valueExpression(layout)},${layout.toFahrenheit ? ' // °C' : ''}
})`;
  if (!instance) return `const reading = ${definition};`;
  return `const reading = { ...${definition}, instance: ${instance} };`;
}

function uuidLiteral(uuid: string) {
  // A UUID comes from the device, and this is code that someone will run.
  const safe = uuid.replace(/[^\w-]/g, '');
  const short = shortUuid(safe);
  return short === safe ? `'${safe}'` : `0x${short}`;
}

function valueExpression(layout: Layout) {
  const { divisor, width } = layout;
  const raw = rawExpression(layout);
  if (divisor === 1) return raw;
  const operand = width === 3 ? `(${raw})` : raw;
  return divisor < 1 ? `${operand} * ${Math.round(1 / divisor)}` : `${operand} / ${divisor}`;
}

function rawExpression({ offset, kind, width, littleEndian }: Layout) {
  const getter = { unsigned: 'getUint', signed: 'getInt', float: 'getFloat' }[kind];
  const order = littleEndian ? ', true' : '';
  if (width !== 3) return `view.${getter}${width * 8}(${offset}${order})`;
  // DataView has no 24-bit getter.
  const highByte = littleEndian ? offset + 2 : offset;
  const lowBytes = littleEndian ? offset : offset + 1;
  return `view.${getter}8(${highByte}) * 65536 + view.getUint16(${lowBytes}${order})`;
}
