import type { BleError } from '../core/errors.js';
import type { Advertisement, RadioService } from './attributes.js';
import type { VirtualDevice } from './virtual-device.js';

/*
 * The interface of a radio. It takes only ids, plain data and bytes, so that every call can cross a socket.
 * UUIDs are full and lower case. A failure rejects with a `BleError`, or with the `DOMException` that a browser
 * would give.
 */

export type * from './attributes.js';

/** What a radio reports to its listeners. */
export type RadioEvent =
  | { readonly type: 'advertisement'; readonly advertisement: Advertisement }
  /** A notification or an indication; never the answer to a read. */
  | {
      readonly type: 'value';
      readonly device: string;
      readonly attribute: string;
      readonly value: Uint8Array;
    }
  /** The link ended without a call to `disconnect`. Its subscriptions ended with it. */
  | { readonly type: 'disconnected'; readonly device: string }
  | { readonly type: 'services-changed'; readonly device: string }
  /** `reason` says why not, when it is more than an adapter that is off. */
  | { readonly type: 'availability'; readonly available: boolean; readonly reason?: BleError }
  | { readonly type: 'adapter'; readonly adapter: AdapterInfo }
  /** A device was found, or something about it changed. */
  | { readonly type: 'device'; readonly info: DeviceInfo }
  | { readonly type: 'device-gone'; readonly device: string };

/** Narrows a scan. A hint: a radio may report more than was asked for. */
export interface ScanFilter {
  readonly services?: readonly string[];
  readonly namePrefix?: string;
  /** The weakest signal to report, in dBm. */
  readonly rssi?: number;
}

export interface ConnectRequest {
  /** The services that the caller was granted; undefined for all. A radio that serves strangers allows these alone. */
  readonly services?: readonly string[];
}

/** A device from an earlier run, and what was granted on it. */
export interface RememberedDevice extends ConnectRequest {
  readonly id: string;
  readonly name?: string;
}

export interface Radio {
  /** True if its devices are not real ones, so that a page can say so. */
  readonly simulated?: boolean;
  /** Whether there is an adapter that is switched on. It may reject with a `BleError` that says more. */
  available(): Promise<boolean>;
  /** Whether there is an adapter, on or off, for `getAvailability()`. Without this, `available` answers. */
  hasAdapter?(): Promise<boolean>;
  /** Returns a function that stops listening. */
  listen(listener: (event: RadioEvent) => void): () => void;
  /**
   * Sends `advertisement` events until the returned function is called, beginning with the devices that are
   * already in sight or connected. Scans may overlap.
   */
  scan(filter?: ScanFilter): Promise<() => void>;
  /** Resolves when the link is up, at once if it already is. */
  connect(device: string, request?: ConnectRequest): Promise<void>;
  /** Closes the link, or cancels a pending `connect`. A `connect` made straight afterwards must work. */
  disconnect(device: string): Promise<void>;
  discover(device: string): Promise<readonly RadioService[]>;
  /** Reads a characteristic or a descriptor. */
  read(device: string, attribute: string): Promise<Uint8Array>;
  write(device: string, attribute: string, value: Uint8Array, withResponse: boolean): Promise<void>;
  subscribe(device: string, attribute: string): Promise<void>;
  unsubscribe(device: string, attribute: string): Promise<void>;
  /** Devices that `getDevices()` offers with no chooser. */
  remembered?(): Promise<readonly RememberedDevice[]>;
  /** Told of each device that is chosen. Only a radio whose memory outlasts this object needs it. */
  remember?(device: RememberedDevice): Promise<void>;
  /** Told of `forget()`, likewise. It does not unpair. */
  forget?(device: string): Promise<void>;

  readonly adapter?: AdapterControl;
  readonly pairing?: PairingControl;
  readonly advertising?: AdvertisingControl;
}

export interface AdapterSettings {
  readonly name: string;
  readonly powered: boolean;
  readonly discoverable: boolean;
  /** How long it stays discoverable, in ms; 0 is for ever. */
  readonly discoverableTimeout: number;
}

export interface AdapterInfo extends AdapterSettings {
  readonly id: string;
  readonly address: string;
  readonly discovering: boolean;
}

export interface DeviceSettings {
  /** The name that this system shows for it. Setting it to '' restores the device's own. */
  readonly alias: string;
  readonly trusted: boolean;
  readonly blocked: boolean;
}

export interface DeviceInfo extends Advertisement, DeviceSettings {
  readonly address: string;
  readonly addressType: 'public' | 'random';
  /** The class of device, for classic Bluetooth. */
  readonly deviceClass?: number;
  readonly icon?: string;
  readonly connected: boolean;
  readonly servicesResolved: boolean;
  readonly paired: boolean;
  readonly bonded: boolean;
}

/** The adapter and the devices that it knows. Changes arrive as `adapter`, `device` and `device-gone` events. */
export interface AdapterControl {
  info(): Promise<AdapterInfo>;
  configure(settings: Partial<AdapterSettings>): Promise<void>;
  devices(): Promise<readonly DeviceInfo[]>;
  configureDevice(device: string, settings: Partial<DeviceSettings>): Promise<void>;
  /** Forgets the device and its pairing. */
  removeDevice(device: string): Promise<void>;
}

/** What pairing needs from a person. A passkey is six digits. */
export type PairingPrompt =
  | { readonly kind: 'confirm'; readonly device: string; readonly passkey?: string }
  | { readonly kind: 'display'; readonly device: string; readonly passkey: string }
  | { readonly kind: 'enter'; readonly device: string };

/** Answers `confirm` with true and `enter` with the passkey; false refuses. The answer to `display` is unused. */
export type PairingAgent = (prompt: PairingPrompt) => boolean | string | Promise<boolean | string>;

export interface PairingControl {
  /** With no agent, only pairing that asks nothing of a person succeeds. */
  pair(device: string, agent?: PairingAgent): Promise<void>;
  cancel(device: string): Promise<void>;
}

export interface AdvertisingControl {
  /** Advertises the device and serves its GATT table, until the returned function is called. */
  publish(device: VirtualDevice): Promise<() => Promise<void>>;
}
