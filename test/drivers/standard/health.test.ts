import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as ble from '../../../drivers/standard/index.js';
import { decodes, encodes, flagsOf, rejectsFrames, rejectsValues } from '../../support/codecs.js';
import { view } from '../../support/rig.js';

const TIME = 'e807 02 1d 17 1e 05';

describe('heart rate', () => {
  it('decodes every flag', () => {
    decodes(ble.heartRateMeasurement, {
      '00 48': { bpm: 72, contact: null, energy: null, rrIntervals: [] },
      '01 2c01': { bpm: 300 },
      '02 48': { contact: null },
      '04 48': { contact: false },
      '1f 9600 e803 0004 0002': { bpm: 150, contact: true, energy: 1000, rrIntervals: [1000, 500] },
      '10 48 0100': { rrIntervals: [0.9765625] },
      '00 48 0004': { rrIntervals: [] },
    });
    rejectsFrames(ble.heartRateMeasurement, '', '00', '01 48', '08 48 01');
  });

  it('decodes the location and encodes the reset', () => {
    decodes(ble.bodySensorLocation, { '00': 'other', '02': 'wrist', '06': 'foot', '07': null });
    encodes(ble.heartRateControlPoint, { '01': 'reset-energy' });
    rejectsValues(ble.heartRateControlPoint, 'reset', 1);
  });
});

describe('the health thermometer', () => {
  it('gives °C whichever unit was sent', () => {
    decodes(ble.temperatureMeasurement, {
      '00 6e0100ff': { temperature: 36.6, sentIn: '°C', time: null, type: null },
      '01 da0300ff': { temperature: 37, sentIn: '°F' },
      [`06 9cfffffe ${TIME} 09`]: { temperature: -1, time: '2024-02-29T23:30:05', type: 'eardrum' },
      '04 25000000 00': { temperature: 37, type: null },
    });
    rejectsFrames(ble.intermediateTemperature, '00 6e0100', `06 6e0100ff ${TIME}`);
  });

  it('keeps the special values out of the conversion', () => {
    decodes(ble.temperatureMeasurement, {
      '01 ffff7f00': { temperature: null },
      '01 00008000': { temperature: null },
      '01 01008000': { temperature: null },
      '01 feff7f00': { temperature: Infinity },
      '01 02008000': { temperature: -Infinity },
    });
  });

  it('has no time for an unknown or impossible date', () => {
    for (const time of ['0000 01 01 000000', 'e807 00 01 000000', 'e707 02 1d 000000', 'e807 01 01 180000'])
      decodes(ble.temperatureMeasurement, { [`02 25000000 ${time}`]: { temperature: 37, time: null } });
  });

  it('has its interval in ms', () => {
    decodes(ble.temperatureType, { '01': 'armpit', '0a': null });
    decodes(ble.measurementInterval, { '2c01': 300_000 });
    encodes(ble.measurementInterval, { '2c01': 300_000, '0000': 0 });
    rejectsValues(ble.measurementInterval, 30, 65_536_000);
  });
});

describe('glucose', () => {
  it('gives both units whichever was sent', () => {
    decodes(ble.glucoseMeasurement, {
      [`02 0700 ${TIME} 5fb0 21`]: {
        sequence: 7,
        time: '2024-02-29T23:30:05',
        timeOffset: null,
        concentration: 95,
        molarConcentration: 5.27320766447,
        sentIn: 'mg/dL',
        sample: 'capillary-blood',
        location: 'alternate-site',
        status: null,
        contextFollows: false,
      },
      [`16 0700 ${TIME} 37c0 fa`]: {
        concentration: 99.0858,
        molarConcentration: 5.5,
        sentIn: 'mmol/L',
        sample: 'control-solution',
        location: null,
        contextFollows: true,
      },
      [`02 0700 ${TIME} ff07 11`]: { concentration: null, molarConcentration: null },
      [`02 0700 ${TIME} fe07 11`]: { concentration: Infinity, molarConcentration: Infinity },
    });
  });

  it('adds the offset to the time', () => {
    decodes(ble.glucoseMeasurement, {
      [`01 0000 ${TIME} 3c00`]: { time: '2024-03-01T00:30:05', timeOffset: 3_600_000, concentration: null },
      [`01 0000 ${TIME} e2ff`]: { time: '2024-02-29T23:00:05' },
    });
  });

  it('names the faults and the features', () => {
    const { status } = ble.glucoseMeasurement.decode(view(`0b 0000 ${TIME} 0000 5fb0 11 2108`));
    assert.deepEqual(flagsOf(status), ['lowBattery', 'resultTooHigh', 'timeFault']);
    assert.deepEqual(flagsOf(ble.glucoseFeature.decode(view('0404'))), ['sampleSize', 'multipleBonds']);
  });

  it('asks for records, and never deletes without being told which', () => {
    encodes(ble.recordAccessControlPoint, {
      '01 01': { command: 'report', records: 'all' },
      '01 06': { command: 'report', records: 'last' },
      '01 03 01 0001': { command: 'report', records: { from: 256 } },
      '02 02 01 0000': { command: 'delete', records: { to: 0 } },
      '04 04 01 0100 0900': { command: 'count', records: { from: 1, to: 9 } },
      '03 00': { command: 'abort' },
    });
    rejectsValues(
      ble.recordAccessControlPoint,
      { command: 'delete' },
      { command: 'delete', records: {} },
      null,
    );
    decodes(ble.recordAccessControlPoint, {
      '05 00 2c01': { command: 'count', result: 'success', count: 300 },
      '06 00 01 06': { command: 'report', result: 'no-records', count: null },
    });
  });
});

describe('the weight scale', () => {
  it('gives kg and metres whichever units were sent', () => {
    decodes(ble.weightMeasurement, {
      '00 d936': { weight: 70.205, sentIn: 'kg', time: null, user: null, bmi: null, height: null },
      [`0e b036 ${TIME} 00 e500 d606`]: {
        weight: 70,
        time: '2024-02-29T23:30:05',
        user: 0,
        bmi: 22.9,
        height: 1.75,
      },
      '0d 1027 ff e500 bc02': { weight: 45.359237, sentIn: 'lb', user: null, height: 1.778 },
      '00 ffff': { weight: null },
    });
  });

  it('decodes the features', () => {
    decodes(ble.weightScaleFeature, {
      bd010000: {
        time: true,
        multipleUsers: false,
        bmi: true,
        weightResolution: 0.005,
        heightResolution: 0.001,
      },
      '02000000': { multipleUsers: true, weightResolution: null, heightResolution: null },
    });
  });
});
