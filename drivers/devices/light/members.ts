// Written by "npm run generate". Do not edit.
import { member as candle } from '../candle/member.js';
import { member as elkBledom } from '../elk-bledom/member.js';
import { member as govee } from '../govee/member.js';
import { member as triones } from '../triones/member.js';

export const members = {
  candle,
  'elk-bledom': elkBledom,
  govee,
  triones,
};
