import type { Characteristic } from './characteristic.js';
import type { BleError } from './errors.js';
import type { Uuid } from './uuid.js';

export interface GattTarget {
  /** The attribute to use, where the UUIDs alone do not say which. */
  handle?: BluetoothRemoteGATTCharacteristic;
}

export interface GattWriteOptions extends GattTarget {
  /**
   * Whether the device acknowledges the write; by default it does if it can. A write that falls back to
   * unacknowledged must fit one packet, since a longer one would be cut silently. That is 20 bytes unless the
   * browser tells the link's size. `false` lifts that limit.
   */
  response?: boolean;
}

export interface GattNotifyOptions extends GattTarget {
  /** Called for each frame that cannot be decoded, with an error that says what it held. */
  onError?: (error: BleError) => void;
}

/**
 * A driver's access to its device, for the life of one connection. Operations run one at a time. Each has
 * a deadline and fails with a `BleError`.
 */
export interface Gatt {
  /** Aborts when this connection ends. Watchers and polls end with it. */
  readonly signal: AbortSignal;
  /** Whether the device has the service. */
  has(service: Uuid): Promise<boolean>;
  find(characteristic: Pick<Characteristic, 'service' | 'uuid'>): Promise<BluetoothRemoteGATTCharacteristic>;
  read<Value>(characteristic: Characteristic<Value, never>, target?: GattTarget): Promise<Value>;
  write<Input>(
    characteristic: Characteristic<unknown, Input>,
    value: NoInfer<Input>,
    options?: GattWriteOptions,
  ): Promise<void>;
  /**
   * Resolves, once notifications are on, with a function that stops. A malformed frame is counted and skipped, and
   * the fields that the listener publishes are stale until a good one comes.
   */
  watch<Value>(
    characteristic: Characteristic<Value, never>,
    listener: (value: Value) => void,
    options?: GattNotifyOptions,
  ): Promise<() => void>;
  /**
   * Runs a step that the device can do without, giving undefined if it fails. If the link has dropped
   * during the step of this name twice in a row, the step is skipped on this connection.
   */
  optional<T>(name: string, step: () => Promise<T>): Promise<T | undefined>;
  /** Queues `task` again `ms` after each run. Failures are ignored. */
  poll(ms: number, task: () => Promise<unknown>): void;
  /** Runs one native Web Bluetooth call under the same rules. */
  run<T>(operation: (server: BluetoothRemoteGATTServer) => Promise<T>): Promise<T>;
}
