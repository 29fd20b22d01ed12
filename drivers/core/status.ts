import type { BleError } from './errors.js';

/** `connected` means ready: discovered, logged in, subscribed, first values read. */
export type Status = 'disconnected' | 'choosing' | 'connecting' | 'connected' | 'reconnecting';

export type StatusEvent = 'choose' | 'open' | 'ready' | 'lose' | 'end';

/** The connection's life cycle. The status changes by this table and in no other way. */
export const transitions: Record<Status, Partial<Record<StatusEvent, Status>>> = {
  disconnected: { choose: 'choosing', open: 'connecting' },
  choosing: { open: 'connecting', end: 'disconnected' },
  // A device that measures and hangs up can lose its link before it is ready.
  connecting: { ready: 'connected', lose: 'reconnecting', end: 'disconnected' },
  connected: { lose: 'reconnecting', end: 'disconnected' },
  reconnecting: { ready: 'connected', lose: 'reconnecting', end: 'disconnected' },
};

/** What every driver's state holds. */
export interface DriverState {
  readonly status: Status;
  readonly name: string | undefined;
  /** Charge in percent; undefined when unknown or absent. */
  readonly battery: number | undefined;
  /** Why the connection failed or ended, or why reconnecting is not getting through. */
  readonly error: BleError | undefined;
}
