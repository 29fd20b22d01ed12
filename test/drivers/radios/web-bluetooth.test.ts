import assert from 'node:assert/strict';
import { once } from 'node:events';
import { describe, it } from 'node:test';
import { CandleDriver } from '../../../drivers/index.js';
import {
  BluetoothUUID,
  createBluetooth,
  installBluetooth,
  VirtualCandle,
  VirtualDevice,
  VirtualRadio,
} from '../../../drivers/virtual.js';
import { bridgeRig } from '../../support/bridge.js';
import { CONTRACT_DEVICE, CONTRACT_REQUEST } from '../../support/radio-contract.js';
import { connectedRig, stateWhere } from '../../support/rig.js';

// What the contract cannot hold, since Chromium's emulation has no way to show it.

const NOT_AUTHORIZED = { name: 'SecurityError', message: 'GATT operation not authorized.' };

async function chosen(virtual = new VirtualDevice(CONTRACT_DEVICE), options = {}) {
  const radio = new VirtualRadio([virtual], { latency: 0, ...options });
  const bluetooth = createBluetooth(radio);
  return { virtual, radio, bluetooth, device: await bluetooth.requestDevice(CONTRACT_REQUEST) };
}

/** Each gives a function that makes the `Bluetooth` of a page that has just loaded. */
const PLACES = {
  'on one radio': () => {
    const radio = new VirtualRadio([new VirtualDevice(CONTRACT_DEVICE)], { latency: 0 });
    return () => createBluetooth(radio);
  },
  'over the bridge': async (t) => {
    const { client } = await bridgeRig(t, { devices: [new VirtualDevice(CONTRACT_DEVICE)] });
    return () => client();
  },
};

for (const [place, start] of Object.entries(PLACES)) {
  describe(`after a reload ${place}`, () => {
    it('offers a device that was chosen and never connected, with its services', async (t) => {
      const load = await start(t);
      await load().requestDevice(CONTRACT_REQUEST);
      const [device] = await load().getDevices();
      const services = await (await device.gatt.connect()).getPrimaryServices();
      assert.deepEqual([device.name, services.length], ['Contract', 1]);
      device.gatt.disconnect();
    });

    it('offers a forgotten device only once it is chosen again, and without its old services', async (t) => {
      const load = await start(t);
      const bluetooth = load();
      const device = await bluetooth.requestDevice({ ...CONTRACT_REQUEST, optionalServices: [0xab10] });
      await device.gatt.connect();
      await device.forget();
      assert.deepEqual(await load().getDevices(), []);

      await bluetooth.requestDevice(CONTRACT_REQUEST);
      const [again] = await load().getDevices();
      await again.gatt.connect();
      await again.gatt.getPrimaryService(0xab00);
      await assert.rejects(again.gatt.getPrimaryService(0xab10), { name: 'SecurityError' });
      again.gatt.disconnect();
    });
  });
}

describe('forget()', () => {
  it('ends a driver’s reconnecting, and the chooser brings the device back', async () => {
    const { driver, device } = await connectedRig(CandleDriver, new VirtualCandle());
    const ended = stateWhere(driver, ({ status }) => status === 'disconnected');
    await driver.device.forget();
    assert.deepEqual([(await ended).error.code, device.connected], ['not-permitted', false]);
    await driver.connect();
    assert.equal(device.connected, true);
    await driver.disconnect();
  });

  it('cancels a connect that is under way, even one that disconnect() cannot', async () => {
    const { device, virtual } = await chosen(undefined, {
      latency: 1,
      quirks: { uncancellableConnect: true },
    });
    const refused = assert.rejects(device.gatt.connect(), { name: 'AbortError' });
    await device.forget();
    await refused;
    assert.equal(virtual.connected, false);
  });

  it('ends the watch for advertisements, and refuses another', async () => {
    const { device } = await chosen();
    await device.watchAdvertisements();
    await device.forget();
    assert.equal(device.watchingAdvertisements, false);
    await assert.rejects(device.watchAdvertisements(), NOT_AUTHORIZED);
  });
});

