import { copyBytes, decodeText, toHex, viewOf, type Bytes } from '../core/bytes.js';
import { BleError } from '../core/errors.js';
import { FLAGS, NUMBERS } from './bthome-objects.js';
import { ABSOLUTE_ZERO, FieldReader, hasBit, tidy } from './fields.js';

/** BTHome frames are the service data of this UUID. */
export const BTHOME_SERVICE = '0000fcd2-0000-1000-8000-00805f9b34fb';

type Value = number | boolean | string;

/** The readings that one frame holds, by name. A name that comes again is numbered: `button`, then `button2`. */
export interface BtHomeFrame {
  /** If so, there are no readings. */
  readonly encrypted: boolean;
  /** The device sends only when something happens, so its silence does not make a reading stale. */
  readonly eventDriven: boolean;
  /** In °C. */
  readonly temperature?: number;
  /** In %. */
  readonly humidity?: number;
  /** In Pa. */
  readonly pressure?: number;
  /** In %. */
  readonly battery?: number;
  readonly [name: string]: Value | undefined;
}

const VERSION = 2;
const ENCRYPTED_BIT = 0;
/** Officially reserved, but Home Assistant's decoder takes it to mean that the address comes next. */
const ADDRESS_BIT = 1;
const EVENT_DRIVEN_BIT = 2;
const ADDRESS_LENGTH = 6;

const BUTTON = 0x3a;
const COMMAND = 0x3b;
const DIMMER = 0x3c;
const TEXT = 0x53;
const RAW = 0x54;

const BUTTON_EVENTS: Readonly<Record<number, string>> = {
  0x00: 'none',
  0x01: 'press',
  0x02: 'double-press',
  0x03: 'triple-press',
  0x04: 'long-press',
  0x05: 'long-double-press',
  0x06: 'long-triple-press',
  0x80: 'held',
  // Some Shelly firmware.
  0xfe: 'held',
};
const DIMMER_EVENTS = ['none', 'left', 'right'];

const PERCENTAGES = ['battery', 'humidity', 'moisture'];

/** A sensor that could not measure sends the end of its field's range. */
function isPossible(name: string, value: Value) {
  if (typeof value !== 'number') return true;
  if (PERCENTAGES.includes(name)) return value <= 100;
  return name !== 'temperature' || value >= ABSOLUTE_ZERO;
}

const readBytes = (read: FieldReader, length: number) => Uint8Array.from({ length }, () => read.uint(1));

/** Undefined for an unknown id. An object has no length, so nothing after such a one can be found. */
function readObject(id: number, read: FieldReader): Record<string, Value> | undefined {
  const number = NUMBERS[id];
  if (number) {
    const { name, size, signed, factor = 1 } = number;
    return { [name]: tidy((signed ? read.int(size) : read.uint(size)) * factor) };
  }
  const flag = FLAGS[id];
  if (flag) return { [flag]: read.uint(1) !== 0 };
  switch (id) {
    case BUTTON:
      return { button: BUTTON_EVENTS[read.uint(1)] ?? 'unknown' };
    case DIMMER:
      return { dimmer: DIMMER_EVENTS[read.uint(1)] ?? 'unknown', steps: read.uint(1) };
    case COMMAND:
      // The length counts the arguments, and not the opcode before them.
      return { command: toHex(readBytes(read, (read.uint(1) & 0b11111) + 1)) };
    case TEXT:
      return { text: decodeText(viewOf(readBytes(read, read.uint(1)))) };
    case RAW:
      return { raw: toHex(readBytes(read, read.uint(1))) };
    default:
      return undefined;
  }
}

function readObjects(read: FieldReader): Record<string, Value> {
  const readings: Record<string, Value> = {};
  const counts = new Map<string, number>();
  while (read.remaining > 0) {
    const object = readObject(read.uint(1), read);
    if (!object) break;
    for (const [name, value] of Object.entries(object)) {
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      if (isPossible(name, value)) readings[count === 1 ? name : `${name}${count}`] = value;
    }
  }
  return readings;
}

/**
 * Decodes the service data of `BTHOME_SERVICE`, after the UUID. It stops at an id that it does not know, and keeps
 * what came before. An impossible reading is left out. Throws `malformed` for another version, or for a frame that
 * ends inside a reading.
 */
export function decodeBtHome(serviceData: Bytes): BtHomeFrame {
  const bytes = copyBytes(serviceData);
  const [header = 0] = bytes;
  if (header >> 5 !== VERSION) {
    throw new BleError('malformed', 'This is not a BTHome v2 frame. Pass the service data of fcd2.');
  }
  const frame = { encrypted: hasBit(header, ENCRYPTED_BIT), eventDriven: hasBit(header, EVENT_DRIVEN_BIT) };
  if (frame.encrypted) return frame;
  const start = hasBit(header, ADDRESS_BIT) ? 1 + ADDRESS_LENGTH : 1;
  try {
    return { ...frame, ...readObjects(new FieldReader(viewOf(bytes.subarray(start)))) };
  } catch (cause) {
    throw new BleError('malformed', 'This BTHome frame ends in the middle of a reading.', { cause });
  }
}
