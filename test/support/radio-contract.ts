import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { toHex } from '../../drivers/core/bytes.js';
import { VirtualDevice } from '../../drivers/radios/virtual/index.js';

/** The device that the contract runs against. Service ab10 is never granted, and ab20 is granted but absent. */
export const CONTRACT_DEVICE = {
  name: 'Contract',
  advertisement: { services: [0xab00] },
  services: [
    {
      uuid: 0xab00,
      characteristics: [
        {
          uuid: 0xab01,
          properties: ['read'],
          value: [1, 2, 3],
          descriptors: [{ uuid: 0x2901, value: [0x68, 0x69] }],
        },
        { uuid: 0xab02, properties: ['write'] },
        { uuid: 0xab03, properties: ['writeWithoutResponse'] },
        { uuid: 0xab04, properties: ['notify'] },
        { uuid: 0xab05, properties: ['indicate'] },
        { uuid: 0xfffd, properties: ['read'], value: [0] },
      ],
    },
    { uuid: 0xab10, characteristics: [{ uuid: 0xab11, properties: ['read'], value: [0] }] },
  ],
};

export const CONTRACT_REQUEST = { filters: [{ services: [0xab00] }], optionalServices: [0xab20] };

const uuid = (short) => `0000${short}-0000-1000-8000-00805f9b34fb`;
const DISCONNECTED = (what) => new RegExp(`^NetworkError: .*GATT Server is disconnected. Cannot ${what}`);

/*
 * Each case is run from its source inside a browser too, so it uses nothing but its argument. A string must
 * equal what it returns, and a pattern must match.
 */
