import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach } from 'node:test';
import dbus from 'dbus-native';
import { toUuid } from '../../../../drivers/core/uuid.js';
import { BluezRadio } from '../../../../drivers/radios/bluez/index.js';

export const ADAPTER = '/org/bluez/hci0';
export const ID = 'C0:FF:EE:00:00:01';
export const DEVICE = `${ADAPTER}/dev_C0_FF_EE_00_00_01`;
export const SERVICE = `${DEVICE}/service0010`;
export const CHARACTERISTIC = `${SERVICE}/char0011`;

const TYPES = {
  RSSI: 'n',
  TxPower: 'n',
  DiscoverableTimeout: 'u',
  Class: 'u',
  Percentage: 'y',
  Service: 'o',
};
const typed = (values) =>
  Object.fromEntries(
    Object.entries(values).map(([key, value]) => [
      key,
      TYPES[key] ? new dbus.Variant(TYPES[key], value) : value,
    ]),
  );

/** What a script throws to answer with an error. A short name is one of BlueZ's. */
export const failure = (name, message = name) =>
  Object.assign(new Error(message), { dbusName: name.includes('.') ? name : `org.bluez.Error.${name}` });

export const failWith = (name, message) => () => {
  throw failure(name, message);
};

export const never = () => new Promise(() => {});

/**
 * A stand-in for bluetoothd, for faults that the real one cannot be made to show. It has one adapter and one
 * device. `methods` holds what each call does, and `calls` what was called.
 */
class ScriptedDaemon {
  calls = [];
  objects = {};
  methods = {
    Connect: (path) => this.linkUp(path),
    Disconnect: (path) => this.change(path, 'Device1', { Connected: false, ServicesResolved: false }),
    Set: (path, name, key, value) => this.change(path, name.replace('org.bluez.', ''), { [key]: value }),
    GetManagedObjects: () => ['a{oa{sa{sv}}}', this.objects],
  };

