import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { useClock } from '../../support/clock.js';
import { GadgetDriver, RestingGadgetDriver, table, VirtualGadget } from '../../support/gadget.js';
import { countListeners } from '../../support/listeners.js';
import { connectedRig, stateWhere } from '../../support/rig.js';

describe('reconnecting', () => {
  const clock = useClock();
  const gadget = (options?) =>
    clock.settle(connectedRig(GadgetDriver, new VirtualGadget(), { latency: 10, ...options }));
  const recovery = (driver) => clock.settle(stateWhere(driver, ({ status }) => status === 'connected'));

  function recordConnects(t, radio) {
    const times = [];
    const connect = radio.connect.bind(radio);
    t.mock.method(radio, 'connect', (...args) => (times.push(Date.now()), connect(...args)));
    return times;
  }

  it('leaves "connected" the moment an idle link drops, and keeps the last values', async () => {
    const { driver, radio } = await gadget();
    radio.drop();
    assert.deepEqual([driver.state.status, driver.state.battery], ['reconnecting', 100]);
  });

  it('restores handles, login and subscriptions once each', async () => {
    const { driver, radio, device } = await gadget();
    for (let drops = 0; drops < 5; drops++) {
      radio.drop();
      await recovery(driver);
    }
    device.send(1);
    await clock.settle(driver.order(2));
    assert.deepEqual([driver.frames, device.values('order')], [[1], [2]]);
    assert.deepEqual([device.values('login').length, device.subscriptions], [6, 6]);
  });

  it('ends the subscription that Chromium on Linux keeps from an earlier link, and only then', async (t) => {
    const { driver, radio } = await gadget();
    const feed = await clock.settle(driver.run((gatt) => gatt.find(table.feed)));
    const stops = t.mock.method(Object.getPrototypeOf(feed), 'stopNotifications');
    await gadget();
    assert.equal(stops.mock.callCount(), 0);
    radio.drop();
    await recovery(driver);
    assert.deepEqual(
      stops.mock.calls.map((call) => call.this.uuid.slice(4, 8)),
      ['aa05', '2a19'],
    );
  });

  it('starts at once, backs off with jitter to 10 s, and is still trying after 14 hours', async (t) => {
    const { driver, radio } = await gadget({ latency: 0 });
    const times = recordConnects(t, radio);
    const heal = radio.inject({ on: 'connect', effect: 'fail', times: Infinity });
    radio.drop();
    assert.equal(times.length, 1);
    await clock.tick(14 * 3600_000);
    const gaps = times.slice(1).map((time, at) => time - times[at]);
    assert.ok(gaps[0] <= 250 && gaps[3] >= 1000 && Math.max(...gaps) <= 10_001);
    assert.ok(new Set(gaps.slice(10)).size > 100);
    assert.deepEqual([driver.state.status, driver.state.error.code], ['reconnecting', 'connect-failed']);
    heal();
    assert.equal((await recovery(driver)).error, undefined);
  });

  it('tries again at once when the page becomes visible', async (t) => {
    globalThis.document = new EventTarget();
    t.after(() => delete globalThis.document);
    const { driver, radio } = await gadget({ latency: 0 });
    radio.inject({ on: 'connect', effect: 'fail' });
    radio.drop();
    await clock.tick(0);
    document.dispatchEvent(new Event('visibilitychange'));
    await clock.tick(0);
    assert.equal(driver.state.status, 'connected');
  });

  it('outlasts the adapter being off', async () => {
    const { driver, radio } = await gadget();
    radio.powered = false;
    await clock.tick(60_000);
    assert.deepEqual([driver.state.status, driver.state.error.code], ['reconnecting', 'no-adapter']);
    radio.powered = true;
    await recovery(driver);
  });

  it('watches for an advertisement when the browser has forgotten the device', async () => {
    const { driver, radio } = await gadget();
    radio.setConditions({ forgotten: true });
    await recovery(driver);
    assert.equal(driver.device.watchingAdvertisements, false);
  });

  it('says so, where it cannot watch', async () => {
    const { driver, radio } = await gadget({ quirks: { missingMembers: true } });
    radio.setConditions({ forgotten: true });
    await clock.tick(20);
    assert.deepEqual([driver.state.status, driver.state.error.code], ['reconnecting', 'connect-failed']);
  });

  it('stops when the device wants pairing', async () => {
    const { driver, radio, device } = await gadget();
    radio.setConditions({ pairingRequired: true, paired: false });
    radio.drop();
    await clock.tick(600_000);
    assert.deepEqual(
      [driver.state.status, driver.state.error.code, device.links],
      ['disconnected', 'pairing-required', 2],
    );
  });

  it('never opens the chooser', async (t) => {
    const { driver, radio, bluetooth } = await gadget();
    const chooser = t.mock.method(bluetooth, 'requestDevice');
    radio.drop();
    await clock.settle(driver.connect());
    assert.deepEqual([driver.state.status, chooser.mock.callCount()], ['connected', 0]);
  });

  for (const disconnectEvent of ['sync', 'late', 'never']) {
    it(`never undoes a deliberate disconnect, with the event ${disconnectEvent}`, async () => {
      const { driver, device } = await gadget({ latency: 1, quirks: { disconnectEvent } });
      await driver.disconnect();
      await clock.settle(driver.connect());
      await clock.tick(1000);
      assert.deepEqual([driver.state.status, device.links], ['connected', 2]);
      await driver.disconnect();
      await clock.tick(600_000);
      assert.deepEqual(
        [driver.state.status, driver.state.error, device.connected],
        ['disconnected', undefined, false],
      );
    });
  }

  it('ends instead, with `reconnect: false`', async () => {
    const { driver, radio } = await gadget({ reconnect: false });
    radio.drop();
    assert.deepEqual(
      [driver.state.status, driver.state.error.code, clock.timers()],
      ['disconnected', 'disconnected', 0],
    );
  });

  it('shares one link between drivers, until the last has left', async () => {
    const { driver, radio, device } = await gadget();
    const other = new RestingGadgetDriver();
    await clock.settle(other.connect({ device: driver.device }));
    radio.drop();
    await Promise.all([await recovery(driver), await recovery(other)]);
    await driver.disconnect();
    device.send(3);
    assert.deepEqual([driver.frames, other.frames, device.links, device.subscriptions], [[], [3], 2, 2]);
    await clock.settle(other.disconnect());
    assert.deepEqual([device.values('pose'), device.connected], [[0], false]);
  });

  it('finishes tearing down before setting up again, so that nothing is heard twice', async () => {
    const { driver, device } = await gadget();
    const other = new RestingGadgetDriver();
    await clock.settle(other.connect({ device: driver.device }));
    const before = device.received.length;
    await clock.settle(
      Promise.all([driver.order(1), other.disconnect(), other.connect({ device: driver.device })]),
    );
    assert.deepEqual(
      device.received.slice(before).map(({ kind }) => kind),
      ['order', 'pose', 'login'],
    );
  });

  it('has as many listeners and timers after 1,000 drops and 1,000 reconnections as before', async (t) => {
    const listeners = countListeners();
    t.after(listeners.stop);
    const { driver, radio } = await gadget({ latency: 0 });
    const before = [listeners.count(), clock.timers()];
    for (let cycle = 0; cycle < 1000; cycle++) {
      radio.drop();
      await recovery(driver);
      await driver.disconnect();
      await clock.settle(driver.connect());
      listeners.count();
    }
    assert.deepEqual([listeners.count(), clock.timers()], before);
    await driver.disconnect();
    await clock.tick(0);
    assert.deepEqual([listeners.count(), clock.timers()], [0, 0]);
  });
});
