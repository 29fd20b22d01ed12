import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { freshnessOf } from '../../../drivers/core/field-freshness.js';
import { unitOf } from '../../../drivers/core/units.js';
import { RuuviDriver } from '../../../drivers/devices/ruuvi/driver.js';
import { heartbeat } from '../../../drivers/devices/ruuvi/protocol.js';
import { VirtualRuuvi } from '../../../drivers/devices/ruuvi/virtual.js';
import { useClock } from '../../support/clock.js';
import { bytes, connectedRig } from '../../support/rig.js';

describe('RuuviDriver', () => {
  const clock = useClock();
  const connect = (options) => clock.settle(connectedRig(RuuviDriver, new VirtualRuuvi(options)));

  it('reads the test frame in ruuvi/docs, cut as a connected tag sends it', async () => {
    const { driver, device } = await connect({ interval: 0 });
    device.notify(heartbeat.uuid, bytes('05 12fc 5394 c37c 0004 fffc 040c ac36 42 00cd'));
    await clock.tick(10);
    const { temperature, humidity, pressure, acceleration, voltage, movements } = driver.state;
    assert.deepEqual(
      [temperature, humidity, pressure, acceleration, voltage, movements],
      [24.3, 53.49, 100_044, { x: 0.004, y: -0.004, z: 1.036 }, 2.977, 66],
    );
    assert.equal(unitOf(driver, 'acceleration.z'), 'g');
    await clock.tick(31_000);
    assert.equal(freshnessOf(driver, 'pressure').reason, 'overdue');
  });

  it('follows a tag with no barometer, and writes nothing', async () => {
    const { driver, device } = await connect({ pressure: null, temperature: -12.5 });
    await clock.tick(60_000);
    assert.deepEqual([driver.state.temperature, driver.state.pressure, device.writes], [-12.5, null, []]);
    assert.equal(freshnessOf(driver, 'temperature').state, 'live');
  });

  it('refuses a cut frame', async () => {
    const { driver, device } = await connect({ interval: 0 });
    device.notify(heartbeat.uuid, bytes('05 12fc 5394'));
    await clock.tick(10);
    assert.deepEqual(
      [driver.state.temperature, freshnessOf(driver, 'temperature').reason],
      [21.5, 'refused'],
    );
  });
});
