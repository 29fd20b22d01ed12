export { GoveeDriver } from './driver.js';
export type { GoveeOptions } from './member.js';
export type { GoveeColorForm } from './protocol.js';
