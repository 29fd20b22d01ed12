import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { CandleDriver, isSimulated } from '../../../drivers/index.js';
import { VirtualCandle } from '../../../drivers/virtual.js';
import { bridgeRig } from '../../support/bridge.js';
import { connectedRig, fakeDriver } from '../../support/rig.js';

describe('isSimulated', () => {
  it('is true on a virtual radio, also for a driver that was only handed the device', async () => {
    const { driver, bluetooth } = await connectedRig(CandleDriver, new VirtualCandle());
    const second = new CandleDriver();
    const before = isSimulated(second);
    await second.connect({ device: driver.device });
    assert.deepEqual([before, ...[bluetooth, driver, second].map(isSimulated)], [false, true, true, true]);
    await Promise.all([driver.disconnect(), second.disconnect()]);
  });

  it('is false for anything else', () => {
    for (const other of [undefined, {}, fakeDriver({}), new CandleDriver({ bluetooth: new EventTarget() })]) {
      assert.equal(isSimulated(other), false);
    }
  });

  for (const simulated of [true, false]) {
    it(`is ${simulated} through a bridge whose radio says so`, async (t) => {
      const { radio, url, client } = await bridgeRig(t);
      radio.simulated = simulated;
      const bluetooth = client(url);
      await bluetooth.getAvailability();
      assert.equal(isSimulated(bluetooth), simulated);
    });
  }
});
