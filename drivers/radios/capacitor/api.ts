// The part of @capacitor-community/bluetooth-le that is used. It is described here, so that these types need no package.

interface Timeout {
  timeout: number;
}

export interface ScanResult {
  readonly device: { readonly deviceId: string; readonly name?: string };
  readonly localName?: string;
  readonly rssi?: number;
  readonly txPower?: number;
  readonly uuids?: readonly string[];
  readonly manufacturerData?: Readonly<Record<string, DataView>>;
  readonly serviceData?: Readonly<Record<string, DataView>>;
}

export interface PluginService {
  readonly uuid: string;
  readonly characteristics: readonly {
    readonly uuid: string;
    /** True or false, by the property's name. */
    readonly properties: object;
    readonly descriptors: readonly { readonly uuid: string }[];
  }[];
}

/** The plugin's `BleClient`. */
export interface BleClient {
  disableQueue(): void;
  initialize(options: { androidNeverForLocation?: boolean }): Promise<void>;
  isEnabled(): Promise<boolean>;
  startEnabledNotifications(callback: (isEnabled: boolean) => void): Promise<void>;
  stopEnabledNotifications(): Promise<void>;
  requestLEScan(options: { allowDuplicates: boolean }, callback: (result: ScanResult) => void): Promise<void>;
  stopLEScan(): Promise<void>;
  getDevices(devices: string[]): Promise<unknown>;
  connect(device: string, onDisconnect: () => void, options: Timeout): Promise<void>;
  disconnect(device: string): Promise<void>;
  getServices(device: string): Promise<readonly PluginService[]>;
  read(device: string, service: string, characteristic: string, options: Timeout): Promise<DataView>;
  write(
    device: string,
    service: string,
    characteristic: string,
    value: DataView,
    options: Timeout,
  ): Promise<void>;
  writeWithoutResponse: BleClient['write'];
  readDescriptor(
    device: string,
    service: string,
    characteristic: string,
    descriptor: string,
    options: Timeout,
  ): Promise<DataView>;
  writeDescriptor(
    device: string,
    service: string,
    characteristic: string,
    descriptor: string,
    value: DataView,
    options: Timeout,
  ): Promise<void>;
  startNotifications(
    device: string,
    service: string,
    characteristic: string,
    callback: (value: DataView) => void,
    options: Timeout,
  ): Promise<void>;
  stopNotifications(device: string, service: string, characteristic: string): Promise<void>;
}
