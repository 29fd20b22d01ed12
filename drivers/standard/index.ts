export * from './beacons.js';
export * from './names.js';
