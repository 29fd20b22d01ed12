import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { CandleDriver, defineCharacteristic } from '../../../drivers/index.js';
import { VirtualCandle } from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { FEED, GadgetDriver, LEVEL, ORDER, table, VirtualGadget } from '../../support/gadget.js';
import { connectedRig, rig, writesTo } from '../../support/rig.js';

const range = (length) => Array.from({ length }, (_, at) => at + 1);
const outcomes = async (promises) =>
  (await Promise.allSettled(promises)).map(({ reason }) => reason?.code ?? 'done');

describe('operations', () => {
  const clock = useClock();
  const gadget = (options?) =>
    clock.settle(connectedRig(GadgetDriver, new VirtualGadget(), { latency: 50, ...options }));
  const candle = (options?) => clock.settle(connectedRig(CandleDriver, new VirtualCandle(), options));

  /** A gadget with one more characteristic, of plain bytes. */
  async function withRaw(properties, options?) {
    const device = new VirtualGadget();
    const [own, battery] = device.services;
    device.setServices([
      { ...own, characteristics: [{ uuid: 0xaa09, properties }, ...own.characteristics] },
      battery,
    ]);
    const made = await clock.settle(connectedRig(GadgetDriver, device, options));
    const raw = defineCharacteristic({ service: 0xaa00, uuid: 0xaa09 });
    const write = (bytes, how?) => clock.settle(made.driver.run((gatt) => gatt.write(raw, bytes, how)));
    return { ...made, raw, write };
  }

  it('runs one at a time, in order, across drivers and within a job', async (t) => {
    const { driver, device, radio } = await gadget();
    const other = new GadgetDriver();
    await clock.settle(other.connect({ device: driver.device }));
    const writes = t.mock.method(radio, 'write');
    const both = driver.run((gatt) => Promise.all([gatt.write(table.order, 1), gatt.write(table.level, 9)]));
    await clock.settle(Promise.all([both, other.order(2), driver.order(3), other.order(4)]));
    assert.deepEqual([device.values('order'), writes.mock.callCount()], [[1, 2, 3, 4], 5]);
  });

  it('waits out a stack that something else keeps busy', async () => {
    const { driver, device, radio } = await gadget();
    radio.inject({ effect: 'busy', times: 3 });
    await clock.settle(driver.order(1));
    radio.inject({ effect: 'busy', times: Infinity });
    await assert.rejects(clock.settle(driver.order(2)), { name: 'BleError' });
    assert.deepEqual(device.values('order'), [1]);
  });

  it('turns 200 inputs into few writes, ending on the last within two round trips', async () => {
    const { driver, device } = await gadget();
    const calls = [];
    for (const level of range(200)) {
      await clock.tick(5);
      calls.push(driver.setLevel(level));
      assert.notEqual(driver.state.level, level);
    }
    await clock.tick(100);
    assert.equal(driver.state.level, 200);
    assert.ok(device.values('level').length <= 22);
    await Promise.all(calls);
  });

  it('ends on the newest setting when two drivers set one thing', async () => {
    const { driver, device } = await gadget();
    const other = new GadgetDriver();
    await clock.settle(other.connect({ device: driver.device }));
    await clock.settle(
      Promise.all([driver.order(0), driver.setLevel(1), other.setLevel(2), driver.setLevel(3)]),
    );
    assert.deepEqual(device.values('level'), [2, 3]);
  });

  it('lets a stop jump the queue, in place of a waiting motion', async () => {
    const { driver, device } = await gadget();
    await clock.settle(Promise.all([driver.order(1), driver.order(2), driver.move(5), driver.move(0, true)]));
    assert.deepEqual(
      device.received.slice(1).map(({ kind, value }) => kind + value),
      ['order1', 'pose0', 'order2'],
    );
  });

  it('after a drop, lands the setting and replays no motion or command', async () => {
    const { driver, device, radio } = await gadget();
    const calls = [driver.setLevel(1), driver.move(2), driver.order(3)];
    await clock.tick(10);
    radio.drop();
    calls.push(driver.move(4), driver.order(5));
    assert.deepEqual(await clock.settle(outcomes(calls)), ['done', ...Array(4).fill('disconnected')]);
    assert.deepEqual([device.values('level'), device.values('pose'), device.values('order')], [[1], [], []]);
  });

  it('merges a setting that was cut off with one made while reconnecting', async () => {
    const { driver, device, radio } = await candle();
    const calls = [driver.setColor('#ff0000')];
    radio.drop();
    calls.push(driver.setWhite(100));
    await clock.settle(Promise.all(calls));
    assert.deepEqual(writesTo(device), ['fffc ffff0000']);
  });

  it('gives up on a setting that takes the link down every time', async () => {
    const { driver, radio } = await gadget();
    radio.inject({ on: 'write', uuid: LEVEL, effect: 'drop', times: Infinity });
    await assert.rejects(clock.settle(driver.setLevel(1)), { code: 'disconnected' });
  });

  it('does not repeat a command that may have arrived', async () => {
    const { driver, device, radio } = await gadget();
    radio.inject({ uuid: ORDER, effect: 'drop-after' });
    await assert.rejects(clock.settle(driver.order(1)), { code: 'disconnected' });
    await clock.tick(60_000);
    radio.inject({ uuid: ORDER, effect: 'fail' });
    await assert.rejects(clock.settle(driver.order(2)), { code: 'unknown' });
    assert.deepEqual(device.values('order'), [1]);
  });

  it('rejects calls when there is no link on its way, and what waits at a disconnect', async () => {
    const { driver } = rig(GadgetDriver, new VirtualGadget(), { latency: 10 });
    const calls = () => [driver.setLevel(1), driver.move(1), driver.order(1)];
    const idle = outcomes(calls());
    const connecting = driver.connect();
    const choosing = outcomes(calls());
    await clock.tick(5);
    assert.deepEqual(await clock.settle(outcomes(calls())), ['done', 'disconnected', 'disconnected']);
    await connecting;
    const waiting = outcomes(calls());
    await driver.disconnect();
    for (const results of [idle, choosing, waiting])
      assert.deepEqual(await results, Array(3).fill('disconnected'));
  });

  it('keeps one stuck device from delaying another', async () => {
    const [stuck, fine] = [await gadget(), await gadget()];
    stuck.radio.inject({ effect: 'hang' });
    stuck.driver.order(1).catch(() => {});
    void fine.driver.order(1);
    await clock.tick(50);
    assert.deepEqual(fine.device.values('order'), [1]);
  });

  it('rejects an operation at its deadline, and resets the link', async () => {
    const { driver, device, radio } = await gadget();
    radio.inject({ effect: 'hang' });
    const started = Date.now();
    assert.deepEqual(await clock.settle(outcomes([driver.order(1), driver.order(2)])), [
      'timeout',
      'disconnected',
    ]);
    assert.equal(Date.now() - started, 5000);
    await clock.settle(driver.setLevel(3));
    assert.equal(device.links, 2);
  });

  it('allows longer where pairing may prompt', async () => {
    const { driver, radio } = await gadget();
    radio.inject({ effect: 'late', delay: 25_000 });
    assert.equal(await clock.settle(driver.run((gatt) => gatt.read({ ...table.level, secure: true }))), 0);
  });

  it('refuses more than 1,000 waiting commands, and still takes a setting or a stop', async () => {
    const { driver, device } = await gadget({ latency: 1 });
    const calls = range(1002).map((value) => driver.order(value));
    const others = [driver.setLevel(1), driver.move(0, true)];
    await assert.rejects(calls.pop(), { message: /1,000 commands/ });
    await clock.settle(Promise.all([...calls, ...others]));
    assert.deepEqual(device.values('order'), range(1001));
  });

  it('retries a refused subscription', async () => {
    const { driver, device, radio } = rig(GadgetDriver, new VirtualGadget());
    radio.inject({ on: 'subscribe', effect: 'fail', times: 2 });
    await clock.settle(driver.connect());
    assert.deepEqual([device.isSubscribed(FEED), device.links], [true, 1]);
  });

  for (const effect of ['fail', 'drop', 'hang']) {
    it(`polls the battery when subscribing to it can only ${effect}`, async () => {
      const { driver, device, radio } = rig(GadgetDriver, new VirtualGadget());
      radio.inject({ on: 'subscribe', uuid: 0x2a19, effect, times: Infinity });
      await clock.settle(driver.connect());
      device.battery = 40;
      await clock.tick(60_000);
      assert.deepEqual([driver.state.status, driver.state.battery], ['connected', 40]);
    });
  }

  it('gives a step that was left out another chance on the next connection', async () => {
    const { driver, device, radio } = rig(GadgetDriver, new VirtualGadget());
    radio.inject({ on: 'subscribe', uuid: 0x2a19, effect: 'drop', times: 2 });
    await clock.settle(driver.connect());
    assert.equal(device.isSubscribed(0x2a19), false);
    radio.drop();
    await clock.settle(driver.connect());
    assert.equal(device.isSubscribed(0x2a19), true);
  });

  it('connects with no battery, and never shows an impossible level', async () => {
    const { driver, device, radio } = await gadget();
    device.battery = 101;
    assert.deepEqual([driver.state.battery, driver.malformedFrames], [100, 1]);
    radio.setConditions({ hiddenServices: [0x180f] });
    radio.drop();
    await clock.settle(driver.connect());
    assert.equal(driver.state.battery, undefined);
  });

  it('leaves notifications as the last watcher wanted, however start and stop cross', async () => {
    const { driver, device, radio, raw } = await withRaw(['notify'], { latency: 10 });
    const watch = () => driver.run((gatt) => gatt.watch(raw, () => {}));
    radio.inject({ on: 'subscribe', effect: 'late', delay: 300, times: Infinity });
    (await clock.settle(watch()))();
    const stops = await clock.settle(Promise.all([watch(), watch()]));
    stops[0]();
    stops[0]();
    await clock.tick(1000);
    assert.equal(device.isSubscribed(0xaa09), true);
    stops[1]();
    await clock.tick(1000);
    assert.equal(device.isSubscribed(0xaa09), false);
  });

  it('keeps a read from watchers, but not a notification that arrives during it', async () => {
    const { driver, device } = await gadget();
    const reading = driver.run((gatt) => gatt.read(table.feed));
    await clock.tick(10);
    device.send(8);
    assert.equal(await clock.settle(reading), 8);
    assert.deepEqual(driver.frames, [8]);
  });

  it('gets a notification sent before the subscription was acknowledged', async () => {
    const { driver, device } = rig(GadgetDriver, new VirtualGadget(), { latency: 10 });
    device.services[0].characteristics.at(-1).subscribe = () => device.send(1);
    await clock.settle(driver.connect());
    assert.deepEqual(driver.frames, [1]);
  });

  it('refuses an unacknowledged write that a small link would cut, unless told to send it', async () => {
    const { radio, device, write } = await withRaw(['writeWithoutResponse']);
    radio.setConditions({ packetSize: 20, oversize: 'truncate' });
    await write(new Uint8Array(20));
    await assert.rejects(write(new Uint8Array(21)), { code: 'invalid-value', message: /20 bytes/ });
    radio.setConditions({ packetSize: 244 });
    await write(new Uint8Array(21), { response: false });
    await assert.rejects(write(new Uint8Array(513), { response: false }), { code: 'invalid-value' });
    assert.deepEqual(
      device.writes.slice(1).map(({ value }) => value.length),
      [20, 21],
    );
  });

  it('paces unacknowledged writes, so that a small buffer loses none', async () => {
    const { radio, device, write } = await withRaw(['writeWithoutResponse']);
    radio.setConditions({ minWriteGap: 7.5 });
    for (const byte of range(20)) await write([byte]);
    assert.deepEqual(
      device.writes.slice(1).map(({ value }) => value[0]),
      range(20),
    );
  });

  it('takes the link’s own packet size, where the browser tells it', async () => {
    const { driver, write } = await withRaw(['writeWithoutResponse']);
    Object.defineProperty(driver.device.gatt, 'maxWriteWithoutResponseSize', { value: 244 });
    await write(new Uint8Array(244));
    await assert.rejects(write(new Uint8Array(245)), { code: 'invalid-value', message: /244 bytes/ });
  });

  it('says what it takes for bytes', async () => {
    const { write } = await withRaw(['write']);
    await assert.rejects(write(1), { message: /Uint8Array, an ArrayBuffer or an array of numbers/ });
    await assert.rejects(write([1.5]), { message: /whole number from 0 to 255, not 1\.5/ });
  });

  it('refuses what is not bytes, rather than sending something else', async () => {
    const { device, write } = await withRaw(['write']);
    for (const value of [50, 'hi', [256], [1.5], null])
      await assert.rejects(write(value), { code: 'invalid-value' });
    assert.deepEqual(writesTo(device), ['aa01 0001']);
  });

  it('sends and decodes exactly the viewed bytes', async () => {
    const { driver, device, write } = await withRaw(['write'], { quirks: { paddedViews: true } });
    await write(Uint8Array.of(9, 1, 2, 9).subarray(1, 3));
    device.send(0x0304);
    assert.deepEqual([writesTo(device).at(-1), driver.frames], ['aa09 0102', [0x0304]]);
  });

  for (const [properties, withResponse] of [
    [['write'], true],
    [['writeWithoutResponse'], false],
    [['writeWithoutResponse', 'write'], true],
  ]) {
    it(`picks by UUID, and the write type from ${properties}`, async (t) => {
      const { radio, device, write } = await withRaw(properties);
      const writes = t.mock.method(radio, 'write');
      await write([1]);
      assert.deepEqual(
        [writesTo(device), writes.mock.calls[0].arguments[3]],
        [['aa01 0001', 'aa09 01'], withResponse],
      );
    });
  }

  it('discovers afresh when a handle goes stale under a live link', async () => {
    const { driver, device } = await gadget();
    device.setServices(
      device.services.map((service) => ({
        ...service,
        characteristics: service.characteristics.map((old) => ({ ...old })),
      })),
    );
    await clock.settle(driver.setLevel(4));
    assert.deepEqual(device.values('level'), [4]);
  });

  it('reports a blocklisted characteristic, and keeps the link', async () => {
    const { driver } = await candle();
    const reset = defineCharacteristic({ service: 0xff02, uuid: 0xfffd });
    await assert.rejects(clock.settle(driver.command((gatt) => gatt.read(reset))), {
      code: 'not-permitted',
      message: /blocklisted/,
    });
    assert.equal(driver.state.status, 'connected');
  });
});
