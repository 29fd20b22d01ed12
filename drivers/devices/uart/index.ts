export { UartDriver } from './driver.js';
export type { LineEnding } from './protocol.js';
export type { UartOptions, UartSendOptions, UartState, UartTraffic } from './serial-driver.js';
export type { UartValues } from './values.js';
