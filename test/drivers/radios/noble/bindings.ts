// Stand-ins for noble's native bindings, on a virtual radio. Their habits were read from noble's source.
import { EventEmitter } from 'node:events';
import { NobleRadio } from '../../../../drivers/radios/noble/index.js';
import { shortUuid } from '../../../../drivers/core/uuid.js';
import { VirtualRadio } from '../../../../drivers/radios/virtual/index.js';
import { requireNoble } from '../../../noble/install.mjs';

// The class alone. The package's entry would make an object for this machine's adapter.
const Noble = requireNoble('@stoprocent/noble/lib/noble.js');

/** noble takes only hex for an id. */
const hexId = (id) => Buffer.from(id).toString('hex');
const virtualId = (id) => Buffer.from(id, 'hex').toString();

export const FIRST_ID = hexId('virtual-1');

class Bindings extends EventEmitter {
  calls = [];
  state = 'poweredOn';
  tables = new Map();
  stopScan;

  constructor(air) {
    super();
    this.air = air;
    air.listen((event) => this.follow(event));
  }

  uuid(full) {
    return shortUuid(full).replaceAll('-', '');
  }

  start() {
    this.calls.push('start');
    setImmediate(() => this.emit('stateChange', this.state));
  }

  stop() {
    this.calls.push('stop');
    this.stopScan?.();
  }

  follow(event) {
    if (event.type === 'advertisement') this.report(event.advertisement);
    if (event.type === 'disconnected') this.emit('disconnect', hexId(event.device));
    if (event.type === 'value') {
      const id = hexId(event.device);
      this.deliver(id, this.pathOf(id, event.attribute), event.value, true);
    }
    if (event.type === 'availability') {
      this.stopScan?.();
      this.stopScan = undefined;
      this.emit('stateChange', event.available ? 'poweredOn' : 'poweredOff');
    }
  }

  report({ id, name, rssi, services, manufacturerData, serviceData }) {
    const [company, data] = Object.entries(manufacturerData)[0] ?? [];
    const advertisement = {
      localName: name,
      txPowerLevel: 127,
      serviceUuids: services.map((uuid) => this.uuid(uuid)),
      manufacturerData: data && Buffer.from([company & 0xff, company >> 8, ...data]),
      serviceData: Object.entries(serviceData).map(([uuid, bytes]) => ({
        uuid: this.uuid(uuid),
        data: Buffer.from(bytes),
      })),
    };
    this.emit('discover', hexId(id), '', 'unknown', true, advertisement, rssi, true);
  }

  async startScanning() {
    this.calls.push('startScanning');
    this.stopScan ??= await this.air.scan();
    this.emit('scanStart');
  }

  stopScanning() {
    this.calls.push('stopScanning');
    this.stopScan?.();
    this.stopScan = undefined;
    this.emit('scanStop');
  }

  connect(id) {
    this.calls.push('connect');
    this.air.connect(virtualId(id)).then(
      () => this.emit('connect', id),
      () => this.emit('connect', id, new Error('connection failed')),
    );
  }

  cancelConnect(id) {
    this.calls.push('cancelConnect');
    this.air.disconnect(virtualId(id));
  }

  /** It takes a while, and is never answered if there is no link. */
  async disconnect(id) {
    this.calls.push('disconnect');
    if (!this.air.devices.some(({ connected }) => connected)) return;
    await new Promise(setImmediate);
    await this.air.disconnect(virtualId(id));
    this.emit('disconnect', id);
  }

  find(id, ...[service, characteristic, descriptor]) {
    const named = (list, uuid) => list.findLast((each) => this.uuid(each.uuid) === uuid);
    const found = named(this.tables.get(id), service);
    if (!characteristic) return found;
    const inner = named(found.characteristics, characteristic);
    return descriptor ? named(inner.descriptors, descriptor) : inner;
  }

  pathOf(id, attribute) {
    for (const service of this.tables.get(id)) {
      const found = service.characteristics.find((each) => each.id === attribute);
      if (found) return [this.uuid(service.uuid), this.uuid(found.uuid)];
    }
  }

  async discoverServices(id) {
    const table = await this.air.discover(virtualId(id)).catch(() => undefined);
    if (!table)
      return this.emit(
        'servicesDiscover',
        id,
        [],
        new Error('Device unreachable while discovering services'),
      );
    this.tables.set(id, table);
    this.emit(
      'servicesDiscover',
      id,
      table.map(({ uuid }) => this.uuid(uuid)),
    );
  }

  discoverCharacteristics(id, service) {
    const found = this.find(id, service).characteristics.map(({ uuid, properties }) => ({
      uuid: this.uuid(uuid),
      properties: [...properties, 'extendedProperties'],
    }));
    this.emit('characteristicsDiscover', id, service, found);
  }

  discoverDescriptors(id, ...path) {
    const found = this.find(id, ...path).descriptors.map(({ uuid }) => this.uuid(uuid));
    this.emit('descriptorsDiscover', id, ...path, found);
  }

