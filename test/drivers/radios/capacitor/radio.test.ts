import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { beforeEach, describe, it } from 'node:test';
import { CapacitorRadio, createBluetooth } from '../../../../components/capacitor/index.js';
import { toUuid } from '../../../../drivers/core/uuid.js';
import { eventually } from '../../../bluez/eventually.js';
import { lostLinkTests } from '../../../support/driver-cases.js';
import { at, eventsOf, sensor } from '../../../support/library-radio.js';
import { radioContract } from '../../../support/radio-contract.js';
import { ANDROID_ID, installNativeBridge, IOS_ID as ID, Phone } from './phone.js';

installNativeBridge();
const { BleClient } = createRequire(import.meta.url)('@capacitor-community/bluetooth-le');

const KEY = 'ble-elements:capacitor-devices';
const stored = new Map();
globalThis.localStorage = {
  getItem: (key) => stored.get(key) ?? null,
  setItem: (key, text) => stored.set(key, text),
};

for (const system of ['ios', 'android']) {
  function start(device) {
    const { air } = new Phone(device, system);
    const radio = new CapacitorRadio(BleClient);
    return {
      bluetooth: createBluetooth(radio),
      drop: () => air.drop(),
      async setPowered(powered) {
        air.powered = powered;
        await new Promise((resolve) => radio.listen(({ available }) => available === powered && resolve()));
      },
      stop: () => radio.close(),
    };
  }

  describe(`the radio contract, on BleClient with the habits of ${system}`, () => {
    radioContract(start, ['change its table']);
  });

  describe(`drivers, on BleClient with the habits of ${system}`, () => {
    lostLinkTests((t, device) => {
      const running = start(device);
      t.after(running.stop);
      return running;
    });
  });
}