describe('what a radio reports before a call has resolved', () => {
  /** Gives the order of the call's end and the first advertisement, with the clock stopped before the second. */
  async function orderOf(t, target, start) {
    t.mock.timers.enable({ apis: ['setTimeout', 'setInterval'] });
    const order = [];
    target.addEventListener('advertisementreceived', ({ name }) => order.push(name));
    await start();
    order.push('resolved');
    t.mock.timers.tick(1);
    return order;
  }

  it('follows watchAdvertisements()', async (t) => {
    const { device } = await chosen();
    assert.deepEqual(await orderOf(t, device, () => device.watchAdvertisements()), ['resolved', 'Contract']);
  });

  it('follows requestLEScan(), unless the scan has been stopped', async (t) => {
    const { bluetooth } = await chosen();
    const scan = () => bluetooth.requestLEScan({ acceptAllAdvertisements: true });
    const twice = async () => {
      (await scan()).stop();
      t.mock.timers.tick(1);
      await scan();
    };
    assert.deepEqual(await orderOf(t, bluetooth, twice), ['resolved', 'Contract']);
  });

  for (const when of ['before', 'after']) {
    it(`arrives ahead of a disconnection just ${when} the acknowledgement`, async () => {
      const feed = { uuid: 0xab05, properties: ['indicate'], subscribe: () => virtual.notify(0xab05, [7]) };
      const services = [{ uuid: 0xab00, characteristics: [feed] }];
      const { device, radio, virtual } = await chosen(new VirtualDevice({ ...CONTRACT_DEVICE, services }));
      const service = await (await device.gatt.connect()).getPrimaryService(0xab00);
      const found = await service.getCharacteristic(0xab05);
      const heard = [];
      found.addEventListener('characteristicvaluechanged', () => heard.push(found.value.getUint8(0)));
      const dropped = once(device, 'gattserverdisconnected');
      device.addEventListener('gattserverdisconnected', () => heard.push('disconnected'));

      if (when === 'before') {
        radio.inject({ on: 'subscribe', effect: 'drop-after' });
        await assert.rejects(found.startNotifications(), { name: 'NetworkError' });
      } else {
        await found.startNotifications();
        radio.drop();
      }
      await dropped;
      assert.deepEqual(heard, [7, 'disconnected']);
    });
  }
});

it('fails a request that finds nothing as a cancelled chooser, with the reason as its cause', async () => {
  const bluetooth = createBluetooth(new VirtualRadio(), { scanTimeout: 0 });
  const { name, message, cause } = await bluetooth.requestDevice(CONTRACT_REQUEST).catch((error) => error);
  assert.deepEqual(
    [name, message, cause.code],
    ['NotFoundError', 'User cancelled the requestDevice() chooser.', 'not-found'],
  );
});

describe('installBluetooth', () => {
  const globals = () =>
    ['navigator', 'BluetoothUUID'].map((name) => Object.getOwnPropertyDescriptor(globalThis, name));

  it('serves a driver that was given no Bluetooth, and leaves no trace', async () => {
    const before = globals();
    const undo = installBluetooth(createBluetooth(new VirtualRadio([new VirtualCandle()], { latency: 0 })));
    const driver = new CandleDriver();
    await driver.connect();
    assert.deepEqual([driver.state.color, globalThis.BluetoothUUID], ['#ff8800', BluetoothUUID]);
    await driver.disconnect();
    undo();
    assert.deepEqual([...globals(), globalThis.navigator?.bluetooth], [...before, undefined]);
  });

  it('puts back the one that it replaced, and undoes only once', () => {
    const [outer, inner] = [createBluetooth(new VirtualRadio()), createBluetooth(new VirtualRadio())];
    const undoOuter = installBluetooth(outer);
    const undoInner = installBluetooth(inner);
    assert.equal(navigator.bluetooth, inner);
    undoInner();
    assert.equal(navigator.bluetooth, outer);
    undoOuter();
    undoInner();
    assert.equal(globalThis.BluetoothUUID, undefined);
  });

  it('can be undone in any order', () => {
    const before = globals();
    const [first, second] = [createBluetooth(new VirtualRadio()), createBluetooth(new VirtualRadio())];
    const [undoFirst, undoSecond] = [first, second].map((bluetooth) => installBluetooth(bluetooth));
    undoFirst();
    assert.equal(navigator.bluetooth, second);
    undoSecond();
    assert.deepEqual(globals(), before);
  });

  it('says what it takes when it is given a radio', () => {
    assert.throws(() => installBluetooth(new VirtualRadio()), /createBluetooth\(radio\)/);
  });
});
