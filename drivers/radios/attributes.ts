// What a device shows to a radio: its advertisement and its GATT table.

export type CharacteristicProperty =
  | 'broadcast'
  | 'read'
  | 'writeWithoutResponse'
  | 'write'
  | 'notify'
  | 'indicate'
  | 'authenticatedSignedWrites'
  | 'reliableWrite'
  | 'writableAuxiliaries';

/** All that has been heard from one device. */
export interface Advertisement {
  /** The radio's stable name for the device. */
  readonly id: string;
  readonly name?: string;
  /** Signal strength in dBm. */
  readonly rssi?: number;
  readonly txPower?: number;
  readonly appearance?: number;
  readonly services: readonly string[];
  /** By company identifier, without the two company bytes. */
  readonly manufacturerData: Readonly<Record<number, Uint8Array>>;
  /** By service UUID. */
  readonly serviceData: Readonly<Record<string, Uint8Array>>;
}

export interface RadioDescriptor {
  /** Unique among the attributes of one device. */
  readonly id: string;
  readonly uuid: string;
}

export interface RadioCharacteristic extends RadioDescriptor {
  readonly properties: readonly CharacteristicProperty[];
  /** The platform's own flags, where it has more than `properties` can say, such as `encrypt-read`. */
  readonly flags?: readonly string[];
  readonly descriptors: readonly RadioDescriptor[];
}

export interface RadioService extends RadioDescriptor {
  readonly primary: boolean;
  /** The ids of included services. */
  readonly includes: readonly string[];
  readonly characteristics: readonly RadioCharacteristic[];
}
