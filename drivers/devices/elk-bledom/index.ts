export { ElkBledomDriver } from './driver.js';
export type { ElkBledomOptions } from './member.js';
export type { ElkDialect } from './protocol.js';
