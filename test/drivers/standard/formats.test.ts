import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { encodeText, toHex, viewOf } from '../../../drivers/core/bytes.js';
import { formatCodec } from '../../../drivers/standard/formats/codec.js';
import { bytes, view } from '../../support/rig.js';

const codec = (options) => formatCodec(typeof options === 'string' ? { format: options } : options);
const read = (options, hex) => codec(options).decode(view(hex));
const readText = (options, text) => codec(options).decode(viewOf(encodeText(text)));
const write = (options, value) => toHex(codec(options).encode(value), ' ');
const writeText = (options, value) => new TextDecoder().decode(codec(options).encode(value));

describe('formats', () => {
  for (const [options, hex, value] of [
    ['uint8', 'ff', 255],
    ['int8', '80', -128],
    ['uint16', '2c 01', 300],
    ['int16be', 'fe 0c', -500],
    ['uint24be', '01 02 03', 66051],
    ['int24', 'ff ff ff', -1],
    ['uint32', 'ff ff ff ff', 4294967295],
    ['int32', '00 00 00 80', -2147483648],
    ['float32', '33 33 bb 41', 23.4],
    ['float32be', '41 bc 00 00', 23.5],
    ['float64', '9a 99 99 99 99 99 b9 3f', 0.1],
    ['bool', '01', true],
    ['bool', '00', false],
    ['text', '68 c3 a9', 'hé'],
    ['number', '34 32', 42],
    ['numbers', '31 2c 32', [1, 2]],
    ['numbers', '61 3a 31', { a: 1 }],
    ['json', '7b 22 61 22 3a 31 7d', { a: 1 }],
    ['hex', '01 ff', '01 ff'],
    [{ format: 'int16', scale: 0.1 }, 'eb 00', 23.5],
    [{ format: 'uint8', scale: 0.1 }, '03', 0.3],
    [{ format: 'int8', scale: -2 }, '00', 0],
    [{ format: 'number', scale: 0.1 }, '33', 0.3],
    [{ format: 'numbers', scale: 0.1 }, '33 2c 37', [0.3, 0.7]],
    [{ format: 'json', scale: 0.1 }, '5b 33 5d', [0.3]],
    [{ format: 'uint16be', offset: 2 }, '00 00 01 02', 258],
    [{ format: 'text', offset: 1 }, '00 68 69', 'hi'],
  ]) {
    it(`reads and writes ${hex} as ${JSON.stringify(options)}`, () => {
      assert.deepEqual(read(options, hex), value);
      assert.equal(write(options, value), hex);
    });
  }

  it('writes back every value that it reads, at any scale', () => {
    for (const scale of [0.1, 0.01, 0.35, 100 / 255, 1 / 3, 1e-6, 1000]) {
      const { decode, encode } = codec({ format: 'int16', scale });
      for (let raw = -32768; raw < 32768; raw += 257) {
        const frame = new Uint8Array(Int16Array.of(raw).buffer);
        assert.deepEqual(encode(String(decode(viewOf(frame)))), frame);
      }
    }
  });

  it('reads what sketches print', () => {
    assert.equal(readText('text', 'Hello\r\n\0\0'), 'Hello');
    assert.equal(read('text', '68 69 e2 82'), 'hi');
    assert.equal(readText('number', ' 23.50\r\n'), 23.5);
    assert.equal(readText('number', '-0.00'), 0);
    assert.deepEqual(readText('numbers', '1,2 3\t-4e1,'), [1, 2, 3, -40]);
    assert.deepEqual(readText('numbers', 'temp: 23.5, hum:48'), { temp: 23.5, hum: 48 });
    assert.deepEqual(Object.keys(readText('numbers', '__proto__:1')), ['__proto__']);
  });

  it('gives null for a reading that failed', () => {
    for (const text of ['nan', 'ovf', 'inf', '-inf', 'NaN', '1e999']) {
      assert.equal(readText('number', text), null);
    }
    assert.deepEqual(readText('numbers', 'temp:nan,hum:48'), { temp: null, hum: 48 });
    assert.deepEqual(readText('numbers', '1,,3'), [1, null, 3]);
    assert.equal(read('float32', '00 00 c0 7f'), null);
    assert.equal(read('float32', '00 00 80 7f'), null);
  });

  it('reads the start of a longer frame, unless that is a number as text', () => {
    assert.equal(read('uint8', '32 00 00 00'), 50);
    assert.equal(read('uint8', '32'), 50);
    assert.equal(read({ format: 'uint8', offset: 0 }, '32 33'), 50);
    assert.throws(() => readText('uint8', '23.5'), { code: 'malformed', message: /format number/ });
    assert.throws(() => readText('bool', '0'), { code: 'malformed' });
  });

  it('says what it expected of a frame', () => {
    assert.throws(() => read('float32', '01 02'), { message: 'The format float32 expects 4 bytes.' });
    assert.throws(() => read({ format: 'int16', offset: 2 }, '01 02 03'), { message: /at least 4 bytes/ });
    assert.throws(() => read('text', 'ff 41'), { code: 'malformed' });
    for (const [format, texts] of Object.entries({
      number: ['', '23.5 C', '0x10', '1,5'],
      numbers: ['', 'Ready', '1,two', '12:30', 'a:1 2', 'a:1:2', 'a:', '{"temp":23.5,"hum":4', ',,'],
      json: ['', '{"a":'],
    })) {
      for (const text of texts) assert.throws(() => readText(format, text), { code: 'malformed' }, text);
    }
  });

  it('takes an attribute’s text in every format', () => {
    assert.equal(write('uint8', '0x10'), '10');
    assert.equal(write('uint8', 'true'), '01');
    assert.equal(write('int16', ' -2 '), 'fe ff');
    assert.equal(write('bool', 'ON'), '01');
    assert.equal(write('hex', '0x01ff, a'), '01 ff 0a');
    assert.equal(writeText('text', 1), '1');
    assert.equal(writeText('number', '0x10'), '16');
    assert.equal(writeText('numbers', '1 2'), '1 2');
    assert.equal(writeText('json', '{"on": true}'), '{"on":true}');
    assert.equal(writeText('json', 'ON'), '"ON"');
  });

  it('refuses a value that does not fit', () => {
    for (const [format, values] of Object.entries({
      uint8: [256, -1, 1.5, '', 'ON', null, undefined, NaN, [1], Uint8Array.of(1)],
      int32: [2 ** 31],
      float32: [1e39, Infinity],
      bool: [2, 'maybe', [1]],
      text: [undefined, {}, NaN],
      number: ['nan'],
      numbers: [[], ['a'], { 'a b': 1 }, 'go', null],
      json: [undefined, '{"a":', { a: NaN }, 1n],
      hex: ['123', 'zz', '', 256],
    })) {
      for (const value of values) {
        assert.throws(() => write(format, value), { code: 'invalid-value' }, `${format} ${value}`);
      }
    }
    assert.throws(() => write({ format: 'uint8', scale: 0.1 }, 2.35), {
      message: 'The format uint8 takes a multiple of 0.1 from 0 to 25.5, not 2.35.',
    });
  });

  it('refuses options that make no sense', () => {
    assert.throws(() => codec('float'), { message: /"float" is not a format\. Use one of uint8, .* hex\./ });
    for (const options of [
      { format: 'constructor' },
      { scale: 2 },
      { format: 'uint8', scale: 0 },
      { format: 'uint8', offset: -1 },
      { format: 'uint8', offset: 0.5 },
      { format: 'text', scale: 2 },
    ]) {
      assert.throws(() => codec(options), { code: 'invalid-value' });
    }
  });

  it('lays a value over a frame', () => {
    const overlay = (options, value, hex) =>
      toHex(codec(options).overlay(codec(options).encode(value), bytes(hex)), ' ');
    assert.equal(overlay({ format: 'uint8', offset: 1 }, 9, '01 02 03'), '01 09 03');
    assert.equal(overlay({ format: 'uint8', offset: 2 }, 9, '01'), '01 00 09');
    assert.equal(overlay({ format: 'text', offset: 1 }, 'a', '01 62 62'), '01 61');
  });
});
