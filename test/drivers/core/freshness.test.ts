import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { batteryLevel } from '../../../drivers/core/battery.js';
import { judgeFreshness } from '../../../drivers/core/freshness.js';
import * as kit from '../../../drivers/index.js';
import * as virtual from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { FEED, GadgetDriver, table, VirtualGadget } from '../../support/gadget.js';
import { bytes, connectedRig, fakeDriver, rig, view } from '../../support/rig.js';

const { Driver, freshnessOf, watchFreshness } = kit;

const summary = ({ state, reason }) => (reason ? `${state} ${reason}` : state);
const verdict = (...args) => summary(freshnessOf(...args));

function verdictsOf(source, path, options?) {
  const seen = [];
  const stop = watchFreshness(source, path, (freshness) => seen.push(summary(freshness)), options);
  return { seen, stop };
}

/** A driver of the gadget, as a user would write it. */
const driverWith = (profile, setUp) =>
  class extends Driver {
    constructor(options) {
      super({ services: [0xaa00], state: {}, ...profile }, options);
    }
    setUp = setUp;
  };

function watchFeed(gatt) {
  return gatt.watch(table.feed, (frame) => this.update({ frame }));
}

describe('freshness', () => {
  const clock = useClock();
  const connected = (DriverClass, device = new VirtualGadget()) =>
    clock.settle(connectedRig(DriverClass, device));
  const reconnect = ({ radio, driver }) => {
    radio.drop();
    return clock.settle(driver.connect());
  };

  it('holds a value for as long as the link that reported it, and no longer', async () => {
    const made = await connected(GadgetDriver);
    const { driver, device } = made;
    const { seen } = verdictsOf(driver, 'frame');
    device.send(1);
    await clock.tick(3600_000);
    await reconnect(made);
    assert.deepEqual(seen, ['unknown', 'live', 'stale link']);
    assert.deepEqual(
      ['level', 'battery', 'name'].map((field) => verdict(driver, field)),
      ['live', 'live', 'live'],
    );
  });

  it('tells of the same value on a new link, which `subscribe` does not', async () => {
    const made = await connected(GadgetDriver);
    made.device.send(1);
    await reconnect(made);
    const { seen } = verdictsOf(made.driver, 'frame');
    let calls = 0;
    made.driver.subscribe(() => calls++);
    made.device.send(1);
    assert.deepEqual([seen, calls], [['stale link', 'live'], 1]);
  });

  it('ages a streamed value from its last report, changed or not, and leaves no timer', async () => {
    const { driver, device } = await connected(driverWith({ streamed: { frame: 1000 } }, watchFeed));
    const { seen, stop } = verdictsOf(driver, 'frame');
    device.send(1);
    await clock.tick(900);
    device.send(1);
    const { reportedAt, expiresAt } = freshnessOf(driver, 'frame');
    assert.deepEqual([reportedAt, expiresAt], [Date.now(), Date.now() + 1000]);
    await clock.tick(999);
    assert.deepEqual(seen, ['unknown', 'live']);
    await clock.tick(1);
    assert.equal(verdict(driver, 'frame', { staleAfter: Infinity }), 'live');
    assert.equal(verdict(driver, 'battery', { staleAfter: 500 }), 'stale overdue');
    device.send(1);
    stop();
    assert.deepEqual([seen, clock.timers()], [['unknown', 'live', 'stale overdue', 'live'], 0]);
  });

  for (const [name, options, path, overdueAfter] of [
    ['Grill', {}, 'probes.0', 15_000],
    ['Ibbq', {}, 'probes.0', 15_000],
    ['HeartRate', {}, 'bpm', 5000],
    ['SensorTag', {}, 'humidity', 5000],
    ['SensorTag', { period: 2500 }, 'temperature', 7500],
  ]) {
    it(`gives ${name}'s ${path} ${overdueAfter} ms`, async () => {
      const { driver } = await clock.settle(
        connectedRig(kit[`${name}Driver`], new virtual[`Virtual${name}`](), options),
      );
      await clock.tick(6000);
      const { state, reportedAt, expiresAt } = freshnessOf(driver, path);
      assert.deepEqual([state, expiresAt - reportedAt], ['live', overdueAfter]);
      assert.equal(verdict(driver, `${path}.missing`), 'unknown');
      await clock.settle(driver.disconnect());
    });
  }

  it('takes a value as assumed, or as dated by the device', async () => {
    const made = await connected(GadgetDriver);
    const { driver } = made;
    driver.update({ frame: 1 }, { assumed: true });
    assert.equal(verdict(driver, 'frame'), 'assumed');
    await reconnect(made);
    assert.equal(verdict(driver, 'frame'), 'stale link');
    driver.update({ frame: 2 }, { measuredAt: Date.now() - 5000 });
    assert.equal(verdict(driver, 'frame'), 'live');
    const measuredAt = Date.now() - 3600_000;
    driver.update({ frame: 3 }, { measuredAt });
    assert.deepEqual(
      [verdict(driver, 'frame'), freshnessOf(driver, 'frame').measuredAt],
      ['stale overdue', measuredAt],
    );
  });

  it('ages what an undeclaring driver publishes with `updatedAt`, and holds the rest', async () => {
    const { driver } = await connected(GadgetDriver);
    driver.update({ bpm: 60 });
    driver.update({ probes: [20], depth: 1, battery: 50, updatedAt: Date.now() });
    const verdicts = () => ['bpm', 'probes.0', 'depth', 'level', 'battery'].map((at) => verdict(driver, at));
    await clock.tick(5000);
    assert.deepEqual(verdicts(), ['stale overdue', 'live', 'live', 'live', 'live']);
    await clock.tick(10_000);
    assert.deepEqual(verdicts(), [...Array(3).fill('stale overdue'), 'live', 'live']);
  });

  it('takes a first value as unknown, and one that was set with no link as assumed', async () => {
    const { driver } = await connected(driverWith({ state: { count: 0 } }, watchFeed));
    await driver.disconnect();
    driver.update({ mode: 'auto' });
    assert.equal(verdict(driver, 'mode'), 'stale link');
    await clock.settle(driver.connect());
    assert.deepEqual([verdict(driver, 'count'), verdict(driver, 'mode')], ['unknown', 'assumed']);
  });

  it('is told through a proxy, and by a second copy of the kit', async () => {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL('../../../drivers/core/field-freshness.ts', import.meta.url))],
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    });
    const copy = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
    const made = await connected(GadgetDriver);
    made.device.send(1);
    await reconnect(made);
    const wrap = (value) =>
      typeof value === 'object' && value && !Object.isFrozen(value)
        ? new Proxy(value, { get: (...args) => wrap(Reflect.get(...args)) })
        : value;
    assert.equal(summary(copy.freshnessOf(wrap(made.driver), 'frame')), 'stale link');
  });

  it('judges a plain source by `status` and `updatedAt`', async () => {
    const source = fakeDriver({ bpm: 60, battery: 50, updatedAt: Date.now() });
    const { seen, stop } = verdictsOf(source, 'bpm');
    source.set({ status: 'reconnecting' });
    source.set({ status: 'connected' });
    assert.deepEqual(seen, ['live', 'stale link']);
    // Its clock is an hour ahead.
    source.set({ updatedAt: Date.now() + 3600_000 });
    await clock.tick(5000);
    assert.deepEqual(seen.slice(2), ['live', 'stale overdue']);
    assert.equal(verdict(source, 'battery'), 'live');
    stop();
    assert.equal(verdict({ state: { bpm: 60 }, subscribe() {} }, 'bpm'), 'live');
  });

  it('waits for new `probes` on a new link, where a plain source has no `updatedAt`', () => {
    const source = fakeDriver({ probes: [40] });
    const { seen, stop } = verdictsOf(source, 'probes.0');
    source.set({ status: 'reconnecting' });
    source.set({ status: 'connected' });
    assert.deepEqual(seen, ['live', 'stale link']);
    source.set({ probes: [40] });
    assert.equal(seen.at(-1), 'live');
    stop();
  });

  it('judges one characteristic by the same rule', () => {
    const seen = { hasValue: true, isFromThisLink: true, reportedAt: 0 };
    assert.equal(summary(judgeFreshness(seen, 1e9)), 'live');
    assert.equal(summary(judgeFreshness({ ...seen, staleAfter: 10 }, 10)), 'stale overdue');
    assert.equal(summary(judgeFreshness({ ...seen, staleAfter: 10 }, -10)), 'stale overdue');
  });

  describe('with frames that are refused', () => {
    it('makes the fields of that watch stale until a good frame, and tells the watcher', async () => {
      const errors = [];
      const { driver, device } = await connected(
        driverWith({}, async function (gatt) {
          const onError = (error) => errors.push(error);
          await gatt.watch(table.feed, (frame) => this.update({ frame }), { onError });
          this.update({ level: await gatt.read(table.level) });
        }),
      );
      device.send(1);
      const { seen } = verdictsOf(driver, 'frame');
      device.notify(FEED, [7]);
      assert.deepEqual([freshnessOf(driver, 'frame').error, verdict(driver, 'level')], [errors[0], 'live']);
      assert.match(errors[0].message, /It sent 07\.$/);
      device.send(1);
      assert.deepEqual([seen, driver.malformedFrames], [['live', 'stale refused', 'live'], 1]);
    });

    it('makes a field stale that so far was only read', async () => {
      const { driver, device } = await connected(
        driverWith({}, async function (gatt) {
          await gatt.write(table.level, 5);
          const frame = await gatt.read(table.feed);
          this.update({ frame, other: 5 });
          await watchFeed.call(this, gatt);
        }),
      );
      device.notify(FEED, [7]);
      assert.deepEqual([verdict(driver, 'frame'), verdict(driver, 'other')], ['stale refused', 'live']);
    });

    it('says what came, as text, when no good frame ever has', async () => {
      const made = rig(
        driverWith({}, function (gatt) {
          const refusing = { ...table.feed, decode: (view) => view.getFloat64(0) };
          return gatt.watch(refusing, (frame) => this.update({ frame }));
        }),
        new VirtualGadget(),
      );
      await clock.settle(made.driver.connect());
      made.device.notify(FEED, bytes('34 35 2e 30 30'));
      const { state, error } = freshnessOf(made.driver, 'frame');
      assert.deepEqual([state, error.code], ['unknown', 'malformed']);
      assert.match(error.message, /It sent 34 35 2e 30 30, which is the text "45\.00"\.$/);
      await reconnect(made);
      assert.equal(verdict(made.driver, 'frame'), 'unknown');
    });

    it('blames a bad battery frame on the battery alone', async () => {
      const { driver, device } = await connected(GadgetDriver);
      device.battery = 101;
      assert.deepEqual([verdict(driver, 'battery'), verdict(driver, 'frame')], ['stale refused', 'unknown']);
    });

    it('reads a battery level that is too wide, and refuses text, a float and a big-endian word', () => {
      for (const hex of ['55', '55 00', '55 00 00 00', '55 01']) {
        assert.equal(batteryLevel.decode(view(hex)), 85, hex);
      }
      for (const hex of ['38 35', '38 35 00', '31 30 30', '35 25', '00 00 aa 42', '00 55', '']) {
        assert.throws(() => batteryLevel.decode(view(hex)), { code: 'malformed' }, hex);
      }
    });
  });

  describe('of a subclass’s field that does not go through `update`', () => {
    it('is live if its own getter derives it', async () => {
      class Deriving extends driverWith({}, watchFeed) {
        get state() {
          const { frame } = super.state;
          return { ...super.state, probes: frame && [70] };
        }
      }
      const { driver, device } = await connected(Deriving);
      assert.equal(verdict(driver, 'probes.0'), 'unknown');
      device.notify(FEED, [0, 7]);
      assert.equal(verdict(driver, 'probes.0'), 'live');
    });

    it('goes by `updatedAt` if it is changed in place', async () => {
      function setUp(gatt) {
        return gatt.watch(table.feed, () => {
          this.state.probes[0] = 70;
          this.update({ updatedAt: Date.now() });
        });
      }
      const { driver, device } = await connected(driverWith({ state: { probes: [null] } }, setUp));
      device.notify(FEED, [0, 7]);
      assert.equal(verdict(driver, 'probes.0'), 'live');
      await clock.tick(16_000);
      assert.equal(verdict(driver, 'probes.0'), 'stale overdue');
    });
  });
});
