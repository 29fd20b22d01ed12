import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { CandleDriver, GrillDriver } from '../../../../drivers/index.js';
import { VirtualCandle, VirtualGrill } from '../../../../drivers/virtual.js';
import { bridgeRig, FIRST, idOf, until, uuid } from '../../../support/bridge.js';

/** Holds the device's next write until the returned `release` is called. */
function holdWrite(device) {
  const { write } = device.peripheral;
  const gate = { reached: false, release: undefined };
  const released = new Promise((resolve) => (gate.release = resolve));
  device.peripheral.write = async (...args) => {
    gate.reached = true;
    await released;
    return write(...args);
  };
  return gate;
}

describe('clients that share a device through the bridge', () => {
  it('both watch one thermometer, and the last to leave releases it', async (t) => {
    const { client, device } = await bridgeRig(t, { devices: [new VirtualGrill()], latency: 2 });
    const [first, second] = [0, 1].map(() => new GrillDriver({ bluetooth: client() }));
    t.after(() => Promise.all([first.disconnect(), second.disconnect()]));
    await Promise.all([first.connect(), second.connect()]);
    await until(() => first.state.updatedAt && second.state.updatedAt);
    await first.disconnect();
    await first.bluetooth.radio.available();
    const { updatedAt } = second.state;
    await until(() => second.state.updatedAt > updatedAt);
    assert.equal(device.connected, true);
    await second.disconnect();
    await until(() => !device.connected);
  });

  it('keep a subscription until the last has ended it or gone', async (t) => {
    const { connected, device } = await bridgeRig(t);
    const [first, second] = [await connected(), await connected()];
    const attribute = idOf(device, 'ab01');
    await Promise.all([first.subscribe(FIRST, attribute), second.subscribe(FIRST, attribute)]);
    await first.unsubscribe(FIRST, attribute);
    device.notify(0xab01, [9]);
    await until(() => second.values.length);
    second.close();
    await until(() => !device.isSubscribed(0xab01));
    assert.deepEqual([first.values, device.connected], [[], true]);
  });

  it('take turns, so that one with a backlog does not hold up another', async (t) => {
    const { connected, device } = await bridgeRig(t, { latency: 1 });
    const [busy, other] = [await connected(), await connected()];
    const write = (port, byte) => port.write(FIRST, idOf(device, 'ab01'), Uint8Array.of(byte), true);
    const gate = holdWrite(device);
    const writes = [1, 2, 3, 4].map((byte) => write(busy, byte));
    await Promise.all([busy.available(), until(() => gate.reached)]);
    writes.push(write(other, 9));
    await other.available();
    gate.release();
    await Promise.all(writes);
    assert.deepEqual(
      device.writes.map(({ value }) => value[0]),
      [1, 9, 2, 3, 4],
    );
  });

  it('never write what a client left waiting when it went', async (t) => {
    const { connected, device } = await bridgeRig(t);
    const [leaver, other] = [await connected(), await connected()];
    const attribute = idOf(device, 'ab01');
    const gate = holdWrite(device);
    const writes = Promise.allSettled(
      [1, 2].map((byte) => leaver.write(FIRST, attribute, Uint8Array.of(byte), true)),
    );
    await until(() => gate.reached);
    await leaver.disconnect(FIRST);
    gate.release();
    await writes;
    assert.deepEqual(await other.read(FIRST, attribute), Uint8Array.of(1));
  });

  it('can cancel a connect without ending another’s', async (t) => {
    const { client, radio, device } = await bridgeRig(t);
    radio.setConditions({ inRange: false });
    const [impatient, patient] = [client().radio, client().radio];
    const cancelled = assert.rejects(impatient.connect(FIRST), { name: 'NetworkError' });
    const waiting = patient.connect(FIRST);
    await Promise.all([impatient.available(), patient.available()]);
    await impatient.disconnect(FIRST);
    await cancelled;
    radio.heal();
    await waiting;
    assert.equal(device.connected, true);
  });

  it('hear of a change of services, and find the new ones', async (t) => {
    const { connected, device } = await bridgeRig(t);
    const port = await connected(['ab00', 'ab20']);
    const events = [];
    port.listen(({ type }) => events.push(type));
    await port.subscribe(FIRST, idOf(device, 'ab01'));
    device.setServices([
      device.services[0],
      { uuid: 0xab20, characteristics: [{ uuid: 0xab21, properties: ['read'], value: [8] }] },
    ]);
    assert.deepEqual(await port.read(FIRST, idOf(device, 'ab21')), Uint8Array.of(8));
    assert.equal((await port.discover(FIRST))[1].uuid, uuid('ab20'));
    device.notify(0xab01, [1]);
    await until(() => events.join() === 'services-changed,value');
  });

  it('send only the newest color of a drag', async (t) => {
    const { client, device } = await bridgeRig(t, { devices: [new VirtualCandle()] });
    const candle = new CandleDriver({ bluetooth: client() });
    t.after(() => candle.disconnect());
    await candle.connect();
    const gate = holdWrite(device);
    const drag = [candle.setColor('#000001')];
    await until(() => gate.reached);
    for (let blue = 0x10; blue <= 0x80; blue++) drag.push(candle.setColor(`#0000${blue.toString(16)}`));
    gate.release();
    await Promise.all(drag);
    assert.deepEqual(
      device.writes.map(({ value }) => value[3]),
      [0x01, 0x80],
    );
  });

  it('number 50, and each gets 20 notifications a second with none lost', async (t) => {
    const { connected, device } = await bridgeRig(t);
    const ports = await Promise.all(Array.from({ length: 50 }, () => connected()));
    await Promise.all(ports.map((port) => port.subscribe(FIRST, idOf(device, 'ab01'))));
    const sent = Array.from({ length: 100 }, (_, at) => at);
    const start = performance.now();
    for (const at of sent) {
      await sleep(Math.max(0, start + at * 50 - performance.now()));
      device.notify(0xab01, [at]);
    }
    await until(() => ports.every(({ values }) => values.length >= sent.length));
    for (const { values } of ports)
      assert.deepEqual(
        values.map(([byte]) => byte),
        sent,
      );
  });
});