const CASES = [
  ['names the device', async ({ device }) => [device.name, device.gatt.connected], ['Contract', true]],
  [
    'refuses a bad request with a TypeError',
    ({ bluetooth, failure }) =>
      Promise.all(
        [
          {},
          { filters: [] },
          { filters: [{}] },
          { filters: [{ namePrefix: '' }] },
          { filters: [{ services: ['AB00'] }] },
        ].map((request) => failure(() => bluetooth.requestDevice(request))),
      ),
    [
      /^TypeError: .*Either 'filters' should be present or 'acceptAllDevices' should be true/,
      /^TypeError: .*'filters' member must be non-empty/,
      /^TypeError: .*A filter must restrict the devices in some way/,
      /^TypeError: .*'namePrefix', if present, must be non-empty/,
      /^TypeError: .*Invalid Service name: 'AB00'/,
    ],
  ],
  [
    'lists granted services alone, and no blocklisted characteristic',
    async ({ device, service }) => [
      (await device.gatt.getPrimaryServices()).map((found) => found.uuid).join(),
      (await service.getCharacteristics())
        .map((found) => found.uuid.slice(4, 8))
        .sort()
        .join(),
    ],
    [uuid('ab00'), 'ab01,ab02,ab03,ab04,ab05'],
  ],
  [
    'tells a service that is not granted from one that is not there',
    async ({ device, service, failure }) => [
      await failure(() => device.gatt.getPrimaryService(0xab10)),
      await failure(() => device.gatt.getPrimaryService(0xab20)),
      await failure(() => service.getCharacteristic(0xab09)),
      await failure(() => service.getCharacteristic(0xfffd)),
    ],
    [
      /^SecurityError: Origin is not allowed to access the service/,
      `NotFoundError: No Services matching UUID ${uuid('ab20')} found in Device.`,
      `NotFoundError: No Characteristics matching UUID ${uuid('ab09')} found in Service with UUID ${uuid('ab00')}.`,
      /^SecurityError: getCharacteristic\(s\) called with blocklisted UUID/,
    ],
  ],
  [
    'gives one object for an attribute, with its properties',
    async ({ service }) => {
      const found = await service.getCharacteristic(0xab03);
      const { read, write, writeWithoutResponse } = found.properties;
      return [found === (await service.getCharacteristic(0xab03)), read, write, writeWithoutResponse];
    },
    [true, false, false, true],
  ],
  [
    'fires the change event on a read, with the view that it returns',
    async ({ service, hex }) => {
      const found = await service.getCharacteristic(0xab01);
      const seen = [];
      found.addEventListener('characteristicvaluechanged', (event) => seen.push(event.target.value));
      const value = await found.readValue();
      return [hex(value), seen.length, seen[0] === value];
    },
    ['010203', 1, true],
  ],
  [
    'writes exactly the viewed bytes, with and without response',
    async ({ service, peripheral }) => {
      const buffer = Uint8Array.of(9, 1, 2, 9);
      await (await service.getCharacteristic(0xab02)).writeValueWithResponse(buffer.subarray(1, 3));
      await (await service.getCharacteristic(0xab03)).writeValueWithoutResponse(buffer.subarray(2, 3));
      return peripheral.writes(2);
    },
    ['ab02 0102', 'ab03 02'],
  ],
  [
    'enforces properties',
    async ({ service, failure }) => {
      const [readable, writable] = [
        await service.getCharacteristic(0xab01),
        await service.getCharacteristic(0xab02),
      ];
      return [
        await failure(() => writable.readValue()),
        await failure(() => readable.writeValueWithResponse(Uint8Array.of(1))),
        await failure(() => readable.startNotifications()),
      ];
    },
    [
      'NotSupportedError: GATT operation not permitted.',
      'NotSupportedError: GATT operation not permitted.',
      'NotSupportedError: GATT Error: Not supported.',
    ],
    'refuse',
  ],
  [
    'refuses more than 512 bytes',
    async ({ service, failure }) => {
      const found = await service.getCharacteristic(0xab02);
      return [await failure(() => found.writeValueWithResponse(new Uint8Array(513)))];
    },
    [/^InvalidModificationError: .*Value can't exceed 512 bytes/],
  ],
  [
    'refuses a second operation while one is under way',
    async ({ service, failure }) => {
      const found = await service.getCharacteristic(0xab02);
      return Promise.all(
        [1, 2].map((byte) => failure(() => found.writeValueWithResponse(Uint8Array.of(byte)))),
      );
    },
    ['no failure', 'NetworkError: GATT operation already in progress.'],
    'refuse',
  ],
  [
    'reads a descriptor, and bars writing the client configuration',
    async ({ service, failure, hex }) => {
      const description = await (await service.getCharacteristic(0xab01)).getDescriptor(0x2901);
      const configuration = await (await service.getCharacteristic(0xab04)).getDescriptor(0x2902);
      return [
        hex(await description.readValue()),
        await failure(() => configuration.writeValue(Uint8Array.of(1, 0))),
      ];
    },
    ['6869', /^SecurityError: .*blocklisted object marked exclude-writes/],
  ],
  [
    'starts and stops notifications, however often it is asked',
    async ({ service }) => {
      const found = await service.getCharacteristic(0xab04);
      const results = [];
      for (const step of ['start', 'start', 'stop', 'stop'])
        results.push((await found[`${step}Notifications`]()) === found);
      return results;
    },
    [true, true, true, true],
  ],
  [
    'delivers notifications and indications once each, in order',
    async ({ service, peripheral, hex }) => {
      const seen = [];
      for (const short of [0xab04, 0xab05]) {
        const found = await service.getCharacteristic(short);
        await found.startNotifications();
        await found.startNotifications();
        for (const byte of [1, 1, 2]) {
          const arrived = new Promise(
            (resolve) => (found.oncharacteristicvaluechanged = () => resolve(seen.push(hex(found.value)))),
          );
          await peripheral.notify(short, [byte]);
          await arrived;
        }
      }
      return [seen.join()];
    },
    ['01,01,02,01,01,02'],
    'notify',
  ],
  [
    'fires its event inside disconnect(), and ends the handles with the link',
    async ({ device, service, failure }) => {
      const found = await service.getCharacteristic(0xab01);
      let events = 0;
      device.addEventListener('gattserverdisconnected', () => events++, { once: true });
      device.gatt.disconnect();
      const results = [events, device.gatt.connected];
      results.push(
        await failure(() => found.readValue()),
        await failure(() => device.gatt.getPrimaryService(0xab00)),
      );
      await device.gatt.connect();
      return [
        ...results,
        await failure(() => found.readValue()),
        await failure(() => service.getCharacteristic(0xab01)),
      ];
    },
    [
      1,
      false,
      DISCONNECTED('perform GATT operations'),
      DISCONNECTED('retrieve services'),
      /^InvalidStateError: .*Characteristic with UUID .* is no longer valid/,
      /^InvalidStateError: .*Service with UUID .* is no longer valid/,
    ],
  ],
  [
    'reports a link that the device ends',
    async ({ device, service, peripheral, failure }) => {
      const found = await service.getCharacteristic(0xab01);
      const dropped = new Promise((resolve) =>
        device.addEventListener('gattserverdisconnected', resolve, { once: true }),
      );
      await peripheral.drop();
      await dropped;
      return [device.gatt.connected, await failure(() => found.readValue())];
    },
    [false, DISCONNECTED('perform GATT operations')],
  ],
  [
    'has read-only attributes, which JSON leaves out, and the names that keep Vue from wrapping it',
    async ({ bluetooth, device, service }) => {
      const found = await service.getCharacteristic(0xab01);
      const descriptor = await found.getDescriptor(0x2901);
      const objects = [bluetooth, device, device.gatt, service, found, descriptor];
      const attributes = [
        [device, 'id', 'name', 'gatt'],
        [device.gatt, 'device', 'connected'],
        [service, 'device', 'uuid', 'isPrimary'],
        [found, 'service', 'uuid', 'properties', 'value'],
        [descriptor, 'characteristic', 'uuid', 'value'],
      ];
      return [
        JSON.stringify(objects),
        objects.map((object) => Object.prototype.toString.call(object).slice(8, -1)).join(),
        attributes
          .flatMap(([object, ...names]) => names.filter((name) => Reflect.set(object, name, 1)))
          .join(),
      ];
    },
    [
      '[{},{},{},{},{},{}]',
      'Bluetooth,BluetoothDevice,BluetoothRemoteGATTServer,BluetoothRemoteGATTService,' +
        'BluetoothRemoteGATTCharacteristic,BluetoothRemoteGATTDescriptor',
      '',
    ],
  ],
  [
    'has handlers that start as null, and a disconnection that says it bubbles',
    async ({ device, service }) => {
      const found = await service.getCharacteristic(0xab01);
      const results = [device.ongattserverdisconnected, found.oncharacteristicvaluechanged];
      found.oncharacteristicvaluechanged = (event) => results.push(event.bubbles);
      device.ongattserverdisconnected = (event) => results.push(event.bubbles, event.target === device);
      await found.readValue();
      device.gatt.disconnect();
      device.ongattserverdisconnected = null;
      return results;
    },
    [null, null, false, true, true],
  ],
  [
    'bars a filter for what is blocklisted, once the request is well formed',
    ({ bluetooth, failure }) => {
      const iBeacon = { manufacturerData: [{ companyIdentifier: 0x004c, dataPrefix: Uint8Array.of(2) }] };
      const requests = [
        { filters: [{ services: ['human_interface_device'] }] },
        { filters: [iBeacon] },
        { filters: [{ services: ['human_interface_device'] }, {}] },
      ];
      return Promise.all(requests.map((request) => failure(() => bluetooth.requestDevice(request))));
    },
    [
      /^SecurityError: .*filter containing a blocklisted UUID/,
      /^SecurityError: .*filter containing a blocklisted UUID/,
      /^TypeError: .*A filter must restrict the devices in some way/,
    ],
  ],
  [
    'takes a blocklisted exclusion, a mask that is wider than the blocklist, and any iterable',
    async ({ device, choose }) => {
      const dataPrefix = Uint8Array.of(2);
      const wider = { companyIdentifier: '76', dataPrefix, mask: Uint8Array.of(0x0f) };
      const chosen = await choose({
        filters: new Set([{ services: new Set([0xab00]) }, { manufacturerData: [wider] }]),
        exclusionFilters: [
          { services: ['human_interface_device'] },
          { manufacturerData: [{ companyIdentifier: 0x004c, dataPrefix }] },
        ],
      });
      return [chosen === device];
    },
    [true],
    'choose again',
  ],
  [
    'names the highest attribute that the device has removed',
    async ({ service, peripheral, failure }) => {
      const [readable, writable, notifying] = [
        await service.getCharacteristic(0xab01),
        await service.getCharacteristic(0xab02),
        await service.getCharacteristic(0xab04),
      ];
      const descriptor = await readable.getDescriptor(0x2901);
      await peripheral.remove(0x2901);
      const results = [await failure(() => descriptor.readValue())];
      await peripheral.remove(0xab01);
      results.push(
        await failure(() => descriptor.readValue()),
        await failure(() => readable.getDescriptors()),
      );
      await peripheral.remove(0xab00);
      results.push(
        await failure(() => descriptor.writeValue(Uint8Array.of(1))),
        await failure(() => readable.readValue()),
        await failure(() => writable.writeValueWithResponse(Uint8Array.of(1))),
        await failure(() => notifying.getDescriptors()),
        await failure(() => notifying.startNotifications()),
        await failure(() => service.getCharacteristics()),
      );
      await peripheral.restore();
      return results;
    },
    ['Descriptor', 'Characteristic', 'Characteristic', ...Array(6).fill('Service')].map(
      (kind) => `InvalidStateError: GATT ${kind} no longer exists.`,
    ),
    'change its table',
  ],
  [
    'is available while its adapter is off',
    async ({ bluetooth, peripheral }) => {
      const results = [await bluetooth.getAvailability()];
      await peripheral.setPowered(false);
      results.push(await bluetooth.getAvailability());
      await peripheral.setPowered(true);
      return results;
    },
    [true, true],
    'switch its adapter',
  ],
  // It comes last, since it leaves the device forgotten.
  [
    'revokes the permission on forget()',
    async ({ bluetooth, device, failure }) => {
      const isOffered = async () => (await bluetooth.getDevices()).some(({ id }) => id === device.id);
      const wasOffered = await isOffered();
      const dropped = new Promise((resolve) => (device.ongattserverdisconnected = resolve));
      await device.forget();
      await dropped;
      return [
        wasOffered,
        await isOffered(),
        device.gatt.connected,
        await failure(() => device.gatt.connect()),
        await failure(() => device.forget()),
      ];
    },
    [true, false, false, 'SecurityError: GATT operation not authorized.', 'no failure'],
    'forget',
  ],
];

/** What a rig can do only if it says so. */
export const EXTRAS = ['change its table', 'switch its adapter'];

/** Removes the attribute with that UUID. The rest stay the same objects, and so keep their ids. */
function removeFrom(virtual, short) {
  const keep = (attributes) => attributes?.filter(({ uuid }) => uuid !== short);
  for (const service of virtual.services) {
    service.characteristics = keep(service.characteristics);
    for (const characteristic of service.characteristics) {
      characteristic.descriptors = keep(characteristic.descriptors);
    }
  }
  virtual.setServices(keep(virtual.services));
}

/** Connects, and runs one case. Like the cases, it may be run from its source. */
export async function runCase(run, bluetooth, device, peripheral) {
  await device.gatt.connect();
  return run({
    bluetooth,
    device,
    peripheral,
    choose: peripheral.choose ?? ((request) => bluetooth.requestDevice(request)),
    service: await device.gatt.getPrimaryService(0xab00),
    failure: async (action) => {
      try {
        await action();
        return 'no failure';
      } catch (error) {
        return `${error.name}: ${error.message}`;
      }
    },
    hex: (view) =>
      [...new Uint8Array(view.buffer, view.byteOffset, view.byteLength)]
        .map((byte) => byte.toString(16).padStart(2, '0'))
        .join(''),
  });
}

/** Declares the contract's tests. `execute(run)` runs a case; `cannot` names what the rig has no way to do. */
export function contractTests(execute, cannot = []) {
  for (const [name, run, expected, needs] of CASES) {
    it(name, { skip: cannot.includes(needs) && `the rig cannot ${needs}` }, async () => {
      const results = await execute(run);
      assert.equal(results.length, expected.length);
      expected.forEach((want, at) =>
        (want instanceof RegExp ? assert.match : assert.equal)(results[at], want),
      );
    });
  }
}

/**
 * Declares the contract's tests for one of our radios. `start(virtualDevice)` puts the device on the air and
 * gives `{ bluetooth, drop, stop }`, where `drop` ends the link from the device's side. A rig that can do the
 * `EXTRAS` passes a shorter `cannot`, and gives `setPowered` too.
 */
export function radioContract(start, cannot = EXTRAS) {
  const virtual = new VirtualDevice(structuredClone(CONTRACT_DEVICE));
  let running, device;
  before(async () => {
    running = await start(virtual);
    device = await running.bluetooth.requestDevice(CONTRACT_REQUEST);
  });
  after(async () => {
    device?.gatt.disconnect();
    await running?.stop?.();
  });
  const peripheral = {
    drop: () => running.drop(),
    setPowered: (powered) => running.setPowered(powered),
    async remove(short) {
      removeFrom(virtual, short);
      // A round trip, behind which the news of the change has arrived.
      await running.bluetooth.getAvailability();
    },
    restore() {
      device.gatt.disconnect();
      virtual.setServices(structuredClone(CONTRACT_DEVICE.services));
    },
    async notify(short, bytes) {
      // bluetoothd can acknowledge a subscription before it tells the device, which would then send nothing.
      while (!virtual.isSubscribed(short)) await new Promise((resolve) => setTimeout(resolve, 10));
      virtual.notify(short, bytes);
    },
    async writes(count) {
      while (virtual.writes.length < count) await new Promise((resolve) => setTimeout(resolve, 10));
      return virtual.writes.map((write) => `${write.uuid.slice(4, 8)} ${toHex(write.value)}`);
    },
  };
  contractTests((run) => {
    virtual.writes.length = 0;
    return runCase(run, running.bluetooth, device, peripheral);
  }, cannot);
}
