// Apart from index.ts, so that dist/cdn/ble-elements.js can leave these to the scanner's view.
export { BTHOME_SERVICE, decodeBtHome, type BtHomeFrame } from './bthome.js';
export { decodePvvx, PVVX_SERVICE, type PvvxReadings } from './pvvx.js';
export { decodeRuuvi, RUUVI_COMPANY, type RuuviReadings } from './ruuvi.js';
