import { BleError } from './errors.js';
import type { Uuid } from './uuid.js';

export interface DriverOptions {
  /** Any implementation of Web Bluetooth. By default `navigator.bluetooth`, looked up when connecting. */
  bluetooth?: Bluetooth;
  /** Replaces the chooser's filters. The driver's own services are added to its `optionalServices`. */
  request?: RequestDeviceOptions | { optionalServices: BluetoothServiceUUID[] };
  /** More services to ask access to. */
  services?: readonly Uuid[];
  /** The deadline of one GATT operation, in ms. 5,000 by default. */
  timeout?: number;
  /** The deadline of one attempt to connect, in ms. 10,000 by default. */
  connectTimeout?: number;
  /** Whether to reconnect after a lost link, until `disconnect()`. True by default. */
  reconnect?: boolean;
}

export interface ConnectOptions {
  /** Skips the chooser. */
  device?: BluetoothDevice;
  /** Cancels the attempt. It has no effect once connected. */
  signal?: AbortSignal;
  /** Lists every device, for one that does not advertise what the filters ask for. */
  acceptAllDevices?: boolean;
  /** @internal The element that was pressed, for a radio that has no browser to show a chooser. */
  opener?: object;
}

/** What a driver tells the core about its kind of device. */
export interface DriverProfile<OwnState> {
  /** What the chooser lists. With none, it lists everything. */
  filters?: BluetoothLEScanFilter[];
  /** Every service that the driver uses. Battery and device information are added. */
  services: readonly Uuid[];
  /** The driver's own fields, each with its value before anything is known. */
  state: OwnState;
  /**
   * The fields that the device keeps sending, each with the time in ms after which it is overdue, or a function
   * that gives that from the state. Any other field is held: it stays true until it changes or the link ends.
   */
  streamed?: { readonly [Field in keyof OwnState]?: number | ((state: OwnState) => number | undefined) };
  /**
   * The unit symbol of each field that has one: `{ speed: 'm/s', 'wind.direction': '°' }`. It holds for everything
   * inside that field. An empty string means none, for a field whose name would suggest one.
   */
  units?: Readonly<Record<string, string>>;
  /** False if the driver reports `battery` itself, or not at all. */
  battery?: boolean;
}

export const bluetoothOf = (options: DriverOptions): Bluetooth | undefined =>
  options.bluetooth ?? globalThis.navigator?.bluetooth;

export const noBluetooth = (): BleError =>
  new BleError(globalThis.isSecureContext === false ? 'insecure-context' : 'unsupported');
