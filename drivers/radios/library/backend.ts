import type { BleError } from '../../core/errors.js';
import type { Advertisement } from '../radio.js';

/*
 * What a radio needs of a Bluetooth library that names attributes by their UUIDs. A backend translates and works
 * round its library's habits. Deadlines, turns and the counting of scans are done for it.
 */

/** Where an attribute is. The UUIDs are full and lower case. */
export interface UuidPath {
  readonly service: string;
  readonly characteristic: string;
  readonly descriptor?: string;
}

export interface FoundCharacteristic {
  readonly uuid: string;
  /** Names that the port does not have are left out later. */
  readonly properties: readonly string[];
  readonly descriptors: readonly { readonly uuid: string }[];
}

export interface FoundService {
  readonly uuid: string;
  readonly characteristics: readonly FoundCharacteristic[];
}

/** A link that is up. It is given one operation at a time. */
export interface BackendLink {
  readonly services: readonly FoundService[];
  read(path: UuidPath): Promise<Uint8Array>;
  write(path: UuidPath, value: Uint8Array, withResponse: boolean): Promise<void>;
  subscribe(path: UuidPath): Promise<void>;
  unsubscribe(path: UuidPath): Promise<void>;
}

export interface LinkListener {
  /** Aborts when the link, or the attempt at it, is over. */
  readonly signal: AbortSignal;
  onValue(path: UuidPath, value: Uint8Array): void;
  onLost(): void;
}

export interface AdapterListener {
  onAdvertisement(advertisement: Advertisement): void;
  /** With the reason why the adapter cannot be used, or with none when it can. */
  onAvailability(problem: BleError | undefined): void;
}

export interface Backend {
  /** Starts the library if need be. Rejects with the remedy unless the adapter is on. */
  ready(listener: AdapterListener): Promise<void>;
  startScan(): Promise<void>;
  stopScan(): Promise<void>;
  /** Whether the library has to hear the device in a scan before it can connect. */
  needsToHear(device: string): boolean;
  /** Resolves when the link is up and its services are known. */
  connect(device: string, listener: LinkListener): Promise<BackendLink>;
  /** Follows every `connect`, however that or its link ended. */
  disconnect(device: string): Promise<void>;
  close(): Promise<void>;
}

export interface LibraryRadioOptions {
  /** How long connecting or one operation may take, in ms. 30,000 by default. Running out ends the link. */
  timeout?: number;
}
