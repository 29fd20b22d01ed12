import type { DriverState } from './status.js';

/** Driver enough for an element that only shows. With no `status`, the values count as live. */
export interface StateSource<Fields = object> {
  readonly state: Partial<DriverState> & Fields;
  subscribe(listener: (state: Partial<DriverState> & Fields) => void): () => void;
}
