import type { Uuid } from '../../core/uuid.js';

/** How one device stands with the radio. Each lasts until it is set again. */
export interface Conditions {
  /** Out of range, its link drops, it is not heard, and a connect waits for its return. */
  inRange: boolean;
  /** Signal strength in dBm. */
  rssi: number;
  /** Connecting fails with "no longer in range" until a scan has heard the device again. */
  forgotten: boolean;
  /** Without this, its `secure` attributes fail with "not paired". */
  paired: boolean;
  /** Every attribute is `secure`. */
  pairingRequired: boolean;
  /** Services left out of discovery, as by a stale cache. */
  hiddenServices: readonly Uuid[];
  /** The largest unacknowledged write, in bytes. */
  packetSize: number;
  /** What becomes of a larger one. */
  oversize: 'reject' | 'truncate';
  /** An unacknowledged write that follows another within this many ms is lost, with no error. */
  minWriteGap: number;
}

export const NORMAL: Readonly<Conditions> = {
  inRange: true,
  rssi: -58,
  forgotten: false,
  paired: true,
  pairingRequired: false,
  hiddenServices: [],
  packetSize: 512,
  oversize: 'reject',
  minWriteGap: 0,
};
