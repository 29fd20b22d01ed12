import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import FakeTimers from '@sinonjs/fake-timers';
import { toUuid } from '../../../../drivers/core/uuid.js';
import { createBluetooth, NobleRadio } from '../../../../drivers/radios/noble/index.js';
import { eventually } from '../../../bluez/eventually.js';
import { at, eventsOf, sensor } from '../../../support/library-radio.js';
import { FIRST_ID as ID, HciBindings, MacBindings, nobleOn, WindowsBindings } from './bindings.js';

function start(t, Bindings, devices = [sensor()]) {
  const world = nobleOn(Bindings, devices);
  t.after(() => world.radio.close());
  const count = (name) => world.bindings.calls.filter((call) => call === name).length;
  return { ...world, ...eventsOf(world.radio), device: devices[0], count };
}

/** Runs `work` on a virtual clock, which moves on by `ms`. */
async function within(ms, work) {
  const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout'] });
  try {
    const [result] = await Promise.all([work(), clock.tickAsync(ms)]);
    return result;
  } finally {
    clock.uninstall();
  }
}

describe('NobleRadio', () => {
  it('opens the adapter on first use, stops it on close, and then stays closed', async (t) => {
    const { radio, bindings } = start(t, MacBindings);
    createBluetooth(radio);
    await new Promise(setImmediate);
    assert.deepEqual(bindings.calls, []);
    assert.equal(await radio.available(), true);
    await radio.close();
    assert.deepEqual(bindings.calls, ['start', 'stop']);
    await assert.rejects(radio.connect(ID), { code: 'blocked', message: /closed/ });
  });

  it('has no adapter control, pairing or advertising, and refuses bad arguments', (t) => {
    const { radio } = start(t, MacBindings);
    assert.deepEqual([radio.adapter, radio.pairing, radio.advertising], [undefined, undefined, undefined]);
    assert.throws(() => new NobleRadio({}), /takes a Noble object/);
    assert.throws(() => nobleOn(MacBindings, [], { timeout: 0 }), { code: 'invalid-value' });
  });

  for (const [state, code, message, hasAdapter] of [
    ['unauthorized', 'blocked', /Privacy & Security/, false],
    ['unsupported', 'no-adapter', /Plug one in/, false],
    ['poweredOff', 'no-adapter', /Turn it on/, true],
  ]) {
    it(`explains an adapter that is ${state}`, async (t) => {
      const { radio, bindings } = start(t, MacBindings);
      bindings.state = state;
      await assert.rejects(radio.scan(), { code, message });
      assert.equal(await radio.hasAdapter(), hasAdapter);
    });
  }

  it('explains bindings that throw as they start', async (t) => {
    const { radio, bindings } = start(t, WindowsBindings);
    bindings.start = () => assert.fail('no radio service');
    await assert.rejects(radio.ready(), { code: 'no-adapter', message: /no radio service/ });
  });

  it('describes an advertisement with full UUIDs', async (t) => {
    const { radio, ofType } = start(t, HciBindings);
    await radio.scan();
    const { rssi, ...rest } = ofType('advertisement')[0].advertisement;
    assert.ok(rssi < 0);
    assert.deepEqual(rest, {
      id: ID,
      name: 'Sensor',
      txPower: undefined,
      services: [toUuid(0x0a00)],
      manufacturerData: { 0x0499: Uint8Array.of(5, 6) },
      serviceData: { [toUuid(0xfcd2)]: Uint8Array.of(7) },
    });
  });

  it('shares one scan, and tells a later one what is in sight', async (t) => {
    const { radio, ofType, count } = start(t, MacBindings);
    const first = await radio.scan();
    const heard = ofType('advertisement').length;
    const second = await radio.scan();
    assert.equal(ofType('advertisement').length, heard + 1);
    first();
    first();
    await new Promise(setImmediate);
    assert.deepEqual([count('startScanning'), count('stopScanning')], [1, 0]);
    second();
    await eventually(() => count('stopScanning') === 1);
  });

  it('takes its scan and its device up again after the adapter was off', async (t) => {
    const { radio, air, ofType, count } = start(t, MacBindings);
    await radio.scan();
    await radio.connect(ID);
    air.powered = false;
    assert.equal(ofType('disconnected').length, 1);
    air.powered = true;
    await eventually(() => count('startScanning') === 2);
    await radio.connect(ID);
    assert.deepEqual(await radio.read(ID, at(0x0a01)), Uint8Array.of(1));
  });

  it('looks for a device that noble forgot while the adapter was off', async (t) => {
    const { radio, air, count } = start(t, MacBindings);
    await radio.connect(ID);
    air.powered = false;
    air.powered = true;
    await radio.connect(ID);
    assert.equal(count('startScanning'), 2);
  });

  it('connects twice and disconnects twice, which noble cannot', async (t) => {
    const { radio, ofType, count } = start(t, MacBindings);
    await radio.connect(ID);
    await radio.connect(ID);
    await radio.disconnect(ID);
    await radio.disconnect(ID);
    assert.deepEqual([count('connect'), count('disconnect'), ofType('disconnected')], [1, 1, []]);
  });

  it('does not ask noble to close a link that the device has ended', async (t) => {
    const { radio, air, count } = start(t, MacBindings);
    await radio.connect(ID);
    air.drop();
    await radio.disconnect(ID);
    assert.equal(count('disconnect'), 0);
  });

  it('cancels an attempt, and gives up on one that never ends', async (t) => {
    const { radio, air, count } = start(t, MacBindings);
    await radio.scan();
    air.setConditions({ inRange: false });
    const cancelled = assert.rejects(radio.connect(ID), { code: 'cancelled' });
    await eventually(() => count('connect'));
    await radio.disconnect(ID);
    await cancelled;
    await within(31_000, () => assert.rejects(radio.connect(ID), { code: 'connect-failed' }));
    assert.equal(count('cancelConnect'), 2);
  });

  it('lists one of two characteristics that share a UUID, and can read it', async (t) => {
    const { radio } = start(t, MacBindings);
    await radio.connect(ID);
    const [{ characteristics }] = await radio.discover(ID);
    assert.deepEqual(characteristics.slice(4), [
      { id: at(0x0a05), uuid: toUuid(0x0a05), properties: ['read'], descriptors: [] },
    ]);
    assert.deepEqual(await radio.read(ID, at(0x0a05)), Uint8Array.of(5));
  });

  it('answers each of two writes that overlap', async (t) => {
    const { radio, device } = start(t, MacBindings);
    await radio.connect(ID);
    await Promise.all([1, 2].map((byte) => radio.write(ID, at(0x0a01), Uint8Array.of(byte), true)));
    assert.deepEqual(
      device.writes.map(({ value }) => value[0]),
      [1, 2],
    );
  });
});

