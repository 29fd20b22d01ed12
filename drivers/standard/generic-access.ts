import { decodeText, encodeText } from '../core/bytes.js';
import { defineCharacteristic } from '../core/characteristic.js';
import { BleError } from '../core/errors.js';
import { checkSize, outOfRange } from './strict.js';

const MAX_NAME_BYTES = 248;
const POWER_NOT_AVAILABLE = 127;
const MIN_POWER = -100;
const MAX_POWER = 20;

const CATEGORIES: Readonly<Record<number, string>> = {
  1: 'phone',
  2: 'computer',
  3: 'watch',
  4: 'clock',
  5: 'display',
  6: 'remote-control',
  7: 'eyeglasses',
  8: 'tag',
  9: 'keyring',
  10: 'media-player',
  11: 'barcode-scanner',
  12: 'thermometer',
  13: 'heart-rate-sensor',
  14: 'blood-pressure',
  15: 'human-interface-device',
  16: 'glucose-meter',
  17: 'running-walking-sensor',
  18: 'cycling',
  49: 'pulse-oximeter',
  50: 'weight-scale',
  51: 'personal-mobility-device',
  52: 'continuous-glucose-monitor',
  81: 'outdoor-sports-activity',
};

export interface Appearance {
  /** The assigned number, as in an advertisement. */
  readonly code: number;
  /** Such as `watch`. Null if the device does not say, or the category has no name here. */
  readonly category: string | null;
  /** 0 is the generic kind. */
  readonly subcategory: number;
}

export const deviceName = /* @__PURE__ */ defineCharacteristic({
  service: 0x1800,
  uuid: 0x2a00,
  decode: decodeText,
  encode(name: string) {
    if (typeof name === 'string' && encodeText(name).length <= MAX_NAME_BYTES) return encodeText(name);
    throw new BleError('invalid-value', `A device name is text of up to ${MAX_NAME_BYTES} bytes.`);
  },
});

export const appearance = /* @__PURE__ */ defineCharacteristic<Appearance, never>({
  service: 0x1800,
  uuid: 0x2a01,
  decode(view) {
    const code = view.getUint16(0, true);
    return { code, category: CATEGORIES[code >> 6] ?? null, subcategory: code & 0x3f };
  },
});

/** In dBm. */
export const txPowerLevel = /* @__PURE__ */ defineCharacteristic<number | null, never>({
  service: 0x1804,
  uuid: 0x2a07,
  decode(view) {
    checkSize(view, 1);
    const power = view.getInt8(0);
    if (power === POWER_NOT_AVAILABLE) return null;
    if (power >= MIN_POWER && power <= MAX_POWER) return power;
    throw outOfRange(power);
  },
});
