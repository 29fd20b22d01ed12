import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as ble from '../../../drivers/standard/index.js';
import { decodes, flagsOf, rejectsFrames } from '../../support/codecs.js';
import { view } from '../../support/rig.js';

describe('blood pressure', () => {
  const codec = ble.bloodPressureMeasurement;

  it('reads the frames in derdilla/blood-pressure-monitor-fl, of which the second is a Beurer BM85’s', () => {
    decodes(codec, {
      '16 7c00 5600 6100 e807060f11111b 3300 0000': {
        systolic: 124,
        diastolic: 86,
        mean: 97,
        time: '2024-06-15T17:17:27',
        pulse: 51,
        user: null,
      },
      '56 6a00 4700 0000 ea07080b121f00 003f 00 0000': {
        systolic: 106,
        diastolic: 71,
        mean: null,
        time: '2026-08-11T18:31:00',
        pulse: 63,
        user: 0,
      },
    });
  });

  it('converts from kPa', () => {
    decodes(codec, {
      '01 bdf0 0b00 9ff0': { systolic: 141.76, diastolic: 82.51, mean: 119.26, sentIn: 'kPa' },
    });
  });

  it('names what went wrong', () => {
    const statusOf = (bits) => flagsOf(codec.decode(view(`10 7c00 5600 6100 ${bits}`)).status);
    assert.deepEqual(statusOf('0d00'), ['movement', 'irregularPulse', 'pulseTooHigh']);
    assert.deepEqual(statusOf('3200'), ['looseCuff', 'pulseTooLow', 'wrongPosition']);
  });

  it('refuses an impossible pressure, and drops an impossible pulse', () => {
    rejectsFrames(codec, '00 007c 0056 0061', '04 7c00 5600 6100', '3132302f383020');
    decodes(codec, { '04 7c00 5600 ff07 003f': { systolic: 124, mean: null, pulse: null } });
  });
});

describe('a pulse oximeter', () => {
  it('reads each optional field of a continuous measurement', () => {
    decodes(ble.plxContinuousMeasurement, {
      '00 6100 4400': { spo2: 97, pulse: 68, fast: null, status: null },
      '10 cef3 4800 38e1': { spo2: 97.4, pulse: 72, amplitude: 3.12 },
      '1f 6100 4400 6000 4500 6200 4300 0040 200000 38e1': {
        spo2: 97,
        fast: { spo2: 96, pulse: 69 },
        slow: { spo2: 98, pulse: 67 },
        sensorStatus: 32,
        amplitude: 3.12,
      },
    });
    assert.deepEqual(flagsOf(ble.plxContinuousMeasurement.decode(view('04 6100 4400 2040')).status), [
      'ongoing',
      'questionable',
    ]);
  });

  it('gives no reading that the device disowns', () => {
    const none = { spo2: null, pulse: null };
    decodes(ble.plxContinuousMeasurement, {
      '04 ff07 ff07 0020': none,
      '04 6100 4400 0080': none,
      '04 7f00 ff00 0020': none,
      '04 6100 4400 0004': none,
      '00 0000 0000': none,
    });
    rejectsFrames(ble.plxContinuousMeasurement, '00 7f00 4400', '04 6100 4400');
  });

  it('dates a spot check only by a clock that is set', () => {
    decodes(ble.plxSpotCheckMeasurement, {
      '01 6200 4000 ea070c14081e00': { spo2: 98, pulse: 64, time: '2026-12-20T08:30:00' },
      '19 6200 4000 d0070101000000 38e1': { spo2: 98, time: null, amplitude: 3.12 },
    });
  });

  it('tells a display which field holds a measurement’s own time', () => {
    const timeFieldOf = (name) => ble.standardCharacteristic(name).timeField;
    assert.deepEqual(
      ['blood_pressure_measurement', 'plx_spot_check_measurement', 'current_time'].map(timeFieldOf),
      ['time', 'time', undefined],
    );
  });
});
