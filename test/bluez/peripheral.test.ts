import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { toHex } from '../../drivers/core/bytes.js';
import { toUuid } from '../../drivers/core/uuid.js';
import { BleError } from '../../drivers/index.js';
import { VirtualCandle, VirtualDevice } from '../../drivers/virtual.js';
import { eventually, hear, useRig } from './rig.js';

const CUSTOM = '6e400001-b5a3-f393-e0a9-e50e24dcca9e';

describe('a published table, seen from the other adapter', () => {
  const rig = useRig();

  /** Publishes the device and connects to it. `find` gives a characteristic by its short UUID. */
  async function reach(device) {
    const withdraw = await rig.publish(device);
    const radio = rig.radio();
    const id = rig.peripheral.address;
    const events = [];
    radio.listen((event) => events.push(event));
    await radio.connect(id);
    const table = await radio.discover(id);
    const find = (short) =>
      table.flatMap((service) => service.characteristics).find(({ uuid }) => uuid === toUuid(short));
    const values = () => events.flatMap(({ type, value }) => (type === 'value' ? toHex(value) : []));
    return { radio, id, table, find, events, values, withdraw };
  }

  const withCharacteristics = (...characteristics) =>
    new VirtualDevice({ name: 'Table', services: [{ uuid: 0xab00, characteristics }] });

  it('has included services, every flag, and descriptors that can be written', async () => {
    const properties = [
      'broadcast',
      'read',
      'writeWithoutResponse',
      'write',
      'notify',
      'indicate',
      'authenticatedSignedWrites',
      'reliableWrite',
      'writableAuxiliaries',
    ];
    const { radio, id, table, find } = await reach(
      new VirtualDevice({
        services: [
          {
            uuid: CUSTOM,
            includes: [0xab10],
            characteristics: [{ uuid: 0xab01, properties, descriptors: [{ uuid: 0x2901, value: [1] }] }],
          },
          {
            uuid: 0xab10,
            primary: false,
            characteristics: [{ uuid: 0xab11, properties: ['read'], value: [7] }],
          },
        ],
      }),
    );
    const [outer, inner] = [CUSTOM, toUuid(0xab10)].map((uuid) =>
      table.find((service) => service.uuid === uuid),
    );
    assert.deepEqual([outer.primary, inner.primary, outer.includes], [true, false, [inner.id]]);
    assert.deepEqual(await radio.read(id, find(0xab11).id), Uint8Array.of(7));
    assert.deepEqual(find(0xab01).properties, properties);
    assert.ok(find(0xab01).flags.includes('extended-properties'));
    const description = find(0xab01).descriptors.find(({ uuid }) => uuid === toUuid(0x2901));
    await radio.write(id, description.id, Uint8Array.of(2, 3), true);
    assert.deepEqual(await radio.read(id, description.id), Uint8Array.of(2, 3));
  });

  it('carries a handler’s refusal to the central as the same code', async (t) => {
    const logged = t.mock.method(console, 'error', () => {});
    let error;
    const refuse = () => Promise.reject(error);
    const { radio, id, find } = await reach(
      withCharacteristics(
        { uuid: 0xab01, properties: ['read', 'write'], read: refuse, write: refuse },
        { uuid: 0xab02, properties: ['notify'] },
      ),
    );
    for (const code of ['not-permitted', 'invalid-value', 'pairing-required', 'unknown']) {
      error = code === 'unknown' ? new Error('A bug in the handler') : new BleError(code);
      await assert.rejects(radio.read(id, find(0xab01).id), { code });
      await assert.rejects(radio.write(id, find(0xab01).id, Uint8Array.of(1), true), { code });
    }
    assert.equal(logged.mock.callCount(), 2);
    await assert.rejects(radio.read(id, find(0xab02).id), { code: 'not-permitted' });
  });

  it('keeps long values, empty values and overlapping writes whole', async () => {
    const device = withCharacteristics({ uuid: 0xab01, properties: ['read', 'write'] });
    const { radio, id, find } = await reach(device);
    const attribute = find(0xab01).id;
    for (const value of [Uint8Array.from({ length: 500 }, (_, at) => at), new Uint8Array()]) {
      await radio.write(id, attribute, value, true);
      assert.deepEqual(await radio.read(id, attribute), value);
    }
    await Promise.all([1, 2, 3].map((byte) => radio.write(id, attribute, Uint8Array.of(byte), true)));
    assert.deepEqual(
      device.writes.slice(2).map(({ value }) => value[0]),
      [1, 2, 3],
    );
  });

  it('delivers a burst in order, and never the answer to a read', async () => {
    const device = withCharacteristics({ uuid: 0xab01, properties: ['read', 'notify'], read: () => [0xff] });
    const { radio, id, find, values } = await reach(device);
    await radio.subscribe(id, find(0xab01).id);
    await eventually(() => device.isSubscribed(0xab01));
    const sent = Array.from({ length: 200 }, (_, at) => [at]);
    const reading = radio.read(id, find(0xab01).id);
    for (const value of sent) device.notify(0xab01, value);
    assert.deepEqual(await reading, Uint8Array.of(0xff));
    await eventually(() => values().length >= sent.length);
    assert.deepEqual(
      values(),
      sent.map((value) => toHex(value)),
    );
    await radio.unsubscribe(id, find(0xab01).id);
    await eventually(() => !device.isSubscribed(0xab01));
  });

  it('ends a subscription with its link, though BlueZ would renew it', async () => {
    const device = withCharacteristics({ uuid: 0xab01, properties: ['read', 'notify'], value: [1] });
    const { radio, id, find, events } = await reach(device);
    await radio.subscribe(id, find(0xab01).id);
    await rig.drop();
    await eventually(() => events.some(({ type }) => type === 'disconnected') && !device.connected);
    await radio.connect(id);
    await radio.discover(id);
    await radio.read(id, find(0xab01).id);
    assert.equal(device.isSubscribed(0xab01), false);
  });

  it('adds, changes and removes a service under a live link, and keeps the other’s subscription', async () => {
    const device = withCharacteristics({ uuid: 0xab01, properties: ['notify'] });
    const [kept] = device.services;
    const { radio, id, find, events, values } = await reach(device);
    await radio.subscribe(id, find(0xab01).id);
    for (const shorts of [[0xab11], [0xab12, 0xab13], undefined]) {
      events.length = 0;
      const characteristics = shorts?.map((uuid) => ({ uuid, properties: ['read'] }));
      device.setServices(shorts ? [kept, { uuid: 0xab10, characteristics }] : [kept]);
      await eventually(async () => {
        if (!events.some(({ type }) => type === 'services-changed')) return false;
        const added = (await radio.discover(id)).find(({ uuid }) => uuid === toUuid(0xab10));
        return added?.characteristics.map(({ uuid }) => uuid).join() === shorts?.map(toUuid).join();
      });
    }
    device.notify(0xab01, [9]);
    await eventually(() => values().includes('09'));
  });

  it('advertises all of its data, in turns if that needs more than 31 bytes', async () => {
    await rig.publish(
      new VirtualDevice({
        name: 'Talkative',
        advertisement: {
          services: [CUSTOM],
          manufacturerData: { 0xffff: new Uint8Array(20).fill(1) },
          serviceData: { '181a': [2, 3] },
          appearance: 0x0300,
          interval: 200,
        },
        services: [{ uuid: CUSTOM, characteristics: [] }],
      }),
    );
    const heard = await hear(rig.radio(), (seen) => seen.services.length && seen.manufacturerData[0xffff]);
    assert.deepEqual(
      [heard.name, heard.services, heard.manufacturerData, heard.serviceData, heard.appearance],
      [
        'Talkative',
        [CUSTOM],
        { 0xffff: new Uint8Array(20).fill(1) },
        { [toUuid(0x181a)]: Uint8Array.of(2, 3) },
        0x0300,
      ],
    );
  });

  it('broadcasts a device that has no table, with the 24 bytes that fit', async () => {
    const beacon = (length) =>
      new VirtualDevice({ advertisement: { manufacturerData: { 76: new Uint8Array(length) } } });
    await assert.rejects(rig.publish(beacon(25)), { code: 'invalid-value', message: /by 1 B/ });
    await rig.publish(beacon(24));
    await hear(rig.radio(), ({ manufacturerData }) => manufacturerData[76]?.length === 24);
  });

  it('answers with the device’s name, and withdraws cleanly', async () => {
    const { adapter } = rig.radio(rig.peripheral);
    const before = (await adapter.info()).name;
    const candle = new VirtualCandle();
    const { radio, id, find, events, withdraw } = await reach(candle);
    await radio.read(id, find(0xfffc).id);
    assert.equal((await radio.adapter.devices())[0].name, 'PLAYBULB CANDLE');
    assert.equal(candle.connected, true);

    await withdraw();
    await eventually(() => events.some(({ type }) => type === 'disconnected'));
    assert.deepEqual([candle.connected, (await adapter.info()).name], [false, before]);

    await rig.publish(withCharacteristics({ uuid: 0xab01, properties: ['read'] }));
    await radio.connect(id);
    await eventually(async () => {
      const uuids = (await radio.discover(id)).map(({ uuid }) => uuid);
      return uuids.includes(toUuid(0xab00)) && !uuids.includes(toUuid(0xff02));
    });
  });
});
