import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { toHex } from '../../../drivers/core/bytes.js';
import * as ble from '../../../drivers/standard/index.js';
import { decodes, rejectsFrames } from '../../support/codecs.js';
import { view } from '../../support/rig.js';

const text = (string) => toHex(new TextEncoder().encode(string));
const float32 = (value) => toHex(Float32Array.of(value));
const refuses = (codec, hex, message) =>
  assert.throws(() => codec.decode(view(hex)), { code: 'malformed', message }, hex);

const quantities = Object.entries(ble).filter(([, codec]) => codec.range);
const MEASUREMENTS = {
  heartRateMeasurement: '10 48 5503',
  temperatureMeasurement: '00 6e0100ff',
  weightMeasurement: '02 b841 e407 08 1c 04 39 01',
  cscMeasurement: '02 0a00 0002',
  cyclingPowerMeasurement: '0000 c800',
  glucoseMeasurement: '02 0100 e407 08 1c 04 39 01 5ab0 11',
};

describe('text or a float in a standard value', () => {
  it('is refused, with the format that would read it', () => {
    refuses(ble.temperature, '32 33 2e 35 30', /is text.*format to "number"/);
    refuses(ble.temperature, '32 33 0a', /"number"/);
    refuses(ble.temperature, '6e 61 6e', /format to "text"/);
    refuses(ble.temperature, '00 00 bc 41', /float 23\.5\..*"float32"/);
    refuses(ble.temperature, '00 00 00 00 00 80 37 40', /float 23\.5\..*"float64"/);
    refuses(ble.humidity, '34 35', /"number"/);
    refuses(ble.pressure, '80 e6 c5 47', /float 101325\./);
    refuses(ble.pressure, '31 30 31 33', /"number"/);
    refuses(ble.elevation, '00 00 f7 42', /float 123\.5\./);
    refuses(ble.txPowerLevel, '2d 34', /"number"/);
    refuses(ble.batteryLevel, '38 35', /format/);
    refuses(ble.heartRateMeasurement, '31 32 30', /"number"/);
    refuses(ble.heartRateMeasurement, '00 00 90 42', /float 72\./);
    refuses(ble.heartRateMeasurement, text('HR:72'), /format to "text"/);
    refuses(ble.cyclingPowerMeasurement, '00 00 90 42', /float 72\./);
    refuses(ble.rscMeasurement, '00 00 90 42', /float 72\./);
    refuses(ble.temperature, '32 33 00 00 00 00 00 00', /"number"/);
    refuses(ble.weightMeasurement, '00 00 8c 42', /float 70\./);
    refuses(ble.temperatureMeasurement, '00 66 66 12 42', /out of range/);
    refuses(ble.temperature, '00 00 09 2e', /too long.*format/);
  });

  it('is refused by every codec of a number or a measurement', () => {
    const numbers = [
      ...quantities.map(([name]) => name),
      'txPowerLevel',
      'measurementInterval',
      'batteryLevel',
    ];
    for (const name of numbers)
      rejectsFrames(ble[name], text('23.50'), text('-4.25\r\n'), float32(23.5), float32(-4.2));
    for (const name of Object.keys(MEASUREMENTS))
      rejectsFrames(ble[name], text('23.50'), text('1234567890.12'), text('Hello World'));
    rejectsFrames(ble.magneticFluxDensity2D, float32(50) + float32(-10));
  });

  it('is refused where a descriptor promised an integer', () => {
    const codec = { decode: (bytes) => ble.decodePresentedValue(bytes, { format: 'sint16', exponent: -1 }) };
    refuses(codec, '32 33 2e 35', /"number"/);
    decodes(codec, { 'eb 00 00 00': 23.5 });
  });
});