  async join(busAddress) {
    this.connection = dbus.createConnection({ busAddress, plainValues: true }).on('error', () => {});
    const on = this.connection.on.bind(this.connection);
    on('message', (message) => message.type === dbus.messageType.methodCall && this.#answer(message));
    let serial = 0;
    this.send = (message) =>
      this.connection.stream.writable && this.connection.message({ ...message, serial: ++serial });
    this.call = (message) =>
      new Promise((resolve) => {
        this.send({ type: dbus.messageType.methodCall, ...message });
        const sent = serial;
        on('message', (reply) => reply.replySerial === sent && resolve(reply));
      });
    this.connection.setMaxListeners(0);
    const bus = {
      destination: 'org.freedesktop.DBus',
      path: '/org/freedesktop/DBus',
      interface: 'org.freedesktop.DBus',
    };
    await this.call({ ...bus, member: 'Hello' });
    await this.call({ ...bus, member: 'RequestName', signature: 'su', body: ['org.bluez', 0] });
  }

  /** Leaves the bus with no goodbye, as a crash does. */
  crash() {
    this.connection.stream.destroy();
  }

  called(member) {
    return this.calls.filter((call) => call.member === member);
  }

  /** Makes the next calls of a method do these things, in order, and later ones what they did before. */
  next(member, ...steps) {
    const usual = this.methods[member];
    this.methods[member] = (...args) => (steps.shift() ?? usual)?.(...args);
  }

  add(path, name, values = {}) {
    const interfaces = { [`org.bluez.${name}`]: typed(values) };
    this.objects[path] = { ...this.objects[path], ...interfaces };
    this.#signal('/', 'ObjectManager', 'InterfacesAdded', 'oa{sa{sv}}', [path, interfaces]);
  }

  change(path, name, values) {
    Object.assign(this.objects[path]?.[`org.bluez.${name}`] ?? {}, typed(values));
    this.#signal(path, 'Properties', 'PropertiesChanged', 'sa{sv}as', [
      `org.bluez.${name}`,
      typed(values),
      [],
    ]);
  }

  remove(path) {
    this.#signal('/', 'ObjectManager', 'InterfacesRemoved', 'oas', [path, Object.keys(this.objects[path])]);
    delete this.objects[path];
  }

  addAdapter(path = ADAPTER, values = {}) {
    const names = { Address: `00:00:00:00:00:0${path.at(-1)}`, Name: 'host', Alias: 'host' };
    this.add(path, 'Adapter1', {
      ...names,
      Powered: true,
      Discoverable: false,
      DiscoverableTimeout: 180,
      Discovering: false,
      ...values,
    });
    this.add(path, 'LEAdvertisingManager1', { SupportedIncludes: ['tx-power'] });
  }

  addDevice(values = {}, id = ID) {
    const flags = {
      Connected: false,
      ServicesResolved: false,
      Paired: false,
      Trusted: false,
      Blocked: false,
    };
    this.add(`${ADAPTER}/dev_${id.replaceAll(':', '_')}`, 'Device1', {
      Address: id,
      Alias: id,
      ...flags,
      ...values,
    });
  }

  addTable() {
    this.add(SERVICE, 'GattService1', { UUID: toUuid(0xab00), Primary: true });
    this.add(CHARACTERISTIC, 'GattCharacteristic1', {
      UUID: toUuid(0xab01),
      Service: SERVICE,
      Flags: ['read', 'write', 'notify'],
    });
  }

  linkUp(path = DEVICE) {
    this.change(path, 'Device1', { Connected: true });
    this.addTable();
    this.change(path, 'Device1', { ServicesResolved: true });
  }

  notify(...bytes) {
    this.change(CHARACTERISTIC, 'GattCharacteristic1', { Value: Uint8Array.from(bytes) });
  }

  #signal(path, name, member, signature, body) {
    this.send?.({
      type: dbus.messageType.signal,
      path,
      interface: `org.freedesktop.DBus.${name}`,
      member,
      signature,
      body,
    });
  }

  async #answer({ path, member, body = [], sender, serial }) {
    this.calls.push({ path, member, body, sender });
    const reply = { destination: sender, replySerial: serial };
    try {
      const result = await this.methods[member]?.(path, ...body);
      const [signature, value] = Array.isArray(result) ? result : [];
      this.send({
        ...reply,
        type: dbus.messageType.methodReturn,
        ...(signature && { signature, body: [value] }),
      });
    } catch ({ dbusName, message }) {
      this.send({
        ...reply,
        type: dbus.messageType.error,
        errorName: dbusName,
        signature: 's',
        body: [message],
      });
    }
  }
}

/** Gives each test a bus of its own, inside this process, with a scripted daemon on it and a radio. */
export function useScriptedDaemon() {
  const world = {};
  let broker, radios;
  world.startBus = () =>
    new Promise(
      (resolve) => (broker = dbus.createBroker().listen({ socket: join(world.folder, 'bus') }, resolve)),
    );
  world.stopBus = () => new Promise((resolve) => broker.close(resolve));
  world.startDaemon = async () => {
    const daemon = (world.daemon = new ScriptedDaemon());
    daemon.add('/org/bluez', 'AgentManager1');
    daemon.addAdapter();
    daemon.addDevice();
    await daemon.join(world.busAddress);
  };
  world.newRadio = (options) => {
    radios.push(new BluezRadio({ busAddress: world.busAddress, ...options }));
    return radios.at(-1);
  };

  beforeEach(async () => {
    world.folder = mkdtempSync(join(tmpdir(), 'ble-bus-'));
    world.busAddress = process.env.DBUS_SYSTEM_BUS_ADDRESS = `unix:path=${world.folder}/bus`;
    await world.startBus();
    await world.startDaemon();
    radios = [];
    world.radio = world.newRadio();
    const events = (world.events = []);
    world.radio.listen((event) => events.push(event));
  });
  afterEach(async () => {
    world.daemon.crash();
    await Promise.all(radios.map((radio) => radio.close()));
    await world.stopBus();
    rmSync(world.folder, { recursive: true });
  });
  return world;
}

/** Connects, and gives the id of the scripted device's characteristic. */
export async function reach(radio) {
  await radio.connect(ID);
  return (await radio.discover(ID))[0].characteristics[0].id;
}

/** Resolves when the radio has had every signal that the daemon has sent. */
export const caughtUp = (radio) => radio.adapter.configure({});
