import { defineCharacteristic } from '../core/characteristic.js';
import { BleError } from '../core/errors.js';
import { FieldReader } from './fields.js';
import { readMedicalFloat } from './medical-float.js';
import { defineQuantity } from './quantity.js';
import { checkSize } from './strict.js';

const service = 0x181a;

/** The power of ten from kg/m³, in which the standard sends dust, to µg/m³. */
const TO_MICROGRAMS = 9;
/** In µg/m³, and far above the worst dust storm. */
const MOST_DUST = 1_000_000;

const gas = (uuid: number) => defineQuantity<number | null>(service, uuid, { size: 2, unknown: 0xffff });

function decodeDust(view: DataView): number | null {
  checkSize(view, 2);
  const micrograms = readMedicalFloat(new FieldReader(view), 2, TO_MICROGRAMS);
  if (micrograms === null || micrograms === Infinity) return micrograms;
  if (micrograms >= 0 && micrograms <= MOST_DUST) return micrograms;
  // The standard's smallest step is 10 µg/m³, which tempts firmware to send a plain count instead.
  throw new BleError(
    'malformed',
    `The device's value is impossible in kg/m³, the standard's unit. If it is in µg/m³, set format to "uint16".`,
  );
}

const dust = (uuid: number) =>
  defineCharacteristic<number | null, never>({ service, uuid, decode: decodeDust });

/** In ppm; null if not known. 65,534 means that much or more. */
export const co2Concentration = /* @__PURE__ */ gas(0x2b8c);
/** Volatile organic compounds, in ppb; null if not known. 65,534 means that much or more. */
export const vocConcentration = /* @__PURE__ */ gas(0x2be7);
/** In µg/m³; null if not known. */
export const particulateMatterPm1Concentration = /* @__PURE__ */ dust(0x2bd5);
/** PM2.5, in µg/m³; null if not known. */
export const particulateMatterPm25Concentration = /* @__PURE__ */ dust(0x2bd6);
/** In µg/m³; null if not known. */
export const particulateMatterPm10Concentration = /* @__PURE__ */ dust(0x2bd7);
