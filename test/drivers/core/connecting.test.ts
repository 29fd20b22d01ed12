import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createBluetooth, VirtualCandle, VirtualRadio } from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { GadgetDriver, VirtualGadget } from '../../support/gadget.js';
import { rig } from '../../support/rig.js';

const gadget = (options?) => rig(GadgetDriver, new VirtualGadget(), { latency: 10, ...options });

function statusesOf(driver) {
  const seen = [];
  driver.subscribe(({ status }) => seen.at(-1) !== status && seen.push(status));
  return seen;
}

describe('connecting', () => {
  const clock = useClock();

  it('goes through choosing and connecting, and overlapping calls share the attempt', async (t) => {
    const { driver, bluetooth, device } = gadget();
    const chooser = t.mock.method(bluetooth, 'requestDevice');
    const seen = statusesOf(driver);
    await clock.settle(Promise.all([driver.connect(), driver.connect()]));
    await driver.connect();
    assert.deepEqual(seen, ['disconnected', 'choosing', 'connecting', 'connected']);
    assert.deepEqual([chooser.mock.callCount(), device.links], [1, 1]);
  });

  it('gives up on a connect that never settles', async () => {
    const { driver, radio } = gadget();
    radio.inject({ on: 'connect', effect: 'hang', times: Infinity });
    await assert.rejects(clock.settle(driver.connect()), { code: 'timeout' });
    assert.deepEqual(
      [driver.state.status, driver.state.error.code, clock.timers()],
      ['disconnected', 'timeout', 0],
    );
  });

  for (const how of ['signal', 'disconnect']) {
    it(`is cancelled by ${how} at every moment, leaving no link and no error`, async () => {
      for (let ms = 0; ms < 70; ms += 5) {
        const { driver, device } = gadget();
        const controller = new AbortController();
        const refused = assert.rejects(driver.connect({ signal: controller.signal }), { code: 'cancelled' });
        if (ms) await clock.tick(ms);
        if (how === 'signal') controller.abort();
        else void driver.disconnect();
        await refused;
        await clock.tick(60_000);
        assert.deepEqual(
          [driver.state.status, driver.state.error, device.connected],
          ['disconnected', undefined, false],
        );
      }
    });
  }

  it('keeps the request’s manufacturer data when it lists every device', async (t) => {
    const request = { filters: [{ name: 'Other' }], optionalManufacturerData: [0x004c] };
    const { driver, bluetooth } = gadget({ request });
    const chooser = t.mock.method(bluetooth, 'requestDevice');
    await clock.settle(driver.connect({ acceptAllDevices: true }));
    const { filters, optionalManufacturerData } = chooser.mock.calls[0].arguments[0];
    assert.deepEqual([filters, optionalManufacturerData], [undefined, [0x004c]]);
  });

  it('ignores the signal once connected', async () => {
    const { driver } = gadget();
    const controller = new AbortController();
    await clock.settle(driver.connect({ signal: controller.signal }));
    controller.abort();
    assert.equal(driver.state.status, 'connected');
  });

  for (const status of ['choosing', 'connecting', 'connected']) {
    it(`lets a listener disconnect on hearing "${status}"`, async () => {
      const { driver, device } = gadget();
      driver.subscribe((state) => state.status === status && driver.disconnect());
      await clock.settle(driver.connect().catch((error) => assert.equal(error.code, 'cancelled')));
      await clock.tick(60_000);
      assert.deepEqual([driver.state.status, device.connected], ['disconnected', false]);
    });
  }

  it('closes a link that arrives after it gave up', async () => {
    const { driver, radio, device } = gadget({ quirks: { uncancellableConnect: true } });
    radio.inject({ on: 'connect', effect: 'late', delay: 60_000, times: Infinity });
    await assert.rejects(clock.settle(driver.connect()), { code: 'timeout' });
    await clock.tick(120_000);
    assert.ok(device.links > 0);
    assert.equal(device.connected, false);
  });

  it('keeps a late link that a newer attempt is using', async () => {
    const { driver, radio, device } = gadget({ quirks: { uncancellableConnect: true } });
    radio.inject({ on: 'connect', effect: 'late' });
    await clock.settle(driver.connect());
    await clock.tick(60_000);
    assert.deepEqual([driver.state.status, device.links], ['connected', 1]);
  });

  it('retries a failed connect with no second chooser, a bounded number of times', async (t) => {
    const { driver, radio, bluetooth } = gadget();
    const chooser = t.mock.method(bluetooth, 'requestDevice');
    radio.inject({ on: 'connect', effect: 'fail', times: 3 });
    await clock.settle(driver.connect());
    assert.equal(chooser.mock.callCount(), 1);
    await driver.disconnect();
    radio.inject({ on: 'connect', effect: 'fail', times: 4 });
    await assert.rejects(clock.settle(driver.connect()), { code: 'connect-failed' });
  });

  for (const effect of ['drop', 'drop-after', 'hang']) {
    it(`survives a ${effect} at each step of set-up, and says "connected" only when ready`, async () => {
      for (let skip = 0; skip < 7; skip++) {
        const { driver, radio, device } = gadget();
        const seen = statusesOf(driver);
        radio.inject({ effect, skip });
        await clock.settle(driver.connect());
        device.send(7);
        device.battery = 50;
        assert.deepEqual(seen, ['disconnected', 'choosing', 'connecting', 'connected']);
        assert.deepEqual([device.loggedIn, driver.frames, driver.state.battery], [true, [7], 50]);
        assert.equal(device.links, skip ? 2 : 1);
      }
    });
  }

  it('does not retry when pairing is needed', async () => {
    const { driver, radio, device } = gadget();
    radio.setConditions({ pairingRequired: true, paired: false });
    await assert.rejects(clock.settle(driver.connect()), { code: 'pairing-required', message: /pair again/ });
    assert.deepEqual([device.links, device.connected], [1, false]);
  });

  it('looks once more for a missing service, then names it', async () => {
    const { driver, radio, device } = gadget();
    radio.setConditions({ hiddenServices: [0xaa00] });
    await assert.rejects(clock.settle(driver.connect()), {
      code: 'not-found',
      message: /settings.*0000aa00-/,
    });
    assert.deepEqual([device.links, device.connected], [2, false]);
  });

  it('asks for its own services, battery and device information, beside the caller’s filters', async (t) => {
    const { driver, bluetooth } = gadget({
      request: { filters: [{ namePrefix: 'Gad' }], optionalServices: [0x181a] },
    });
    const chooser = t.mock.method(bluetooth, 'requestDevice');
    await clock.settle(driver.connect());
    assert.deepEqual(chooser.mock.calls[0].arguments[0], {
      filters: [{ namePrefix: 'Gad' }],
      optionalServices: ['aa00', '180f', '180a', '181a'].map(
        (short) => `0000${short}-0000-1000-8000-00805f9b34fb`,
      ),
    });
  });

  it('can list every device, and lets go of the wrong kind', async () => {
    const { driver, device } = rig(GadgetDriver, new VirtualCandle());
    await assert.rejects(clock.settle(driver.connect({ acceptAllDevices: true })), { code: 'not-found' });
    assert.deepEqual([device.connected, driver.state.error.code], [false, 'not-found']);
  });

  it('opens the chooser within the call, and reports a missing gesture', async (t) => {
    const { driver, bluetooth } = gadget({ quirks: { requireGesture: true } });
    const chooser = t.mock.method(bluetooth, 'requestDevice');
    const connecting = driver.connect();
    assert.equal(chooser.mock.callCount(), 1);
    await assert.rejects(connecting, { code: 'gesture-required' });
  });

  it('tells no API, an insecure page and no adapter apart; only a closed chooser is silent', async () => {
    await assert.rejects(new GadgetDriver().connect(), { code: 'unsupported' });
    globalThis.isSecureContext = false;
    await assert
      .rejects(new GadgetDriver().connect(), { code: 'insecure-context' })
      .finally(() => delete globalThis.isSecureContext);

    const { driver, radio } = gadget();
    radio.powered = false;
    await assert.rejects(driver.connect(), { code: 'no-adapter' });

    const closed = new GadgetDriver({
      bluetooth: createBluetooth(new VirtualRadio(), { choose: () => null }),
    });
    await assert.rejects(closed.connect(), { code: 'cancelled' });
    assert.equal(closed.state.error, undefined);
  });

  it('reports a frame’s policy as blocked', async () => {
    const { driver, radio } = gadget();
    const message = 'Access to the feature "bluetooth" is disallowed by permissions policy.';
    radio.inject({ on: 'scan', effect: 'fail', error: new DOMException(message, 'SecurityError') });
    await assert.rejects(driver.connect(), { code: 'blocked', message: /own tab/ });
  });

  it('works with upper-case UUIDs and missing members', async () => {
    const { driver, device } = gadget({ quirks: { upperCaseUuids: true, missingMembers: true } });
    await clock.settle(driver.connect());
    await clock.settle(driver.setLevel(5));
    assert.deepEqual([device.values('level'), driver.state.battery], [[5], 100]);
  });

  it('forgets one device when it moves to another', async () => {
    const [first, second] = [new VirtualGadget('First'), new VirtualGadget('Second')];
    const radio = new VirtualRadio([first, second]);
    const bluetooth = createBluetooth(radio);
    const [a, b] = await Promise.all(
      ['First', 'Second'].map((name) =>
        bluetooth.requestDevice({ filters: [{ name }], optionalServices: [0xaa00] }),
      ),
    );
    const driver = new GadgetDriver();
    await clock.settle(driver.connect({ device: a }));
    await clock.settle(driver.setLevel(9));
    const moving = driver.connect({ device: b });
    assert.deepEqual([driver.state.name, driver.state.level, first.connected], ['Second', undefined, false]);
    await clock.settle(moving);
    await clock.settle(a.gatt.connect());
    radio.drop(first);
    assert.equal(driver.state.status, 'connected');
  });
});
