import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import {
  decodePresentationFormat,
  decodePresentedValue,
  encodePresentedValue,
} from '../../../drivers/index.js';
import { decodes, encodes, rejectsFrames, rejectsValues, survivesAnyBytes } from '../../support/codecs.js';
import { bytes } from '../../support/rig.js';

const descriptor = { decode: decodePresentationFormat };

function codec(code, exponent = 0) {
  const format = decodePresentationFormat([code, exponent & 0xff, 0, 0x27, 1, 0, 0]);
  return {
    decode: (view) => decodePresentedValue(view, format),
    encode: (value) => encodePresentedValue(value, format),
  };
}

describe('Presentation Format', () => {
  it('decodes the descriptor', () => {
    decodes(descriptor, {
      '0e fe 2f27 01 0601': {
        format: 'sint16',
        exponent: -2,
        unit: '°C',
        unitCode: 0x272f,
        namespace: 1,
        description: 0x106,
      },
      '1b 00 0027 01 0000': { format: 'struct', unit: undefined },
      '1c 00 ff27 01 0000': { format: null, unit: undefined },
    });
    rejectsFrames(descriptor, '0e fe 2f27 01 00');
  });

  it('knows the units', () => {
    const units = {
      '07': 'cd',
      12: 'm/s',
      24: 'Pa',
      28: 'V',
      31: 'lx',
      '4f': 'F/m',
      63: '°',
      ad: '%',
      c4: 'ppm',
    };
    for (const [low, unit] of Object.entries(units))
      decodes(descriptor, { [`0400 ${low}27 010000`]: { unit } });
  });

  for (const [name, format, frames] of [
    ['boolean', codec(1), { '00': false, '01': true }],
    ['uint2', codec(2), { '03': 3 }],
    ['uint8, times 100', codec(4, 2), { '17': 2300 }],
    ['uint48', codec(9), { '010000000080': 2 ** 47 + 1 }],
    ['uint64', codec(10), { '0500000000000000': 5, ffffffffffffffff: 2n ** 64n - 1n }],
    ['sint12', codec(13), { ff0f: -1, ff07: 2047 }],
    ['sint16, in thousandths', codec(14, -3), { '340f': 3.892, ffff: -0.001 }],
    ['sint128', codec(19), { [`${'00'.repeat(15)}80`]: -(2n ** 127n) }],
    ['float32, which has no exponent', codec(20, 2), { '6666aa41': 21.3, '0000c07f': null }],
    ['float64', codec(21), { '000000000000f8bf': -1.5 }],
    ['SFLOAT', codec(22), { '6ef1': 36.6, fb0f: -5, '2c21': 30_000, ff07: null, '0208': -Infinity }],
    ['FLOAT', codec(23), { '6e0100ff': 36.6, '00000000': 0, feff7f00: Infinity }],
    ['duint16', codec(24), { '0100 0001': [1, 256] }],
    ['UTF-8', codec(25), { '41c3a9': 'Aé' }],
    ['UTF-16', codec(26), { '4100 3dd8 25dd': 'A🔥' }],
    ['an opaque structure', codec(27), { '0102': bytes('0102') }],
  ]) {
    it(`decodes and encodes ${name}`, () => {
      decodes(format, frames);
      encodes(format, frames);
    });
  }

  it('reads a special mantissa with an exponent as a number, and rounds rather than write one', () => {
    decodes(codec(22), { fff7: 204.7, '0008': null });
    encodes(codec(22), { cd10: 2047 });
  });

  it('refuses a value that does not fit', () => {
    rejectsValues(codec(4), 256, -1, NaN, Infinity, '5', null, undefined);
    rejectsValues(codec(1), 1);
    rejectsValues(codec(20), 1e39, undefined);
    rejectsValues(codec(22), 1e11);
    rejectsValues(codec(24), [1], [1, 65536]);
    rejectsValues(codec(27), 50);
    assert.throws(() => codec(14, -2).encode(400), /from -327.68 to 327.67, not 400/);
  });

  it('gives a value or `malformed` for any bytes in any format', () => {
    for (let code = 0; code <= 28; code++) survivesAnyBytes(codec(code, (code % 3) - 1).decode);
  });
});
