import type { Candidate } from './finder.js';
import type { Layout } from './layouts.js';

/** The 16-bit form of a UUID that has one, else the UUID. */
export const shortUuid = (uuid: string): string =>
  /^0000(\w{4})-0000-1000-8000-00805f9b34fb$/.exec(uuid)?.[1] ?? uuid;

// A UUID comes from the device, and this is code that someone will run.
const literal = (uuid: string) =>
  shortUuid(uuid).length === 4 ? `0x${shortUuid(uuid)}` : `'${uuid.replace(/[^\w-]/g, '')}'`;

function expression({ offset, type, littleEndian, divisor }: Layout) {
  const get = (name: string, at: number) =>
    `view.get${name[0]!.toUpperCase()}${name.slice(1)}(${at}${littleEndian && !name.endsWith('8') ? ', true' : ''})`;
  const scale = divisor === 1 ? '' : divisor < 1 ? ` * ${Math.round(1 / divisor)}` : ` / ${divisor}`;
  if (!type.endsWith('24')) return get(type, offset) + scale;
  // DataView has no 24-bit getter.
  const [high, low] = littleEndian ? [offset + 2, offset] : [offset, offset + 1];
  const sum = `${get(type.replace('24', '8'), high)} * 65536 + ${get('uint16', low)}`;
  return scale ? `(${sum})${scale}` : sum;
}

/** A definition that decodes the candidate. Where the display shows °F and the frame holds °C, it gives °C. */
export function codeFor({ characteristic: { service, uuid, instance }, layout }: Candidate): string {
  const definition = `defineCharacteristic({
  service: ${literal(service)},
  uuid: ${literal(uuid)},
  decode: (view) => ${expression(layout)},${layout.toFahrenheit ? ' // °C' : ''}
})`;
  return `const reading = ${instance ? `{ ...${definition}, instance: ${instance} }` : definition};`;
}