describe('NobleRadio, with the habits of macOS', () => {
  it('loses neither a notification nor the answer when one arrives during a read', async (t) => {
    const { radio, bindings, device, values } = start(t, MacBindings);
    await radio.connect(ID);
    for (const uuid of [0x0a01, 0x0a02]) await radio.subscribe(ID, at(uuid));
    const reading = radio.read(ID, at(0x0a01));
    while (!bindings.pendingRead) await Promise.resolve();
    device.notify(0x0a02, [9]);
    assert.deepEqual([await reading, values()], [Uint8Array.of(1), [9]]);
  });

  it('answers reads of two devices at once', async (t) => {
    const { radio, ofType, values } = start(t, MacBindings, [sensor(), sensor()]);
    await radio.scan();
    const ids = ofType('advertisement').map(({ advertisement }) => advertisement.id);
    for (const id of ids) {
      await radio.connect(id);
      await radio.subscribe(id, at(0x0a01));
    }
    const answers = await Promise.all(ids.map((id) => radio.read(id, at(0x0a01))));
    assert.deepEqual([answers, values()], [[Uint8Array.of(1), Uint8Array.of(1)], []]);
  });

  it('gives a numeric descriptor as bytes', async (t) => {
    const { radio } = start(t, MacBindings);
    await radio.connect(ID);
    await radio.subscribe(ID, at(0x0a01));
    assert.deepEqual(await radio.read(ID, at(0x0a01, 0x2902)), Uint8Array.of(1, 0));
  });

  it('gives each refusal its code, and keeps the words', async (t) => {
    const { radio, air } = start(t, MacBindings);
    await radio.connect(ID);
    air.setConditions({ paired: false });
    await assert.rejects(radio.read(ID, at(0x0a03)), { code: 'not-permitted', message: /Reading is not/ });
    await assert.rejects(radio.write(ID, at(0x0a03), Uint8Array.of(1), true), { code: 'invalid-value' });
    await assert.rejects(radio.read(ID, at(0x0a04)), { code: 'pairing-required' });
  });
});

describe('NobleRadio, with the habits of Windows', () => {
  it('is not connected to a device that cannot be reached', async (t) => {
    const { radio, air, count } = start(t, WindowsBindings);
    air.inject({ on: 'connect', effect: 'fail' });
    await assert.rejects(radio.connect(ID), { code: 'connect-failed', message: /unreachable/ });
    assert.equal(count('disconnect'), 1);
  });

  it('rides out a false disconnection during discovery', async (t) => {
    const { radio, bindings, ofType, count } = start(t, WindowsBindings);
    bindings.falseDisconnects = 1;
    await radio.connect(ID);
    assert.deepEqual([count('connect'), ofType('disconnected')], [2, []]);
  });

  it('does not take a notification for the answer to a read', async (t) => {
    const { radio, device, values } = start(t, WindowsBindings);
    await radio.connect(ID);
    await radio.subscribe(ID, at(0x0a01));
    device.services[0].characteristics[0].read = () => {
      device.notify(0x0a01, [9]);
      return [1];
    };
    assert.deepEqual([await radio.read(ID, at(0x0a01)), values()], [Uint8Array.of(1), [9]]);
  });
});

describe('NobleRadio, with the habits of the HCI binding', () => {
  it('asks for an MTU above the largest, and writes a Buffer', async (t) => {
    const { radio, bindings, device } = start(t, HciBindings);
    await radio.connect(ID);
    await radio.write(ID, at(0x0a01), Uint8Array.of(4), true);
    assert.deepEqual([bindings.mtu, device.writes[0].value], [519, Uint8Array.of(4)]);
  });

  it('starts the scan again that connecting stopped', async (t) => {
    const { radio, bindings } = start(t, HciBindings);
    await radio.scan();
    await radio.connect(ID);
    assert.deepEqual(bindings.calls.slice(-3), ['stopScanning', 'connect', 'startScanning']);
  });

  it('tries again when the link was not established', async (t) => {
    const { radio, bindings, device } = start(t, HciBindings);
    bindings.notEstablished = 1;
    await radio.connect(ID);
    assert.equal(device.connected, true);
  });

  it('ends the link when a write is never answered', async (t) => {
    const { radio, ofType } = start(t, HciBindings);
    await radio.connect(ID);
    const write = () => radio.write(ID, at(0x0a03), Uint8Array.of(1), true);
    await within(31_000, () => assert.rejects(write(), { code: 'timeout' }));
    assert.equal(ofType('disconnected').length, 1);
  });
});
