import { defineCharacteristic } from '../../core/characteristic.js';
import { readProbes } from '../common/probes.js';
import { toPercent, USUAL_MAXIMUM } from './battery.js';

export const SERVICE = 0xfff0;

export const LOGIN = [0x21, 0x07, 0x06, 0x05, 0x04, 0x03, 0x02, 0x01, 0xb8, 0x22, 0, 0, 0, 0, 0];
export const START_FRAMES = [0x0b, 0x01, 0, 0, 0, 0];
export const ASK_BATTERY = [0x08, 0x24, 0, 0, 0, 0];

const BATTERY_REPLY = 0x24;

const writable = (uuid: number) =>
  defineCharacteristic<Uint8Array, readonly number[]>({ service: SERVICE, uuid });

export const login = /* @__PURE__ */ writable(0xfff2);
export const commands = /* @__PURE__ */ writable(0xfff5);

/**
 * The battery in percent, from `24`, current, maximum. Null while it is charging, when the current level is 0.
 * Other replies give undefined.
 */
export const replies = /* @__PURE__ */ defineCharacteristic({
  service: SERVICE,
  uuid: 0xfff1,
  decode(view) {
    if (view.getUint8(0) !== BATTERY_REPLY) return undefined;
    const current = view.getUint16(1, true);
    const maximum = view.getUint16(3, true) || USUAL_MAXIMUM;
    if (current === 0) return null;
    return toPercent((current * USUAL_MAXIMUM) / maximum);
  },
});

/** Little-endian tenths of °C, with no header. Models mark an empty socket with −10, −1 or 0. */
export const ibbqFrame = (zeroIsUnplugged?: boolean) => {
  const unplugged = zeroIsUnplugged ? [-10, -1, 0] : [-10, -1];
  return defineCharacteristic({
    service: SERVICE,
    uuid: 0xfff4,
    decode: (view) => readProbes(view, { start: 0, end: view.byteLength, littleEndian: true, unplugged }),
  });
};
