import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { HeartRateDriver } from '../../../drivers/devices/heart-rate/driver.js';
import { VirtualHeartRate } from '../../../drivers/devices/heart-rate/virtual.js';
import { useClock } from '../../support/clock.js';
import { bytes, connectedRig, stateWhere, writesTo } from '../../support/rig.js';

describe('HeartRateDriver', () => {
  const clock = useClock();
  const strap = (options?) => clock.settle(connectedRig(HeartRateDriver, new VirtualHeartRate(options)));

  it('is ready with the pulse, contact, location and battery', async () => {
    const { driver } = await strap({ bpm: 64 });
    assert.deepEqual(driver.state, {
      status: 'connected',
      name: 'Heart Rate Strap',
      battery: 90,
      error: undefined,
      bpm: 64,
      contact: true,
      rrIntervals: [],
      energy: 0,
      location: 'chest',
      updatedAt: Date.now(),
    });
  });

  it('makes one change of each frame, and keeps the energy between the frames that have it', async () => {
    const { driver, device } = await strap();
    const states = [];
    driver.subscribe((state) => states.push(state));
    for (const frame of ['1e 50 2a00 0003', '14 51 0003', '14 51 0003']) device.notify(0x2a37, bytes(frame));
    await clock.tick(0);
    assert.deepEqual(
      states.slice(1).map(({ bpm, contact, energy, rrIntervals }) => [bpm, contact, energy, ...rrIntervals]),
      [
        [80, true, 42, 750],
        [81, false, 42, 750],
        [81, false, 42, 750],
      ],
    );
    assert.ok(Object.isFrozen(driver.state.rrIntervals));
  });

  it('does not count a cut-off frame as a reading', async () => {
    const { driver, device } = await strap();
    const before = driver.state;
    await clock.tick(500);
    device.notify(0x2a37, bytes('01 50'));
    await clock.tick(0);
    assert.deepEqual([driver.state === before, driver.malformedFrames], [true, 1]);
  });

  it('resets the energy', async () => {
    const { driver, device } = await strap({ bpm: 120 });
    await clock.tick(100_000);
    assert.ok(driver.state.energy > 50);
    await clock.settle(driver.resetEnergy());
    assert.deepEqual([driver.state.energy, writesTo(device)], [0, ['2a39 01']]);
    await clock.tick(10_000);
    assert.ok(driver.state.energy > 0 && driver.state.energy < 10);
  });

  it('works with a sensor that has only a pulse', async () => {
    const { driver } = await strap({ basic: true, bpm: 300 });
    const { bpm, contact, energy, location } = driver.state;
    assert.deepEqual([bpm, contact, energy, location], [300, undefined, undefined, undefined]);
    await assert.rejects(clock.settle(driver.resetEnergy()), { code: 'not-found' });
  });

  it('gets each beat once after reconnecting, and leaves no timer behind', async () => {
    const { driver, radio } = await strap({ bpm: 90 });
    radio.drop();
    await clock.settle(stateWhere(driver, ({ status }) => status === 'reconnecting'));
    await clock.settle(stateWhere(driver, ({ status }) => status === 'connected'));
    const beats = [];
    driver.subscribe(({ rrIntervals }) => beats.push(...rrIntervals));
    await clock.tick(60_000);
    assert.equal(beats.length, 90);
    await clock.settle(driver.disconnect());
    await clock.tick(0);
    assert.equal(clock.timers(), 0);
  });
});
