import type { messages as device } from '../ble-device/messages.js';
import type { messages as adapter } from '../ble-adapter/messages.js';
import type { messages as battery } from '../ble-battery/messages.js';
import type { messages as chart } from '../ble-chart/messages.js';
import type { messages as connect } from '../ble-connect/messages.js';
import type { messages as info } from '../ble-device-info/messages.js';
import type { messages as name } from '../ble-name/messages.js';
import type { messages as scanner } from '../ble-scanner/messages.js';
import type { messages as value } from '../ble-value/messages.js';
import type { messages as picker } from '../candle-color-picker/messages.js';
import type { messages as explorer } from '../gatt-explorer/messages.js';
import type { messages as heart } from '../heart-rate-monitor/messages.js';
import type { messages as gauge } from '../probe-gauge/messages.js';
import type { messages as pad } from '../robot-pad/messages.js';
import type { messages as common } from './messages.js';

/** Every string that the elements show or speak. Each section's English lives with its element, to load with it. */
export interface Messages {
  common: typeof common;
  device: typeof device;
  adapter: typeof adapter;
  battery: typeof battery;
  chart: typeof chart;
  connect: typeof connect;
  info: typeof info;
  name: typeof name;
  scanner: typeof scanner;
  value: typeof value;
  picker: typeof picker;
  explorer: typeof explorer;
  heart: typeof heart;
  gauge: typeof gauge;
  pad: typeof pad;
}

/** Any part of the catalogue. */
export type MessageOverrides = { [Section in keyof Messages]?: Partial<Messages[Section]> };
