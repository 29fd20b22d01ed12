import type { DriverState } from './status.js';

/** The least that an element needs in order to show a device's state. With no `status`, the values count as live. */
export interface StateSource<Fields = object> {
  readonly state: Partial<DriverState> & Fields;
  subscribe(listener: (state: Partial<DriverState> & Fields) => void): () => void;
}
