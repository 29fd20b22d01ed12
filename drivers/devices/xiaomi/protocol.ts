import { defineCharacteristic } from '../../core/characteristic.js';
import { clamp } from '../../core/clamp.js';
import { BleError } from '../../core/errors.js';
import { isOfLength } from '../common/frames.js';

export const STOCK_SERVICE = 'ebe0ccb0-7a0a-4b0c-8a1a-6ff2997da3a6';

const FRAME_LENGTH = 5;
/** What its sensor can measure, in °C. */
const COLDEST = -40;
const HOTTEST = 125;
/** The cell is taken to be flat at 2.1 V, and to gain one percent for each 10 mV. */
export const FLAT_MILLIVOLTS = 2100;
export const MILLIVOLTS_PER_PERCENT = 10;

/** Hundredths of °C, whole percent, and millivolts. */
export const stockReadings = /* @__PURE__ */ defineCharacteristic({
  service: STOCK_SERVICE,
  uuid: 'ebe0ccc1-7a0a-4b0c-8a1a-6ff2997da3a6',
  decode(view) {
    const temperature = view.getInt16(0, true) / 100;
    const humidity = view.getUint8(2);
    const millivolts = view.getUint16(3, true);
    const isPossible = temperature >= COLDEST && temperature <= HOTTEST && humidity <= 100;
    if (!isOfLength(view, FRAME_LENGTH) || !isPossible) throw new BleError('malformed');
    const battery = clamp(Math.round((millivolts - FLAT_MILLIVOLTS) / MILLIVOLTS_PER_PERCENT), 0, 100);
    return { temperature, humidity, voltage: millivolts / 1000, battery };
  },
});

/** The source gives a handle for this, and the UUID is a guess at which one that is. */
export const connectionInterval = /* @__PURE__ */ defineCharacteristic<Uint8Array, readonly number[]>({
  service: STOCK_SERVICE,
  uuid: 'ebe0ccd8-7a0a-4b0c-8a1a-6ff2997da3a6',
});

export const SLOW_LINK = [0xf4, 0x01, 0x00];
