import type { BleError } from '../../core/errors.js';
import type { GattWriteOptions } from '../../core/gatt.js';
import type { DriverState } from '../../core/status.js';
import type { Uuid } from '../../core/uuid.js';
import type { FormatOptions } from '../../standard/formats/names.js';

export type GattProperty = keyof BluetoothCharacteristicProperties;

/** Says which characteristic is meant, where a name or UUID alone does not. */
export interface GattAddress {
  readonly uuid: Uuid;
  readonly service?: Uuid;
  /** Which of those that share the UUID and the service's, counting from 0. */
  readonly instance?: number;
}

export interface GattAttributeInfo {
  /** In full and in lower case. */
  readonly uuid: string;
  /** The standard name, if it has one. */
  readonly name: string | undefined;
}

export interface GattDescriptorInfo extends GattAttributeInfo {
  /** Which of the characteristic's descriptors with this UUID it is, counting from 0. */
  readonly instance: number;
}

/** It is also an address: pass it to `read`, `write` or `watch`. */
export interface GattCharacteristicInfo extends GattAttributeInfo {
  readonly service: string;
  readonly instance: number;
  /** Empty if the browser does not tell. */
  readonly properties: readonly GattProperty[];
}

export interface GattServiceInfo extends GattAttributeInfo {
  /** False for one that is reached only through a service that includes it. */
  readonly primary: boolean;
  /** The UUIDs of the services that it includes, where the browser tells. */
  readonly includes: readonly string[];
  readonly characteristics: readonly GattCharacteristicInfo[];
}

/** A characteristic, and what its decoded value means. */
export interface GattDescription extends GattCharacteristicInfo {
  /** The symbol of the unit that the value, or its `primary` field, is in. */
  readonly unit: string | undefined;
  /** The field that matters most, where the value is an object. */
  readonly primary: string | undefined;
  /** The field that holds when the device took the measurement, if the value can have one. */
  readonly timeField?: string;
  /** The unit of each field that has one, by its path. Where this is given, a field that it lacks has none. */
  readonly units?: Readonly<Record<string, string>>;
  /** Present if a reading can span frames. A field is overdue when no frame has held it for this many ms. */
  readonly fieldLifetime?: number;
  /** Present if the value is streamed. It is overdue after this many ms. */
  readonly staleAfter?: number;
}

export interface GattState extends DriverState {
  /** The services that the device has and the page was granted. */
  readonly services: readonly GattServiceInfo[];
}

export interface GattReadOptions extends FormatOptions {
  /** Gives the bytes as they came, with no decoding. */
  raw?: boolean;
}

export interface GattValueWriteOptions extends FormatOptions, Pick<GattWriteOptions, 'response'> {
  /**
   * Makes the write a setting: it replaces one that waits with the same key and characteristic, and it waits for a
   * link that is on its way. Without a key it runs once, in order, and is never replayed.
   */
  key?: string;
}

export interface GattWatchOptions extends GattReadOptions {
  /**
   * Called when notifications cannot be started. The watcher stays, and is tried again on the next connection or
   * change of services. By default the error is logged.
   */
  onError?: (error: BleError) => void;
  /** Called for each frame that cannot be decoded, in place of the listener. The watcher goes on. */
  onMalformed?: (error: BleError) => void;
  /**
   * Called on each connection before the first frame can arrive, which may be before the driver is `connected`.
   * The signal aborts when that connection ends.
   */
  onStart?: (description: GattDescription, signal: AbortSignal) => void;
}
