// The part of @stoprocent/noble that is used. It is described here, so that these types need no package.

export interface NobleDescriptor {
  readonly uuid: string;
  readValueAsync(): Promise<Uint8Array>;
  writeValueAsync(data: Uint8Array): Promise<unknown>;
}

export interface NobleCharacteristic {
  readonly uuid: string;
  readonly properties: readonly string[];
  discoverDescriptorsAsync(): Promise<NobleDescriptor[]>;
  /** The answer comes as a `data` event. */
  read(): void;
  writeAsync(data: Uint8Array, withoutResponse: boolean): Promise<unknown>;
  subscribeAsync(): Promise<unknown>;
  unsubscribeAsync(): Promise<unknown>;
  on(event: 'data', listener: (data: Uint8Array, isNotification: boolean, error?: unknown) => void): unknown;
}

export interface NobleService {
  readonly uuid: string;
  discoverCharacteristicsAsync(uuids: string[]): Promise<NobleCharacteristic[]>;
}

export interface NoblePeripheral {
  readonly id: string;
  readonly state: string;
  readonly rssi: number;
  readonly advertisement: {
    readonly localName?: string;
    readonly txPowerLevel?: number;
    readonly serviceUuids?: readonly string[];
    readonly serviceData?: readonly { readonly uuid: string; readonly data: Uint8Array }[];
    /** With the company's two bytes in front. */
    readonly manufacturerData?: Uint8Array;
  };
  connectAsync(options: { mtu: number }): Promise<unknown>;
  cancelConnect(): void;
  disconnectAsync(): Promise<unknown>;
  discoverServicesAsync(uuids: string[]): Promise<NobleService[]>;
  on(event: 'disconnect', listener: () => void): unknown;
  removeListener(event: 'disconnect', listener: () => void): unknown;
}

/** The default export of `@stoprocent/noble`, or what its `withBindings()` returns. */
export interface Noble {
  /** Reading it opens the adapter. */
  readonly state: string;
  startScanningAsync(services: string[], allowDuplicates: boolean): Promise<void>;
  stopScanningAsync(): Promise<void>;
  stop(): void;
  on(event: string, listener: (...args: never[]) => void): unknown;
  removeListener(event: string, listener: (...args: never[]) => void): unknown;
}
