import type { CharacteristicProperty } from '../radio.js';

/** The interfaces of bluetoothd that are used here, without `org.bluez.`, and their properties. */
export interface Interfaces {
  Adapter1: {
    Address: string;
    /** The system's name for the adapter, which `Alias` repeats until it is set. */
    Name: string;
    Alias: string;
    Powered: boolean;
    Discoverable: boolean;
    /** In seconds. */
    DiscoverableTimeout: number;
    Discovering: boolean;
    /** By default it holds the daemon's version. */
    Modalias?: string;
  };
  AgentManager1: object;
  Battery1: { Percentage: number };
  /** Only recent daemons have it, and it is empty unless they are run as experimental. */
  'Bearer.LE1': { Connected?: boolean };
  Device1: {
    Address: string;
    AddressType?: 'public' | 'random';
    Name?: string;
    Alias: string;
    Class?: number;
    Appearance?: number;
    Icon?: string;
    UUIDs?: string[];
    /** Present only while a discovery hears the device. */
    RSSI?: number;
    TxPower?: number;
    ManufacturerData?: [company: number, data: Uint8Array][];
    ServiceData?: Record<string, Uint8Array>;
    Connected: boolean;
    ServicesResolved: boolean;
    Paired: boolean;
    /** Older daemons lack it. */
    Bonded?: boolean;
    Trusted: boolean;
    Blocked: boolean;
  };
  GattCharacteristic1: { UUID: string; Service: string; Flags: string[]; Value?: Uint8Array };
  GattDescriptor1: { UUID: string; Characteristic: string };
  GattManager1: object;
  GattService1: { UUID: string; Primary: boolean; Includes?: string[] };
  LEAdvertisingManager1: { SupportedIncludes?: string[] };
}

export type InterfaceName = keyof Interfaces;

/** BlueZ's flag for each property of a characteristic. */
export const FLAGS: Readonly<Record<CharacteristicProperty, string>> = {
  broadcast: 'broadcast',
  read: 'read',
  writeWithoutResponse: 'write-without-response',
  write: 'write',
  notify: 'notify',
  indicate: 'indicate',
  authenticatedSignedWrites: 'authenticated-signed-writes',
  reliableWrite: 'reliable-write',
  writableAuxiliaries: 'writable-auxiliaries',
};
