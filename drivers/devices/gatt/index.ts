export type * from './attributes.js';
export * from './driver.js';
