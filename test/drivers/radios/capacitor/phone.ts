// A stand-in for the Swift and Kotlin of Capacitor's Bluetooth plugin, on a virtual radio. Its habits and its words
// were read from the plugin's source. It uses nothing of Node's, so that a browser can run it too.
import { toHex } from '../../../../drivers/core/bytes.js';
import { VirtualRadio } from '../../../../drivers/radios/virtual/index.js';

export const IOS_ID = '5C0FFEE0-0000-4000-8000-000000000001';
export const ANDROID_ID = 'C0:FF:EE:00:00:01';
const VIRTUAL_ID = 'virtual-1';

const METHODS =
  'initialize isEnabled startEnabledNotifications stopEnabledNotifications requestLEScan stopLEScan getDevices connect disconnect getServices read write writeWithoutResponse readDescriptor writeDescriptor startNotifications stopNotifications';

const fromHex = (hex) => Uint8Array.from(hex.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));
const inHex = (all) => Object.fromEntries(Object.entries(all).map(([key, bytes]) => [key, toHex(bytes)]));
/** Each message from the native side is a task of its own. */
const nextTask = () => new Promise((resolve) => setTimeout(resolve));

const listeners = new Map();
let current;

/** Makes @capacitor/core take its native path. Call it before that is imported. */
export function installNativeBridge() {
  let lastId = 0;
  const methods = METHODS.split(' ').map((name) => ({ name, rtype: 'promise' }));
  globalThis.webkit = { messageHandlers: { bridge: {} } };
  globalThis.Capacitor = {
    PluginHeaders: [
      { name: 'BluetoothLe', methods: [...methods, { name: 'addListener' }, { name: 'removeListener' }] },
    ],
    async nativePromise(_plugin, method, options = {}) {
      current.calls.push({ method, ...options });
      return current[method](JSON.parse(JSON.stringify(options)));
    },
    nativeCallback(_plugin, method, { eventName, callbackId }, callback) {
      if (method === 'removeListener') return listeners.delete(callbackId);
      listeners.set(++lastId, { eventName, callback });
      return lastId;
    },
  };
}

/** A phone with one device near it. The latest one made is the one that the plugin talks to. */
export class Phone {
  calls = [];
  /** What `initialize` fails with, if anything. */
  refusal;
  #known = false;
  #table = [];
  #stopScan;

  constructor(device, system = 'ios') {
    this.device = device;
    this.isIos = system === 'ios';
    this.id = this.isIos ? IOS_ID : ANDROID_ID;
    // Android allows one operation at a time.
    this.air = new VirtualRadio([device], { latency: 1, overlap: this.isIos });
    this.air.listen((event) => this.#follow(event));
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    current = this;
  }

  called(method) {
    return this.calls.filter((call) => call.method === method);
  }

  async emit(name, data) {
    await nextTask();
    for (const { eventName, callback } of [...listeners.values()]) {
      if (eventName === name && current === this) callback(data);
    }
  }

  initialize() {
    if (this.refusal) throw new Error(this.refusal);
  }

  isEnabled() {
    return { value: this.air.powered };
  }

  startEnabledNotifications() {}

  stopEnabledNotifications() {}

  async requestLEScan() {
    if (this.#stopScan) {
      this.stopLEScan();
      throw new Error('Already scanning. Stopping now.');
    }
    this.#stopScan = await this.air.scan();
  }

  stopLEScan() {
    this.#stopScan?.();
    this.#stopScan = undefined;
  }

  getDevices({ deviceIds }) {
    this.#known ||= deviceIds.includes(this.id);
    return { devices: [] };
  }

  async connect() {
    if (!this.#known)
      throw new Error("Device not found. Call 'requestDevice', 'requestLEScan' or 'getDevices' first.");
    await this.air.connect(VIRTUAL_ID).catch(() => Promise.reject(new Error('Failed to connect.')));
    this.#table = await this.air.discover(VIRTUAL_ID);
  }

  async disconnect() {
    // iOS does not cancel an attempt.
    if (this.isIos && !this.device.connected) return;
    await this.air.disconnect(VIRTUAL_ID);
    await this.emit(`disconnected|${this.id}`);
  }

  getServices() {
    const describe = ({ uuid, properties, descriptors }) => ({
      uuid,
      properties: { broadcast: false, ...Object.fromEntries(properties.map((name) => [name, true])) },
      descriptors: descriptors.map((descriptor) => ({ uuid: descriptor.uuid })),
    });
    return {
      services: this.#table.map(({ uuid, characteristics }) => ({
        uuid,
        characteristics: characteristics.map(describe),
      })),
    };
  }

  async read(options) {
    const value = toHex(await this.#operate('read', options));
    // iOS cannot tell the answer to a read from a notification, and reports it as both.
    if (this.isIos && this.device.isSubscribed(options.characteristic)) {
      this.emit(`notification|${this.id}|${options.service}|${options.characteristic}`, { value });
    }
    return { value };
  }

  async readDescriptor(options) {
    return { value: toHex(await this.#operate('read', options)) };
  }

  write(options) {
    return this.#operate('write', options, fromHex(options.value), true);
  }

  writeDescriptor(options) {
    return this.write(options);
  }

  writeWithoutResponse(options) {
    const writing = this.#operate('write', options, fromHex(options.value), false);
    // iOS answers at once.
    if (!this.isIos) return writing;
    writing.catch(() => {});
  }

  startNotifications(options) {
    return this.#operate('subscribe', options);
  }

  stopNotifications(options) {
    return this.#operate('unsubscribe', options);
  }

  async #operate(method, { service, characteristic, descriptor }, ...args) {
    if (!this.device.connected) throw new Error('Not connected to device.');
    const named = (list, wanted) => list.find(({ uuid }) => uuid === wanted);
    const found = named(named(this.#table, service).characteristics, characteristic);
    const { id } = descriptor ? named(found.descriptors, descriptor) : found;
    return this.air[method](VIRTUAL_ID, id, ...args).catch((error) =>
      Promise.reject(new Error(this.#words(method, error))),
    );
  }

  #words(method, { code, message }) {
    if (!this.isIos) {
      if (method === 'read') return 'Reading characteristic failed.';
      return `Writing characteristic failed with status code ${code === 'invalid-value' ? 13 : 201}.`;
    }
    if (/Not paired/.test(message)) return 'Encryption is insufficient.';
    if (code === 'invalid-value') return "The value's length is invalid.";
    return code === 'not-permitted' ? 'Reading is not permitted.' : 'Unknown ATT error.';
  }

  #follow(event) {
    if (event.type === 'availability') this.emit('onEnabledChanged', { value: event.available });
    if (event.type === 'disconnected') this.emit(`disconnected|${this.id}`);
    if (event.type === 'advertisement') this.#report(event.advertisement);
    if (event.type !== 'value') return;
    for (const { uuid, characteristics } of this.#table) {
      const found = characteristics.find(({ id }) => id === event.attribute);
      if (found) this.emit(`notification|${this.id}|${uuid}|${found.uuid}`, { value: toHex(event.value) });
    }
  }

  #report({ name, rssi, services, manufacturerData, serviceData }) {
    this.#known = true;
    this.emit('onScanResult', {
      device: { deviceId: this.id, name: 'An old name' },
      localName: name,
      rssi,
      txPower: 127,
      uuids: services,
      manufacturerData: inHex(manufacturerData),
      serviceData: inHex(serviceData),
    });
  }
}
