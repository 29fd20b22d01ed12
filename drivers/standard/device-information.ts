import { decodeText } from '../core/bytes.js';
import { defineCharacteristic } from '../core/characteristic.js';
import { FieldReader } from './fields.js';

export interface SystemId {
  /** 40 bits that the maker chose. */
  readonly manufacturer: number;
  /** The maker's IEEE number. */
  readonly oui: number;
}

export interface PnpId {
  /** Who assigned `vendor`. */
  readonly source: 'bluetooth' | 'usb' | null;
  readonly vendor: number;
  readonly product: number;
  /** 0x0213 is version 2.1.3. */
  readonly version: number;
}

const service = 0x180a;

const text = (uuid: number) => defineCharacteristic<string, never>({ service, uuid, decode: decodeText });

export const modelNumberString = /* @__PURE__ */ text(0x2a24);
/** Browsers bar this one. */
export const serialNumberString = /* @__PURE__ */ text(0x2a25);
export const firmwareRevisionString = /* @__PURE__ */ text(0x2a26);
export const hardwareRevisionString = /* @__PURE__ */ text(0x2a27);
export const softwareRevisionString = /* @__PURE__ */ text(0x2a28);
export const manufacturerNameString = /* @__PURE__ */ text(0x2a29);

export const systemId = /* @__PURE__ */ defineCharacteristic<SystemId, never>({
  service,
  uuid: 0x2a23,
  decode(view) {
    const read = new FieldReader(view);
    return { manufacturer: read.uint(5), oui: read.uint(3) };
  },
});

export const pnpId = /* @__PURE__ */ defineCharacteristic<PnpId, never>({
  service,
  uuid: 0x2a50,
  decode(view) {
    const read = new FieldReader(view);
    const source = (['bluetooth', 'usb'] as const)[read.uint(1) - 1] ?? null;
    return { source, vendor: read.uint(2), product: read.uint(2), version: read.uint(2) };
  },
});
