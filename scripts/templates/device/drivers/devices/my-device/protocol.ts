import { defineCharacteristic } from '../../core/characteristic.js';

export const SERVICE = '12340000-0000-4000-8000-000000000000';

const STEPS_PER_DEGREE = 100;

/** In °C, sent as hundredths of a degree in a little-endian int16. */
export const temperature = defineCharacteristic({
  service: SERVICE,
  uuid: '12340001-0000-4000-8000-000000000000',
  decode: (view) => view.getInt16(0, true) / STEPS_PER_DEGREE,
  encode(celsius: number) {
    const view = new DataView(new ArrayBuffer(Int16Array.BYTES_PER_ELEMENT));
    view.setInt16(0, Math.round(celsius * STEPS_PER_DEGREE), true);
    return new Uint8Array(view.buffer);
  },
});
