import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { CombustionDriver } from '../../../drivers/devices/combustion/driver.js';
import { probeStatus } from '../../../drivers/devices/combustion/protocol.js';
import { VirtualCombustion } from '../../../drivers/devices/combustion/virtual.js';
import { useClock } from '../../support/clock.js';
import { decodes, rejectsFrames, survivesAnyBytes } from '../../support/codecs.js';
import { connectedRig } from '../../support/rig.js';

const status = (temperatures, mode, sensors) =>
  `0000000000000000 ${temperatures} ${mode} ${sensors} 00000000000000`;

/** From ProbeStatusTest in combustion-inc/combustion-android-ble. */
const MAKERS = '8900da00d70d073305d518741a';
const MAKERS_CELSIUS = [-13.15, 67.2, 258.4, 160.55, 225.6, 114.5, 189.75, 22.3];

describe('a Combustion probe’s bytes', () => {
  it('reads each of the maker’s eight temperatures, as the probe chooses them', () => {
    decodes(probeStatus, {
      [status(MAKERS, '00', 'c0')]: { probes: [-13.15, 22.3], surface: 160.55, batteryLow: false },
    });
    for (const [sensor, celsius] of MAKERS_CELSIUS.entries()) {
      const chosen = (sensor << 1).toString(16).padStart(2, '0');
      decodes(probeStatus, { [status(MAKERS, '00', chosen)]: { probes: [celsius, 225.6] } });
    }
  });

  it('ignores the probe’s number, its colour, and what follows', () => {
    decodes(probeStatus, {
      '0000000000000000 14459c0014ee82705014208370 00 d2 5321424138204e': {
        probes: [42.5, 160],
        surface: 70,
      },
      [`${status(MAKERS, 'fc', 'c1')} 0102030405`]: { probes: [-13.15, 22.3], batteryLow: true },
    });
  });

  it('shows none of an instant read’s zeros as −20 °C', () => {
    // The temperatures are those of an advertisement in legrego/homeassistant-combustion.
    decodes(probeStatus, {
      [status('54030000000000000000000000', '01', 'c4')]: { probes: [22.6, null], surface: null },
      [status('00000000000000000000000000', '00', 'c0')]: { probes: [null, null] },
      [status('ffffffffffffffffffffffffff', '00', 'c0')]: { probes: [null, null] },
    });
  });

  it('refuses a fault, and a frame cut to one small packet', () => {
    rejectsFrames(probeStatus, status(MAKERS, '03', 'c0'), `0000000000000000 ${MAKERS.slice(0, 24)}`);
    survivesAnyBytes(probeStatus.decode);
  });
});

describe('CombustionDriver', () => {
  const clock = useClock();

  it('finds a probe with no name, follows it into an instant read, and writes nothing', async () => {
    const probe = new VirtualCombustion({ probes: [50, 150] });
    probe.name = undefined;
    const { driver } = await clock.settle(connectedRig(CombustionDriver, probe));
    assert.deepEqual([driver.state.probes, driver.state.surface], [[50, 150], 80]);
    probe.instantRead = true;
    probe.batteryLow = true;
    await clock.tick(1500);
    const { probes, surface, batteryLow } = driver.state;
    assert.deepEqual([probes, surface, batteryLow, probe.writes], [[50, null], null, true, []]);
  });
});
