import { defineCharacteristic } from '../../core/characteristic.js';
import { readProbes } from '../common/probes.js';

export const SERVICE = 0xffb0;

const TEMPERATURES = 0x5500;
/** Some firmware adds a byte after the sixth probe. */
const PROBES_END = 14;
const UNPLUGGED = [-1];

/** `55 00`, then big-endian tenths of °C. Replies to commands share the characteristic, and give undefined. */
export const grillFrame = /* @__PURE__ */ defineCharacteristic({
  service: SERVICE,
  uuid: 0xffb2,
  decode(view) {
    if (view.getUint16(0) !== TEMPERATURES) return undefined;
    const end = Math.min(view.byteLength, PROBES_END);
    return readProbes(view, { start: 2, end, littleEndian: false, unplugged: UNPLUGGED });
  },
});
