import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { freshnessOf } from '../../../drivers/core/field-freshness.js';
import { ThermoProDriver } from '../../../drivers/devices/thermopro/driver.js';
import { reports } from '../../../drivers/devices/thermopro/protocol.js';
import { VirtualThermoPro } from '../../../drivers/devices/thermopro/virtual.js';
import { useClock } from '../../support/clock.js';
import { decodes, rejectsFrames, survivesAnyBytes } from '../../support/codecs.js';
import { bytes, connectedRig, writesTo } from '../../support/rig.js';

const WRONG_SUM = '300f 5a0c00 ffff ffff ffff 0326 ffff ffff c3 0140';

describe('a ThermoPro’s bytes', () => {
  it('reads the captures in martin-hughes/thermopro-tools', () => {
    decodes(reports, {
      '300f 5a0c00 ffff ffff ffff 0325 ffff ffff c3 0140': {
        battery: 90,
        probes: [null, null, null, 32.5, null, null],
      },
      '300f 5a0c00 ffff ffff 0218 ffff ffff ffff b5 0140': { probes: [null, null, 21.8, null, null, null] },
      '0101 0a 0c e2c1799db4d1c7b10020c1799db4d1c7': undefined,
    });
  });

  it('reads a minus sign, and no marker as a temperature', () => {
    decodes(reports, {
      '300f 5a0c08 8055 1234 ffff ffff ffff ffff c0 0140': { probes: [-5.5, 123.4, null, null, null, null] },
      '3009 ff0f00 dddd eeee 8000 5d': { battery: undefined, probes: [null, null, 0] },
    });
  });

  it('refuses a wrong checksum, a cut frame and a report with no probe', () => {
    rejectsFrames(reports, WRONG_SUM, '300f 5a0c00 ffff ffff', '30', '300030');
    survivesAnyBytes(reports.decode);
  });
});

describe('ThermoProDriver', () => {
  const clock = useClock();
  const connect = (options) => clock.settle(connectedRig(ThermoProDriver, new VirtualThermoPro(options)));

  it('sends only the greeting, as recorded in daniel-corbett/thermopro-cli', async () => {
    const { driver, device } = await connect({ probes: [-5.5, null, 123.4, 900] });
    await clock.tick(20_000);
    assert.deepEqual(writesTo(device), ['fff1 01098a7a13b73ed68b67c2a0']);
    assert.deepEqual(
      [driver.state.probes, driver.state.battery],
      [[-5.5, null, 123.4, null, null, null], 90],
    );
  });

  it('asks a quiet device for reports, and for nothing else', async () => {
    const { driver, device } = await connect({ interval: 0 });
    await clock.tick(20_000);
    assert.deepEqual([...new Set(writesTo(device).slice(1))], ['fff1 300030']);
    assert.equal(freshnessOf(driver, 'probes.0').state, 'live');
  });

  it('keeps the last reading, as stale, after a wrong checksum', async () => {
    const { driver, device } = await connect({ probes: [40] });
    await clock.tick(10);
    device.notify(reports.uuid, bytes(WRONG_SUM));
    await clock.tick(10);
    const { reason, error } = freshnessOf(driver, 'probes.0');
    assert.deepEqual([driver.state.probes[0], driver.malformedFrames, reason], [40, 1, 'refused']);
    assert.match(error.message, /checksum/);
  });
});
