// Written by "npm run generate". Do not edit.
import { type as candleType } from './candle/type.js';
import { type as robotType } from './robot/type.js';
import { type as grillType } from './grill/type.js';
import { type as ibbqType } from './ibbq/type.js';
import { type as heartRateType } from './heart-rate/type.js';
import { type as sensorTagType } from './sensor-tag/type.js';
import { type as gattType } from './gatt/type.js';
import { type as combustionType } from './combustion/type.js';
import { type as elkBledomType } from './elk-bledom/type.js';
import { type as goveeType } from './govee/type.js';
import { type as lightType } from './light/type.js';
import { type as meaterType } from './meater/type.js';
import { type as microBitType } from './micro-bit/type.js';
import { type as ruuviType } from './ruuvi/type.js';
import { type as thermometerType } from './thermometer/type.js';
import { type as thermoproType } from './thermopro/type.js';
import { type as trionesType } from './triones/type.js';
import { type as uartType } from './uart/type.js';
import { type as xiaomiType } from './xiaomi/type.js';
import type { DeviceType } from './registry.js';

export const builtInTypes: Record<string, DeviceType> = {
  candle: candleType,
  robot: robotType,
  grill: grillType,
  ibbq: ibbqType,
  'heart-rate': heartRateType,
  'sensor-tag': sensorTagType,
  gatt: gattType,
  combustion: combustionType,
  'elk-bledom': elkBledomType,
  govee: goveeType,
  light: lightType,
  meater: meaterType,
  'micro-bit': microBitType,
  ruuvi: ruuviType,
  thermometer: thermometerType,
  thermopro: thermoproType,
  triones: trionesType,
  uart: uartType,
  xiaomi: xiaomiType,
};

/** The types that each family is made of. */
export const families: Record<string, readonly string[]> = {
  light: ['candle', 'elk-bledom', 'govee', 'triones'],
  thermometer: ['grill', 'ibbq', 'combustion', 'meater', 'thermopro'],
};
