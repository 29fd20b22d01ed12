import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { borrowGatt } from '../../../drivers/devices/gatt/sharing.js';
import '../../../drivers/devices/gatt/driver.js';
import { useClock } from '../../support/clock.js';
import { GadgetDriver, VirtualGadget } from '../../support/gadget.js';
import { connectedRig, stateWhere } from '../../support/rig.js';

describe('a companion driver', () => {
  const clock = useClock();

  it('takes its owner’s deadline, so that a slow device keeps its link', async () => {
    const { driver, device, radio } = await connectedRig(GadgetDriver, new VirtualGadget(), {
      timeout: 60_000,
    });
    radio.latency = 8000;
    const borrowing = new AbortController();
    const companion = await borrowGatt(driver, borrowing.signal);
    await clock.settle(stateWhere(companion, ({ status }) => status === 'connected'));
    assert.deepEqual([await clock.settle(companion.read('battery_level')), device.links], [100, 1]);
    borrowing.abort();
  });
});
