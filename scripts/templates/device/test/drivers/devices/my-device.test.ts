import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { MyDeviceDriver } from '../../../drivers/devices/my-device/driver.js';
import { temperature } from '../../../drivers/devices/my-device/protocol.js';
import { VirtualMyDevice } from '../../../drivers/devices/my-device/virtual.js';
import { useClock } from '../../support/clock.js';
import { connectedRig, view } from '../../support/rig.js';

describe('MyDeviceDriver', () => {
  const clock = useClock();

  it('decodes a temperature, and refuses a short frame', () => {
    assert.equal(temperature.decode(view('66 08')), 21.5);
    assert.equal(temperature.decode(view('0c fe')), -5);
    assert.throws(() => temperature.decode(view('66')), { code: 'malformed' });
  });

  it('follows the temperature', async () => {
    const { driver, device } = await clock.settle(connectedRig(MyDeviceDriver, new VirtualMyDevice()));
    assert.equal(driver.state.temperature, 21.5);
    device.temperature = 23;
    await clock.tick(0);
    assert.equal(driver.state.temperature, 23);
  });
});
