import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as ble from '../../../drivers/standard/index.js';
import { sampleMeasurement } from '../../../drivers/standard/sample-measurements.js';
import { decodes, rejectsFrames } from '../../support/codecs.js';
import { view } from '../../support/rig.js';

/** Checks the whole of each value, to three decimals, so that a field that should be left out is noticed. */
function decodesExactly(codec, frames) {
  const round = ([name, value]) => [name, value && Number(value.toFixed(3))];
  for (const [hex, expected] of Object.entries(frames)) {
    assert.deepEqual(Object.fromEntries(Object.entries(codec.decode(view(hex))).map(round)), expected, hex);
  }
}

describe('fitness machines', () => {
  it('reads the bikes in Berg0162/simcline, ptx2/gymnasticon and dvmarinoff/Auuki', () => {
    decodesExactly(ble.indoorBikeData, {
      '6402 0000 0000 1400 0000 00': { speed: 0, cadence: 0, resistance: 20, power: 0, heartRate: null },
      '5408 0000 0000 000000 0000 3100': { speed: 0, cadence: 0, distance: 0, power: 0, elapsed: 49 },
      '4402 da02 0201 2201 00': { speed: 2.028, cadence: 129, power: 290, heartRate: null },
      '5402 ca0c a000 d3a400 2c01 8f': {
        speed: 9.094,
        cadence: 80,
        distance: 42_195,
        power: 300,
        heartRate: 143,
      },
    });
  });

  const unknownRates = { energyPerHour: null, energyPerMinute: null };

  it('reads the Life Fitness and the Technogym in TrackMyIndoorWorkout/TrackMyIndoorWorkout', () => {
    decodesExactly(ble.treadmillData, {
      '9e05 1705 9202 fb0000 0000ff7f 7c00ff7f 1b00ffffff 69 8a00': {
        speed: 3.619,
        averageSpeed: 1.828,
        distance: 251,
        incline: 0,
        ramp: null,
        climb: 12.4,
        descent: null,
        energy: 27,
        ...unknownRates,
        heartRate: 105,
        elapsed: 138,
      },
      '8006 4e02 0200ffffff 37 2700': { speed: 1.639, energy: 2, ...unknownRates, met: 5.5, elapsed: 39 },
    });
  });

  it('keeps what fits of a Matrix’s full packet, from the same source', () => {
    decodesExactly(ble.treadmillData, {
      '9e1f c603 7603 b80500 0000ff7f 3c00ffff a900 5c': {
        speed: 2.683,
        averageSpeed: 2.461,
        distance: 1464,
        incline: 0,
        ramp: null,
        climb: 6,
        descent: null,
        energy: 169,
      },
    });
  });

  it('ignores the step count that a treadmill in dudanov/python-pyftms adds', () => {
    decodes(ble.treadmillData, { [`9c25${'00'.repeat(24)}`]: { speed: 0, heartRate: null, elapsed: 0 } });
  });

  it('reads each of the three frames of the rower in zpukr/ArduRower', () => {
    decodesExactly(ble.rowerData, {
      '050a 620000 00 3100': { distance: 98, heartRate: null, elapsed: 49 },
      '0101 0400 c501 07': { energy: 4, energyPerHour: 453, energyPerMinute: 7 },
      'f800 3a1000 9500 0000 6a00 2200 0200': {
        strokeRate: 29,
        strokes: 16,
        pace: 149,
        averagePace: 0,
        power: 106,
        averagePower: 34,
        resistance: 2,
      },
    });
  });

  it('lets the length decide between the editions of the standard', () => {
    decodesExactly(ble.indoorBikeData, {
      '6100 c8 2c01': { resistance: 200, power: 300 },
      '6100 fbff 2c01': { resistance: -5, power: 300 },
    });
    decodesExactly(ble.treadmillData, {
      '2101 02 8f': { heartRate: 143 },
      '2101 9600 8f': { heartRate: 143 },
    });
  });

  it('refuses text, and a frame that is cut short of a full packet', () => {
    rejectsFrames(ble.indoorBikeData, '', '44', '4402 da02 0201 22', '32332e35');
  });

  it('gives each field its unit', () => {
    const { units } = ble.standardCharacteristic('treadmill_data');
    assert.deepEqual([units.speed, units.energy, units.incline, units.met], ['m/s', 'kcal', '%', undefined]);
  });
});

describe('running speed and cadence', () => {
  it('reads the frames in TrackMyIndoorWorkout/TrackMyIndoorWorkout and NordicSemiconductor/Android-BLE-Library', () => {
    decodes(ble.rscMeasurement, {
      '00 9101 bb': { speed: 1.56640625, cadence: 187, stride: null, distance: null, running: false },
      '03 5c03 a1 8200 f6090000': {
        speed: 3.359375,
        cadence: 161,
        stride: 1.3,
        distance: 255,
        running: false,
      },
      '07 0003 12 5600 010000f0': {
        speed: 3,
        cadence: 18,
        stride: 0.86,
        distance: 402_653_184.1,
        running: true,
      },
    });
    rejectsFrames(ble.rscMeasurement, '03 5c03 a1 8200', '31322e35');
  });
});

it('makes up measurements that their codecs read', () => {
  const expected = {
    indoor_bike_data: { speed: 8, cadence: 85, power: 160, heartRate: 135 },
    treadmill_data: { speed: 3, incline: 1, energyPerHour: 600 },
    rower_data: { strokeRate: 26, pace: 125, resistance: 8 },
    rsc_measurement: { speed: 3, cadence: 170 },
    blood_pressure_measurement: { systolic: 118, pulse: 64 },
    plx_continuous_measurement: { spo2: 98, pulse: 64 },
    particulate_matter_pm2_5_concentration: 10,
  };
  for (const [name, value] of Object.entries(expected)) {
    const codec = ble.standardCharacteristic(name);
    decodes(codec, { [Buffer.from(sampleMeasurement(codec.uuid, 0)).toString('hex')]: value });
  }
});
