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
import type { commonMessages as common } from './common.js';

/** Every string that the elements show or speak. Each section's English lives with its element, to load with it. */
export interface Messages {
  common: typeof common.english;
  device: typeof device.english;
  adapter: typeof adapter.english;
  battery: typeof battery.english;
  chart: typeof chart.english;
  connect: typeof connect.english;
  info: typeof info.english;
  name: typeof name.english;
  scanner: typeof scanner.english;
  value: typeof value.english;
  picker: typeof picker.english;
  explorer: typeof explorer.english;
  heart: typeof heart.english;
  gauge: typeof gauge.english;
  pad: typeof pad.english;
}

/** Any part of the catalogue. */
export type MessageOverrides = { [Section in keyof Messages]?: Partial<Messages[Section]> };