  /** Runs an operation on the air, and gives `{ value }` or `{ error }` in Apple's words. */
  async attempt(method, id, path, ...args) {
    try {
      return { value: await this.air[method](virtualId(id), this.find(id, ...path).id, ...args) };
    } catch ({ code, message }) {
      if (/Not paired/.test(message)) return { error: new Error('Authentication is insufficient.') };
      if (code === 'invalid-value') return { error: new Error("The value's length is invalid.") };
      if (code !== 'not-permitted') return { error: new Error('Unknown ATT error.') };
      return { error: new Error(`${method === 'read' ? 'Reading' : 'Writing'} is not permitted.`) };
    }
  }

  deliver(id, path, value, isNotification, error) {
    this.emit('read', id, ...path, Buffer.from(value ?? []), isNotification, error);
  }

  async read(id, ...path) {
    const { value, error } = await this.attempt('read', id, path);
    this.deliver(id, path, value, false, error);
  }

  async write(id, service, characteristic, data, withoutResponse) {
    const { error } = await this.attempt('write', id, [service, characteristic], data, !withoutResponse);
    this.acknowledge(id, [service, characteristic], error);
  }

  acknowledge(id, path, error) {
    this.emit('write', id, ...path, error);
  }

  async notify(id, service, characteristic, on) {
    const { error } = await this.attempt(on ? 'subscribe' : 'unsubscribe', id, [service, characteristic]);
    this.emit('notify', id, service, characteristic, on, error);
  }

  async readValue(id, ...path) {
    const { value, error } = await this.attempt('read', id, path);
    this.emit('valueRead', id, ...path, this.descriptorValue(path[2], Buffer.from(value ?? [])), error);
  }

  descriptorValue(_uuid, value) {
    return value;
  }

  async writeValue(id, service, characteristic, descriptor, data) {
    const path = [service, characteristic, descriptor];
    this.emit('valueWrite', id, ...path, (await this.attempt('write', id, path, data, true)).error);
  }
}

export class MacBindings extends Bindings {
  /** One flag for every device. */
  pendingRead = false;

  read(id, ...path) {
    this.pendingRead = true;
    return super.read(id, ...path);
  }

  deliver(id, path, value, _isNotification, error) {
    const device = this.air.devices[Number(virtualId(id).split('-')[1]) - 1];
    const isNotification = !this.pendingRead && device.isSubscribed(this.find(id, ...path).uuid);
    this.pendingRead = false;
    super.deliver(id, path, value, isNotification, error);
  }

  /** A write without response is acknowledged at once. */
  write(id, service, characteristic, data, withoutResponse) {
    if (!withoutResponse) return super.write(id, service, characteristic, data, false);
    this.attempt('write', id, [service, characteristic], data, false);
    this.acknowledge(id, [service, characteristic]);
  }

  descriptorValue(uuid, value) {
    return uuid === '2902' ? Buffer.from(String(value.readUInt16LE())) : value;
  }
}

export class WindowsBindings extends Bindings {
  /** How many discoveries are to be cut short by a disconnection that did not happen. */
  falseDisconnects = 0;

  /** There is a device object, and no link yet. */
  connect(id) {
    this.calls.push('connect');
    setImmediate(() => this.emit('connect', id));
  }

  async discoverServices(id) {
    await this.air.connect(virtualId(id)).catch(() => {});
    if (this.falseDisconnects-- > 0) this.emit('disconnect', id);
    else await super.discoverServices(id);
  }

  async disconnect(id) {
    this.calls.push('disconnect');
    await this.air.disconnect(virtualId(id));
    this.emit('disconnect', id);
  }

  /** A write that the device refused is reported as a success. */
  acknowledge(id, path) {
    super.acknowledge(id, path);
  }
}

export class HciBindings extends Bindings {
  /** How many attempts are to fail as one does straight after a disconnection. */
  notEstablished = 0;

  uuid(full) {
    return super.uuid(full).replace(/^0(?=.{3}$)/, '');
  }

  connect(id, parameters) {
    this.mtu = parameters.mtu;
    this.stopScanning();
    if (this.notEstablished-- <= 0) return super.connect(id);
    setImmediate(() => this.emit('connect', id, new Error('Connection Failed to be Established (0x3e)')));
  }

  write(id, service, characteristic, data, withoutResponse) {
    // It throws for what is not a Buffer.
    data.readUInt8(0);
    return super.write(id, service, characteristic, data, withoutResponse);
  }

  /** A write that the device refused is never answered. */
  acknowledge(id, path, error) {
    if (!error) super.acknowledge(id, path);
  }
}

/** A NobleRadio on the real Noble class, with these devices on the air. */
export function nobleOn(BindingsClass, devices, options) {
  const air = new VirtualRadio(devices, { latency: 1, overlap: true });
  const bindings = new BindingsClass(air);
  const noble = new Noble(bindings);
  return { air, bindings, noble, radio: new NobleRadio(noble, options) };
}