describe('a true reading', () => {
  it('reads even if its bytes are digits', () => {
    decodes(ble.temperature, { '32 33': 131.06, '35 0a': 26.13 });
    decodes(ble.batteryLevel, { 38: 56, '38 00': 56 });
    decodes(ble.temperature, { '32 33 00 00': 131.06, '32 00 00 00 00 00 00 00': 0.5 });
    decodes(ble.rscMeasurement, { '00 00 02 42': { speed: 2, cadence: 66 } });
    decodes(ble.heatIndex, { 31: 49 });
  });

  it('reads when it is only too wide', () => {
    decodes(ble.temperature, {
      '2e 09 00 00': 23.5,
      'f3 fd ff ff': -5.25,
      '00 00 00 00': 0,
      '00 80 ff ff': null,
    });
    decodes(ble.batteryLevel, { '55 00': 85 });
    decodes(ble.txPowerLevel, { 'ee ff ff ff': -18 });
  });

  it('reads for every value that can be encoded, with or without padding', () => {
    assert.equal(quantities.length, 20);
    for (const [name, { range, encode, decode }] of quantities) {
      // Above 700 bar a pressure may be mistaken for a float.
      const max = name === 'pressure' ? 70_000_000 : range.max;
      const readsBack = (share, padding) => {
        const bytes = encode(Math.min(max, range.min + (share / 1e6) * (max - range.min)));
        const value = decode(new DataView(bytes.buffer));
        // Past an integer's width, these would be taken for text in a buffer.
        fc.pre(bytes.length + padding <= 4 || !/^[ -9][\n\r -9]+\0*$/.test(String.fromCharCode(...bytes)));
        assert.deepEqual(encode(value), bytes);
        assert.equal(decode(view(toHex(bytes) + (value < 0 ? 'ff' : '00').repeat(padding))), value);
      };
      fc.assert(fc.property(fc.nat(1e6), fc.nat(6), readsBack), { seed: 1, numRuns: 200 });
    }
  });

  it('reads with any stray byte after it', () => {
    const frames = {
      ...MEASUREMENTS,
      temperature: '2e09',
      humidity: '7c15',
      pressure: '02760f00',
      uvIndex: '0b',
      batteryLevel: '55',
    };
    for (const [name, hex] of Object.entries(frames)) {
      const value = ble[name].decode(view(hex));
      for (let stray = 0; stray < 256; stray++)
        assert.deepEqual(ble[name].decode(view(hex + toHex([stray]))), value);
    }
    decodes(ble.heartRateMeasurement, { '10 48 55 03 00': { bpm: 72, rrIntervals: [833.0078125] } });
  });

  it('reads in the older Celsius characteristic, and however small it is', () => {
    decodes(ble.standardCharacteristic('2a1f', '181a'), { 'cd 00': 20.5, '9c ff': -10 });
    decodes(ble.temperatureMeasurement, { '00 41 33 b9 d7': { temperature: -4.639935e-35 } });
  });
});

describe('a value that cannot be', () => {
  it('is refused, and the message gives it', () => {
    refuses(ble.humidity, '3c 28', /would be 103, which is out of range/);
    rejectsFrames(ble.temperatureCelsius, '00 80');
    rejectsFrames(ble.txPowerLevel, '15', '9b');
    rejectsFrames(ble.temperatureMeasurement, '00 d4feff00');
    rejectsFrames(ble.glucoseMeasurement, '02 0100 e407 08 1c 04 39 01 a6bf 11');
  });

  it('is null if it is a side field', () => {
    decodes(ble.cyclingPowerMeasurement, {
      '0103 c800 ff ffffff 6901': { power: 200, balance: null, extremeAngles: null, topDeadSpot: null },
    });
  });

  it('is null if it is the rate across a restart', () => {
    const csc = (hex) => ble.cscMeasurement.decode(view(hex));
    assert.equal(ble.cyclingCadence(csc('02 409c 0010'), csc('02 0100 0004')), null);
    assert.equal(ble.cyclingSpeed(csc('01 000000f0 0010'), csc('01 01000000 0004'), 2.1), null);
  });
});
