import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { freshnessOf } from '../../../drivers/core/field-freshness.js';
import { MeaterDriver } from '../../../drivers/devices/meater/driver.js';
import {
  batteryIn,
  FIRST_GENERATION,
  SECOND_GENERATION,
  temperaturesIn,
} from '../../../drivers/devices/meater/protocol.js';
import { VirtualMeater } from '../../../drivers/devices/meater/virtual.js';
import { useClock } from '../../support/clock.js';
import { decodes, rejectsFrames, survivesAnyBytes } from '../../support/codecs.js';
import { connectedRig, view } from '../../support/rig.js';

const first = temperaturesIn(FIRST_GENERATION);
const second = temperaturesIn(SECOND_GENERATION);
const rounded = (probes) => probes.map((celsius) => Number(celsius.toFixed(3)));

describe('a MEATER’s bytes', () => {
  it('reads the capture in nathanfaber/meaterble', () => {
    assert.deepEqual(rounded(first.decode(view('cc03 de00 1300 0900'))), [61.25, 141.658]);
    decodes(batteryIn(FIRST_GENERATION), { '0500': 50 });
  });

  it('reads the second generation’s frame in awlx/meater-golang', () => {
    decodes(second, { '4908 5d08 6508 7408 7708 fd0a': [66.53125, 88.15625] });
  });

  it('gives the core as the ambient temperature when that sensor is below its zero point', () => {
    decodes(first, { '1301 0b00 1300 0900': [17.6875, 17.6875], '1301 0b00 1300': [17.6875, 17.6875] });
  });

  it('caps the zero point unless told not to', () => {
    const frame = view('3801 6400 6400 0000');
    assert.deepEqual(rounded(first.decode(frame)), [20, 40.597]);
    assert.deepEqual(temperaturesIn(FIRST_GENERATION, true).decode(frame), [20, 20]);
  });

  it('shows no marker as a temperature', () => {
    decodes(first, { 'ffff ffff ffff ffff': [null, null], 'cc03 ffff 1300 0900': [61.25, null] });
    decodes(second, {
      '0080 0000 0000 0000 0000 ff7f': [null, null],
      'ffff ffff ffff ffff ffff ffff': [null, null],
      '58ff 0000 0000 0000 0000 ff7f': [-5, null],
    });
  });

  it('loses no reading to a stray last byte', () => {
    decodes(first, { '1301 0b00 1300 00': [17.6875, 17.6875], '1301 0b00 1300 0900 00': [17.6875, 17.6875] });
    decodes(second, { '4908 5d08 6508 7408 7708 fd0a 00': [66.53125, 88.15625] });
    decodes(batteryIn(FIRST_GENERATION), { '0500 00': 50, '4b00000000 00': 75 });
  });

  it('refuses a cut frame, even at the other generation’s length', () => {
    rejectsFrames(first, '', 'cc03 de00', 'cc03 de00 13');
    rejectsFrames(second, '4908 5d08 6508 7408', '4908 5d08 6508');
    rejectsFrames(temperaturesIn('dcbb67ca-64fb-41a3-99d1-5d9fd8cf33ca'), '8007 8007 8007 8007');
    survivesAnyBytes(first.decode);
  });

  it('reads the second generation’s battery, and refuses an impossible one', () => {
    decodes(batteryIn(SECOND_GENERATION), { '4b00000000': 75, '6e00000000': 100 });
    rejectsFrames(batteryIn(FIRST_GENERATION), '0b00', '05', '05000000');
  });
});

describe('MeaterDriver', () => {
  const clock = useClock();

  for (const generation of [1, 2]) {
    it(`reads generation ${generation}, and writes nothing`, async () => {
      const { driver, device } = await clock.settle(
        connectedRig(MeaterDriver, new VirtualMeater({ generation, probes: [54.5, 180] })),
      );
      const { probes, probeRoles, battery } = driver.state;
      assert.deepEqual(
        [probes[0], Math.round(probes[1]), probeRoles, battery],
        [54.5, 180, ['core', 'ambient'], 80],
      );
      assert.deepEqual(device.writes, []);
    });
  }

  it('stays live when the probe does not notify', async () => {
    const { driver, device } = await clock.settle(
      connectedRig(MeaterDriver, new VirtualMeater({ probes: [20, 20] })),
    );
    device.battery = 30;
    await clock.tick(65_000);
    assert.deepEqual([freshnessOf(driver, 'probes.0').state, driver.state.battery], ['live', 30]);
  });

  it('knows its roles before it connects', () => {
    assert.deepEqual(new MeaterDriver().state.probeRoles, ['core', 'ambient']);
  });
});
