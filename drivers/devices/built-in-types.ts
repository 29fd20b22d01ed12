// Written by "npm run generate". Do not edit.
import { type as candleType } from './candle/type.js';
import { type as robotType } from './robot/type.js';
import { type as grillType } from './grill/type.js';
import { type as ibbqType } from './ibbq/type.js';
import { type as heartRateType } from './heart-rate/type.js';
import { type as sensorTagType } from './sensor-tag/type.js';
import { type as gattType } from './gatt/type.js';
import { type as elkBledomType } from './elk-bledom/type.js';
import { type as goveeType } from './govee/type.js';
import { type as lightType } from './light/type.js';
import { type as thermometerType } from './thermometer/type.js';
import { type as trionesType } from './triones/type.js';
import type { DeviceType } from './registry.js';

export const builtInTypes: Record<string, DeviceType> = {
  candle: candleType,
  robot: robotType,
  grill: grillType,
  ibbq: ibbqType,
  'heart-rate': heartRateType,
  'sensor-tag': sensorTagType,
  gatt: gattType,
  'elk-bledom': elkBledomType,
  govee: goveeType,
  light: lightType,
  thermometer: thermometerType,
  triones: trionesType,
};

/** The types that each family is made of. */
export const families: Record<string, readonly string[]> = {
  light: ['candle', 'elk-bledom', 'govee', 'triones'],
  thermometer: ['grill', 'ibbq'],
};
