import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { GadgetDriver, VirtualGadget } from '../../support/gadget.js';
import { connectedRig } from '../../support/rig.js';

const gadget = () => connectedRig(GadgetDriver, new VirtualGadget());

describe('a driver’s state', () => {
  it('is a frozen snapshot, which is new only when something changed', async () => {
    const { driver, device } = await gadget();
    const before = driver.state;
    device.battery = 100;
    assert.equal(driver.state, before);
    device.battery = 99;
    assert.deepEqual([before.battery, driver.state.battery, Object.isFrozen(driver.state)], [100, 99, true]);
  });

  it('is given now and on each change, by a `subscribe` that needs no `this`', async () => {
    const { driver, device } = await gadget();
    const { subscribe } = driver;
    const seen = [];
    const stop = subscribe(({ battery }) => seen.push(battery));
    device.battery = 1;
    stop();
    device.battery = 2;
    assert.deepEqual(seen, [100, 1]);
  });

  it('reaches every listener though one throws', async (t) => {
    const logged = t.mock.method(console, 'error', () => {});
    const { driver, device } = await gadget();
    const seen = [];
    driver.subscribe(() => assert.fail('a bug in the page'));
    driver.subscribe(({ battery }) => seen.push(battery));
    device.battery = 5;
    assert.deepEqual([seen, logged.mock.callCount(), driver.malformedFrames], [[100, 5], 2, 0]);
  });

  it('reaches every listener in the same order, though one of them changes it', async () => {
    const { driver, device } = await gadget();
    const seen = [];
    driver.subscribe(({ battery }) => battery === 5 && driver.disconnect());
    driver.subscribe(({ status, battery }) => seen.push(`${status} ${battery}`));
    device.battery = 5;
    assert.deepEqual(seen, ['connected 100', 'connected 5', 'disconnected 5']);
  });

  it('is an interoperable observable', async () => {
    const { driver, device } = await gadget();
    const seen = [];
    const subscription = driver['@@observable']().subscribe({ next: ({ battery }) => seen.push(battery) });
    subscription.unsubscribe();
    device.battery = 1;
    assert.deepEqual(seen, [100]);
  });
});
