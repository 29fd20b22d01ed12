// The micro:bit's own profile. Its program decides which of these services exist.
import { encodeText } from '../../core/bytes.js';
import { defineCharacteristic, type CharacteristicInit } from '../../core/characteristic.js';
import { BleError } from '../../core/errors.js';
import { hasBit, littleEndian } from '../../standard/fields.js';

export interface MicroBitAcceleration {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export type ButtonState = (typeof BUTTON_STATES)[number];

export const BUTTON_STATES = ['up', 'down', 'held'] as const;
export const MILLI_G = 1000;
const MAX_TEXT_BYTES = 20;

const DISPLAY_SIZE = 5;
const FULL_CIRCLE = 360;
const MAX_UINT16 = 0xffff;

const uuidOf = (id: string) => `e95d${id}-251d-470a-a062-fa1922dfa9a8`;

export const SERVICES = {
  accelerometer: uuidOf('0753'),
  magnetometer: uuidOf('f2d8'),
  buttons: uuidOf('9882'),
  temperature: uuidOf('6100'),
  display: uuidOf('d91d'),
  events: uuidOf('93af'),
};

/** All are `secure`, since the program also decides whether they need pairing. */
const define = <Value, Input = Value>(
  service: string,
  id: string,
  codec: Pick<CharacteristicInit<Value, Input>, 'decode' | 'encode'>,
) => defineCharacteristic({ service, uuid: uuidOf(id), secure: true, ...codec });

/** In g. The profile's text says unsigned millinewtons, but a board sends signed milli-g. */
export const acceleration = define(SERVICES.accelerometer, 'ca4b', {
  decode: (view): MicroBitAcceleration =>
    Object.freeze({
      x: view.getInt16(0, true) / MILLI_G,
      y: view.getInt16(2, true) / MILLI_G,
      z: view.getInt16(4, true) / MILLI_G,
    }),
});

/** In degrees from north. */
export const bearing = define(SERVICES.magnetometer, '9715', {
  decode(view) {
    const degrees = view.getUint16(0, true);
    if (degrees > FULL_CIRCLE) throw new Error('A bearing is 0 to 360. Calibrate the compass.');
    return degrees;
  },
});

/** In °C. */
export const temperature = define(SERVICES.temperature, '9250', { decode: (view) => view.getInt8(0) });

function decodeButton(view: DataView): ButtonState {
  const state = BUTTON_STATES[view.getUint8(0)];
  if (!state) throw new Error('A button is 0, 1 or 2.');
  return state;
}

export const buttons = {
  a: define(SERVICES.buttons, 'da90', { decode: decodeButton }),
  b: define(SERVICES.buttons, 'da91', { decode: decodeButton }),
};

const isRow = (row: unknown) => typeof row === 'string' && /^[01#.]{5}$/.test(row);

/** Five rows from the top, such as `#...#`. Each is a byte, with the leftmost LED in bit 4. */
export const matrix = define<readonly string[]>(SERVICES.display, '7b77', {
  decode: (view) =>
    Object.freeze(
      Array.from({ length: DISPLAY_SIZE }, (_, row) =>
        [4, 3, 2, 1, 0].map((bit) => (hasBit(view.getUint8(row), bit) ? '#' : '.')).join(''),
      ),
    ),
  encode(rows) {
    if (!Array.isArray(rows) || rows.length !== DISPLAY_SIZE || !Array.from(rows).every(isRow)) {
      throw new BleError('invalid-value', 'The display takes five rows of five, such as "#...#" or "10001".');
    }
    return Uint8Array.from(rows, (row: string) => parseInt(row.replaceAll('#', '1').replaceAll('.', '0'), 2));
  },
});

export const scrollingText = define<Uint8Array, string>(SERVICES.display, '93ee', {
  encode(text) {
    // The board's font is ASCII.
    if (typeof text === 'string' && /^[ -~]+$/.test(text) && text.length <= MAX_TEXT_BYTES) {
      return encodeText(text);
    }
    throw new BleError('invalid-value', 'The display scrolls 1 to 20 ASCII characters.');
  },
});

export interface MicroBitEvent {
  readonly source: number;
  readonly value: number;
}

/** An event for the board's message bus. */
export const clientEvent = define<MicroBitEvent>(SERVICES.events, '5404', {
  decode: (view) => ({ source: view.getUint16(0, true), value: view.getUint16(2, true) }),
  encode({ source, value }) {
    if (![source, value].every((part) => Number.isInteger(part) && part >= 0 && part <= MAX_UINT16)) {
      throw new BleError('invalid-value', 'An event’s source and value are whole numbers from 0 to 65535.');
    }
    return Uint8Array.of(...littleEndian(source, 2), ...littleEndian(value, 2));
  },
});
