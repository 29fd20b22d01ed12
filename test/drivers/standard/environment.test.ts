import { describe, it } from 'node:test';
import * as ble from '../../../drivers/standard/index.js';
import { decodes, encodes, rejectsFrames, rejectsValues } from '../../support/codecs.js';

describe('environmental sensing', () => {
  for (const [name, frames] of Object.entries({
    temperature: { '6009': 24, f3fd: -5.25, '0000': 0, '0080': null },
    humidity: { d711: 45.67, '1027': 100, ffff: null },
    pressure: { '02760f00': 101_325, '01000080': 214_748_364.9 },
    elevation: { '40810d': 8850.56, '0858ff': -430 },
    dewPoint: { f6: -10 },
    heatIndex: { 29: 41 },
    windChill: { e2: -30 },
    trueWindSpeed: { '2602': 5.5 },
    apparentWindSpeed: { '0180': 327.69 },
    trueWindDirection: { '9f8c': 359.99 },
    apparentWindDirection: { '2823': 90 },
    magneticDeclination: { d204: 12.34 },
    gustFactor: { '0f': 1.5 },
    pollenConcentration: { '010080': 8_388_609 },
    uvIndex: { '0b': 11 },
    irradiance: { '1127': 1000.1 },
    rainfall: { '2c01': 300 },
  })) {
    it(`decodes and encodes ${name}`, () => {
      decodes(ble[name], frames);
      encodes(ble[name], frames);
    });
  }

  it('decodes the pressure trend and magnetic flux', () => {
    decodes(ble.barometricPressureTrend, { '00': null, '01': 'falling', '09': 'steady', '0a': null });
    decodes(ble.magneticFluxDensity2D, { 'f401 9cff': { x: 50, y: -10 } });
    decodes(ble.magneticFluxDensity3D, { '0100 0200 0080': { x: 0.1, y: 0.2, z: -3276.8 } });
  });

  it('refuses what cannot be', () => {
    rejectsFrames(ble.temperature, '60', '0180');
    rejectsFrames(ble.humidity, '1127');
    rejectsFrames(ble.trueWindDirection, 'a08c');
    rejectsFrames(ble.magneticFluxDensity3D, '0100 0200');
    rejectsValues(ble.temperature, 328, -274, NaN, '20', undefined);
    rejectsValues(ble.pressure, null, -1);
  });
});
