import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as ble from '../../../drivers/standard/index.js';
import { decodes, encodes, flagsOf, rejectsFrames, rejectsValues } from '../../support/codecs.js';
import { view } from '../../support/rig.js';

const csc = (hex) => ble.cscMeasurement.decode(view(hex));
const power = (hex) => ble.cyclingPowerMeasurement.decode(view(hex));

describe('cycling speed and cadence', () => {
  it('decodes either counter or both', () => {
    decodes(ble.cscMeasurement, {
      '03 ffffffff 0004 0a00 0002': {
        wheel: { count: 0xffffffff, time: 1000, timeWrapsAt: 64_000 },
        crank: { count: 10, time: 500, timeWrapsAt: 64_000 },
      },
      '02 0a00 0002': { wheel: null },
      '01 01000000 0004': { crank: null },
    });
    rejectsFrames(ble.cscMeasurement, '03 01000000 0004');
  });

  it('gives rates across a wrap of the time and of the count', () => {
    assert.equal(ble.cyclingCadence(csc('02 ffff 00fc'), csc('02 0200 0004')), 90);
    assert.equal(ble.cyclingSpeed(csc('01 feffffff 00fe'), csc('01 02000000 0002'), 2.1), 8.4);
    assert.equal(ble.cyclingSpeed(power('1000 0000 00000000 00fc'), power('1000 0000 04000000 0004'), 2), 8);
  });

  it('gives no rate with no new turn, no earlier frame, or a counter that restarted', () => {
    const now = csc('02 0500 0004');
    for (const before of [now, undefined, csc('00'), csc('02 0010 0002')])
      assert.equal(ble.cyclingCadence(before, now), null);
    assert.throws(() => ble.cyclingSpeed(now, now, 2105), { code: 'invalid-value', message: /metres/ });
  });

  it('decodes the features and the location', () => {
    decodes(ble.cscFeature, { '0500': { wheel: true, crank: false, multipleLocations: true } });
    decodes(ble.sensorLocation, { '05': 'left-crank', '10': 'chain-ring', '11': null });
  });

  it('speaks to the control point', () => {
    encodes(ble.scControlPoint, {
      '01 010000ff': { command: 'set-count', count: 0xff000001 },
      '02': { command: 'calibrate' },
      '03 0c': { command: 'set-location', location: 'rear-wheel' },
      '04': { command: 'list-locations' },
    });
    rejectsValues(ble.scControlPoint, { command: 'set-count' }, { command: 'set-location', location: 'hat' });
    decodes(ble.scControlPoint, {
      '10 04 01 04 0c': {
        command: 'list-locations',
        result: 'success',
        locations: ['front-wheel', 'rear-wheel'],
      },
      '10 02 02': { command: 'calibrate', result: 'not-supported', locations: null },
    });
  });
});

describe('cycling power', () => {
  it('decodes every field, in order', () => {
    const frame = 'ff1f fa00 65 5000 64000000 0008 0a00 0004 2c01 9cff 4000 f0ff 5ae010 0a00 be00 e803';
    assert.deepEqual(power(frame), {
      power: 250,
      balance: 50.5,
      balanceReference: 'left',
      accumulatedTorque: 2.5,
      torqueSource: 'crank',
      wheel: { count: 100, time: 1000, timeWrapsAt: 32_000 },
      crank: { count: 10, time: 1000, timeWrapsAt: 64_000 },
      extremeForces: { max: 300, min: -100 },
      extremeTorques: { max: 2, min: -0.5 },
      extremeAngles: { max: 90, min: 270 },
      topDeadSpot: 10,
      bottomDeadSpot: 190,
      energy: 1000,
      needsOffsetCompensation: true,
    });
  });

  it('leaves out what is not flagged', () => {
    const present = (hex) => Object.entries(power(hex)).filter(([, value]) => value);
    assert.deepEqual(Object.fromEntries(present('0a00 f6ff')), { power: -10 });
    assert.deepEqual(Object.fromEntries(present('0404 0100 2000 b400')), {
      power: 1,
      accumulatedTorque: 1,
      torqueSource: 'wheel',
      bottomDeadSpot: 180,
    });
  });

  it('decodes the features', () => {
    const features = ble.cyclingPowerFeature.decode(view('08 08 29 00'));
    const expected = [
      'crank',
      'multipleLocations',
      'torqueBased',
      'enhancedOffsetCompensation',
      'distributed',
    ];
    assert.deepEqual(flagsOf(features), expected);
    decodes(ble.cyclingPowerFeature, {
      '00000000': { distributed: null },
      '00001000': { distributed: false },
    });
  });
});
