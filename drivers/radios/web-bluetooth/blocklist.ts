import { toUuid } from '../../core/uuid.js';

// The Web Bluetooth blocklist as of August 2023. It matches a UUID whatever kind of attribute carries it.
const BARRED = [
  0x1812,
  0x2a03,
  0x2a25,
  0xfde2,
  0xfff9,
  0xfffd,
  '00001530-1212-efde-1523-785feabcd123',
  'f000ffc0-0451-4000-b000-000000000000',
  '00060000-0000-1000-8000-00805f9b34fb',
];
const READ_ONLY = [0x2a02, 0x2902, 0x2903];

const barred = new Set(BARRED.map(toUuid));
const readOnly = new Set(READ_ONLY.map(toUuid));

export const isBarred = (uuid: string): boolean => barred.has(uuid);

export const isWriteBarred = (uuid: string): boolean => barred.has(uuid) || readOnly.has(uuid);

/** iBeacon frames, which could locate a person. */
export const isBarredManufacturerData = (company: number, data: Uint8Array): boolean =>
  company === 0x004c && data[0] === 0x02;