describe('CapacitorRadio', () => {
  beforeEach(() => {
    stored.clear();
    BleClient.enableQueue();
  });

  function start(t, system, options) {
    const phone = new Phone(sensor(), system);
    const radio = new CapacitorRadio(BleClient, options);
    t.after(() => radio.close());
    return { phone, radio, ...eventsOf(radio) };
  }

  it('asks for permission only when it has to, and again after a refusal', async (t) => {
    const { phone, radio } = start(t, 'android', { androidNeverForLocation: true });
    const bluetooth = createBluetooth(radio);
    assert.deepEqual([await bluetooth.getAvailability(), await bluetooth.getDevices()], [true, []]);
    assert.deepEqual(phone.calls, []);
    phone.refusal = 'Permission denied.';
    await assert.rejects(radio.scan(), { code: 'blocked', message: /phone’s settings/ });
    phone.refusal = undefined;
    await radio.scan();
    assert.equal(phone.called('initialize')[1].androidNeverForLocation, true);
  });

  it('explains a simulator, Bluetooth that is off, and a wrong argument', async (t) => {
    const { phone, radio } = start(t);
    phone.refusal = 'BLE unsupported';
    await assert.rejects(radio.scan(), { code: 'unsupported', message: /simulator/ });
    assert.equal(await radio.hasAdapter(), false);
    phone.refusal = undefined;
    phone.air.powered = false;
    await assert.rejects(radio.connect(ID), { code: 'no-adapter' });
    assert.throws(() => new CapacitorRadio(), /takes the BleClient/);
  });

  it('shares one scan, and describes what it hears', async (t) => {
    const { phone, radio, ofType } = start(t);
    await Promise.all([radio.scan(), radio.scan()]);
    const { rssi, ...rest } = (await eventually(() => ofType('advertisement')[0])).advertisement;
    assert.ok(rssi < 0);
    assert.deepEqual(rest, {
      id: ID,
      name: 'Sensor',
      txPower: undefined,
      services: [toUuid(0x0a00)],
      manufacturerData: { 0x0499: Uint8Array.of(5, 6) },
      serviceData: { [toUuid(0xfcd2)]: Uint8Array.of(7) },
    });
    assert.deepEqual(phone.called('requestLEScan'), [{ method: 'requestLEScan', allowDuplicates: true }]);
  });

  it('lists a connected device in a scan, though it no longer advertises', async (t) => {
    const { phone, radio, ofType } = start(t);
    await radio.connect(ID);
    phone.requestLEScan = () => {};
    await radio.scan();
    assert.deepEqual(
      ofType('advertisement').map(({ advertisement }) => advertisement.id),
      [ID],
    );
  });

  it('gives the plugin longer than it allows itself', async (t) => {
    const { phone, radio } = start(t, 'ios', { timeout: 20_000 });
    await radio.connect(ID);
    await radio.read(ID, at(0x0a01));
    await radio.write(ID, at(0x0a01), Uint8Array.of(1), true);
    await radio.subscribe(ID, at(0x0a01));
    const timeouts = ['connect', 'read', 'write', 'startNotifications'].map(
      (name) => phone.called(name)[0].timeout,
    );
    assert.deepEqual(timeouts, [25_000, 25_000, 25_000, 25_000]);
  });

  it('does not wait behind a pending attempt, and closes the link that iOS makes all the same', async (t) => {
    const { phone, radio, ofType } = start(t);
    phone.air.setConditions({ inRange: false });
    const cancelled = assert.rejects(radio.connect(ID), { code: 'cancelled' });
    await eventually(() => phone.called('connect').length);
    await radio.disconnect(ID);
    await cancelled;
    assert.equal(phone.called('disconnect').length, 1);
    phone.air.setConditions({ inRange: true });
    await eventually(() => phone.called('disconnect').length === 2 && !phone.device.connected);
    assert.deepEqual(ofType('disconnected'), []);
  });

  it('keeps that link if it is wanted again', async (t) => {
    const { phone, radio } = start(t);
    phone.air.setConditions({ inRange: false });
    radio.connect(ID).catch(() => {});
    await eventually(() => phone.called('connect').length);
    await radio.disconnect(ID);
    const connecting = radio.connect(ID);
    await eventually(() => phone.called('connect').length === 2);
    phone.air.setConditions({ inRange: true });
    await connecting;
    assert.deepEqual(await radio.read(ID, at(0x0a01)), Uint8Array.of(1));
  });

  it('connects straight after a disconnection, of which it reports nothing', async (t) => {
    const { radio, ofType } = start(t);
    await radio.connect(ID);
    await Promise.all([radio.disconnect(ID), radio.connect(ID)]);
    assert.deepEqual([await radio.read(ID, at(0x0a01)), ofType('disconnected')], [Uint8Array.of(1), []]);
  });

  for (const [system, id] of Object.entries({ ios: ID, android: ANDROID_ID })) {
    it(`reports no read as a notification on ${system}, and loses none that equals one`, async (t) => {
      const { phone, radio, values } = start(t, system);
      await radio.connect(id);
      await radio.subscribe(id, at(0x0a01));
      await radio.read(id, at(0x0a01));
      for (const byte of [1, 3]) phone.device.notify(0x0a01, [byte]);
      await eventually(() => values().includes(3));
      assert.deepEqual(values(), [1, 3]);
    });
  }

  it('gives Android one operation at a time', async (t) => {
    const { radio } = start(t, 'android');
    await radio.connect(ANDROID_ID);
    const answers = await Promise.all([0x0a01, 0x0a02].map((uuid) => radio.read(ANDROID_ID, at(uuid))));
    assert.deepEqual(answers, [Uint8Array.of(1), Uint8Array.of(2)]);
  });

  it('gives each of the plugin’s sentences its code', async (t) => {
    const { phone, radio } = start(t);
    await radio.connect(ID);
    for (const [words, code] of Object.entries({
      'Not connected to device.': 'disconnected',
      'Read timeout.': 'timeout',
      'Characteristic not found.': 'not-found',
      'Reading is not permitted.': 'not-permitted',
      'Encryption is insufficient.': 'pairing-required',
      'Writing characteristic failed with status code 5.': 'pairing-required',
      'Writing characteristic failed with status code 13.': 'invalid-value',
      'Writing characteristic failed with status code 133.': 'unknown',
    })) {
      phone.read = () => Promise.reject(new Error(words));
      await assert.rejects(
        radio.read(ID, at(0x0a01)),
        (error) => error.code === code && error.message.includes(words),
      );
    }
  });

  it('offers a chosen device in the next run of the app, with no scan, until it is forgotten', async (t) => {
    const first = start(t);
    await createBluetooth(first.radio).requestDevice({ filters: [{ services: [0x0a00] }] });
    await first.radio.close();
    const { phone, radio } = start(t);
    const [device] = await createBluetooth(radio).getDevices();
    await (await device.gatt.connect()).getPrimaryService(0x0a00);
    assert.deepEqual([device.name, phone.called('requestLEScan')], ['Sensor', []]);
    await device.forget();
    assert.deepEqual(JSON.parse(stored.get(KEY)), { version: 1, devices: [] });
  });

  it('leaves the record of a newer release as it is', async (t) => {
    const { radio } = start(t);
    const newer = '{"version":2,"devices":{"a":{}}}';
    stored.set(KEY, newer);
    await radio.remember({ id: 'b' });
    assert.equal(stored.get(KEY), newer);
  });

  it('passes over what it cannot read in its storage', async (t) => {
    const { radio } = start(t);
    for (const text of ['{', 'null', '{"version":1,"devices":[null,{"id":1},{"id":"a","services":[1]}]}']) {
      stored.set(KEY, text);
      assert.deepEqual(await radio.remembered(), []);
    }
  });
});
