import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { codeFor } from '../../components/gatt-explorer/code.js';
import { Finder } from '../../components/gatt-explorer/finder.js';
import { tagsFor } from '../../components/gatt-explorer/tags.js';
import { formatCodec } from '../../drivers/standard/formats/codec.js';
import { parseHex } from '../../components/gatt-explorer/hex.js';
import { parseReading } from '../../components/gatt-explorer/reading.js';
import { formatNumber } from '../../components/format/numbers.js';
import { toHex } from '../../drivers/core/bytes.js';
import { defineCharacteristic } from '../../drivers/core/characteristic.js';
import { bytes, view } from '../support/rig.js';

describe('the explorer’s hex', () => {
  const typed = [
    ...[
      '0x01,0x1f',
      '01 1f',
      '01:1F',
      '011f',
      '0X011F',
      '1 1f',
      '01-1f',
      '01_1f',
      ' 01,\t1f\n',
      '0x1, 0x1f,',
    ],
    ...['[0x01, 0x1f]', '{ 0x01, 0x1F }', '\\x01\\x1f', "b'\\x01\\x1f'", '(0x) 01-1F', '0x01-1F', '0x 01 1f'],
    ...[
      '<011f>',
      '0x010x1f',
      '０１　１ｆ',
      '\u200e01\u00a01f',
      '01–1f',
      '"01 1f"',
      '$01 $1f',
      '[01 1f]',
      '٠١ ١f',
    ],
  ];
  for (const text of typed)
    it(`reads ${JSON.stringify(text)}`, () => expect(toHex(parseHex(text))).to.equal('011f'));

  it('reads back any bytes as the explorer writes them', () => {
    const readsBack = (sent) => expect(parseHex(toHex(sent, ' '))).to.eql(sent);
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 1, maxLength: 512 }), (sent) => void readsBack(sent)),
      { seed: 1 },
    );
  });

  it('reads plain pairs as hex even when they have no letters', () => {
    for (const text of ['10 20', '10,20', '1020', '0x10 20', '[10 20]'])
      expect(toHex(parseHex(text))).to.equal('1020');
  });

  it('refuses what is not hex, or could mean two things, and names the piece', () => {
    const refused = {
      '': ['empty', ''],
      ' , ': ['empty', ''],
      '0x': ['not-hex', '0x'],
      '01 0g': ['not-hex', '0g'],
      '1.5': ['not-hex', '1.5'],
      '01, -1': ['not-hex', '-1'],
      '102': ['odd', '102'],
      '01 255': ['odd', '255'],
      '[1, 16]': ['decimal', '16'],
      '0x01, 16': ['decimal', '16'],
      '16 0x01': ['decimal', '16'],
      ['00'.repeat(513)]: ['too-long', ''],
    };
    for (const [text, [problem, piece]] of Object.entries(refused))
      expect(parseHex(text), text).to.eql({ problem, piece });
    expect(parseHex('00'.repeat(512))).to.have.length(512);
  });
});

describe('the explorer’s numbers', () => {
  const typed = {
    '31.9': [31.9, 1],
    '31,9': [31.9, 1],
    ' 31,90 °C ': [31.9, 2],
    '31.9ºC': [31.9, 1],
    '−4': [-4, 0],
    '- 4.0': [-4, 1],
    '+.5': [0.5, 1],
    '48%': [48, 0],
    '0,125': [0.125, 3],
    '1013,250': [1013.25, 3],
    '1\u202f013,2 hPa': [1013.2, 1],
    '1,013.2': [1013.2, 1],
    '1.013,2': [1013.2, 1],
    '1.234.567': [1234567, 0],
    '12 µg/m³': [12, 0],
    '٣١٫٩': [31.9, 1],
    '၃၁.၉': [31.9, 1],
    '1e3': [1000, 0],
    '３１．９': [31.9, 1],
  };
  for (const [text, [value, decimals]] of Object.entries(typed))
    it(`reads "${text}"`, () => expect(parseReading(text)).to.eql({ value, decimals, fahrenheit: false }));

  it('reads back any number as the explorer writes it, or calls it ambiguous', () => {
    const language = fc.constantFrom(
      'en',
      'de',
      'fr',
      'sv',
      'ar-EG',
      'fa',
      'he',
      'bn',
      'mr',
      'my',
      'zh-u-nu-hanidec',
    );
    const decimals = fc.integer({ min: 0, max: 4 });
    const property = fc.property(
      language,
      fc.integer({ min: -1e6, max: 1e6 }),
      decimals,
      (language, digits, decimals) => {
        const value = digits / 10 ** decimals;
        const written = formatNumber(language, value, {
          minimumFractionDigits: decimals,
          useGrouping: false,
        });
        // The Arabic decimal mark never parts thousands.
        const ambiguous =
          decimals === 3 && Math.abs(value) >= 1 && Math.abs(value) < 1000 && !written.includes('٫');
        const expected = ambiguous ? { problem: 'ambiguous' } : { value, decimals, fahrenheit: false };
        expect(parseReading(written), written).to.eql(expected);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('notices Fahrenheit', () => {
    for (const text of ['89F', '89 °f', '89℉']) expect(parseReading(text).fahrenheit, text).to.equal(true);
    expect(parseReading('89 ft').fahrenheit).to.equal(false);
  });

  it('refuses the rest', () => {
    for (const text of ['1,234', '12.345']) expect(parseReading(text)).to.eql({ problem: 'ambiguous' });
    for (const text of ['', 'hot', '1.2.3', '31 9', '1,23,4', '12:30', '0x1f', '31°9', '9'.repeat(400)])
      expect(parseReading(text), text).to.eql({ problem: 'not-a-number' });
  });
});

describe('the explorer’s finder', () => {
  const characteristic = {
    service: '0000ffb0-0000-1000-8000-00805f9b34fb',
    uuid: '6e400003-b5a3-f393-e0a9-e50e24dcca9e',
    instance: 0,
  };
  const run = (candidate) =>
    new Function('defineCharacteristic', `${codeFor(candidate)} return reading;`)(defineCharacteristic);

  function find(...steps) {
    const finder = new Finder();
    for (const [hex, shown] of steps) {
      finder.addFrame(characteristic, bytes(hex), 0);
      expect(finder.addReading(parseReading(shown)), shown).to.equal(true);
    }
    return finder;
  }

  const layouts = [
    ['5500 013f ffff', '31.9', 'view.getInt16(2) / 10'],
    ['aaaa 0cfe', '-5.00', 'view.getInt16(2, true) / 100'],
    ['aaaa 6608', '21.5', 'view.getInt16(2, true) / 100'],
    ['16 b4 01', '180', 'view.getUint8(1)'],
    ['aa f6 aa', '-10', 'view.getInt8(1)'],
    ['aaaa 1580', '21.5', 'view.getInt16(2) / 256'],
    ['cd8b01 aa', '1013.25', '(view.getInt8(2) * 65536 + view.getUint16(0, true)) / 100'],
    ['aa fe7433', '-101325', 'view.getInt8(1) * 65536 + view.getUint16(2)'],
    ['aa 3333ff41', '31.9', 'view.getFloat32(1, true)'],
    ['5500 013f', '89.4 °F', 'view.getInt16(2) / 10, // °C'],
  ];
  for (const [hex, shown, code] of layouts)
    it(`finds ${shown} in ${hex}`, () =>
      expect(codeFor(find([hex, shown]).candidates[0])).to.contain(`=> ${code}`));

  it('writes code that gives what it showed, for every layout that it lists', () => {
    const types = new Set();
    for (const [hex, shown] of [
      ['00000000 00000000', '0'],
      ['00000cfe 00ffff0c', '-0'],
      ...layouts.slice(0, -1),
    ]) {
      const finder = find([hex, shown]);
      const later = 'c1 82 f3 44 95 a6 37 c8';
      finder.addFrame(characteristic, bytes(later), 0);
      for (const candidate of finder.candidates) {
        expect(run(candidate).decode(view(later)), codeFor(candidate)).to.equal(finder.valueOf(candidate));
        types.add(`${candidate.layout.kind} ${candidate.layout.width * 8}`);
      }
    }
    expect([...types]).to.include.members([
      'unsigned 8',
      'signed 8',
      'signed 16',
      'signed 24',
      'signed 32',
      'float 32',
    ]);
  });

  const attributesOf = (candidate, isRepeated?) => {
    const page = new DOMParser().parseFromString(tagsFor(candidate, isRepeated), 'text/html');
    return Object.fromEntries(
      [...page.querySelector('ble-value').attributes].map(({ name, value }) => [name, value]),
    );
  };

  it('writes a tag whose format gives what it showed, for every layout that it lists', () => {
    for (const [hex, shown] of [['00000000 00000000', '0'], ...layouts.slice(0, -1)]) {
      const finder = find([hex, shown]);
      const later = 'c1 82 f3 44 95 a6 37 c8';
      finder.addFrame(characteristic, bytes(later), 0);
      for (const candidate of finder.candidates) {
        const { format, offset, scale = 1 } = attributesOf(candidate);
        const read = formatCodec({ format, offset: Number(offset), scale: Number(scale) }).decode(
          view(later),
        );
        expect(read / finder.valueOf(candidate), tagsFor(candidate)).to.be.closeTo(1, 1e-6);
      }
    }
  });

  const hexOf = (text) =>
    [...text].map((letter) => letter.charCodeAt(0).toString(16).padStart(2, '0')).join('');

  for (const [text, shown, attributes] of [
    ['23.54\r\n', '23.5', { format: 'number' }],
    ['50', '50', { format: 'number' }],
    ['20', '68 °F', { format: 'number', unit: '°C' }],
    ['1,-2.5 3', '-2.5', { format: 'numbers', field: '1' }],
    ['temp:23.5,hum:48', '48', { format: 'numbers', field: 'hum' }],
    ['{"a":{"t":[7,21.5]}}', '21.5', { format: 'json', field: 'a.t.1' }],
    ['{"\\"><img/src=x>&lt;":21.5}', '21.5', { format: 'json', field: '"><img/src=x>&lt;' }],
  ]) {
    it(`finds ${shown} in the text ${text.trim()}, before any other layout`, () => {
      const [candidate] = find([hexOf(text), shown]).candidates;
      expect(attributesOf(candidate)).to.eql({ characteristic: characteristic.uuid, ...attributes });
    });
  }

  it('says which of two characteristics a tag means', () => {
    expect(attributesOf(find(['013f', '31.9']).candidates[0], true)).to.include({ instance: '0' });
  });

  it('names the service, the characteristic and which of two it is', () => {
    const [candidate] = find(['013f', '31.9']).candidates;
    expect(run({ ...candidate, characteristic: { ...characteristic, instance: 1 } })).to.include({
      ...characteristic,
      instance: 1,
    });
  });

  it('narrows down with each reading, and keeps its list when one fits nothing', () => {
    const finder = find(['00fa 00fa', '25.0'], ['00fa 0131', '30.5']);
    expect(finder.candidates[0]).to.include({ eitherSign: true });
    expect(finder.addReading(parseReading('99'))).to.equal(false);
    finder.addFrame(characteristic, bytes('00fa ffce'), 0);
    finder.addReading(parseReading('-5.0'));
    expect(
      finder.candidates.map(({ layout, eitherSign }) => [
        layout.offset,
        layout.kind,
        layout.width,
        eitherSign,
      ]),
    ).to.eql([[2, 'signed', 2, false]]);
  });

  it('looks back over the time that typing takes, and no further', () => {
    const finder = new Finder();
    finder.addFrame(characteristic, bytes('1234'), 0);
    finder.addFrame(characteristic, bytes('013f'), 1000);
    finder.addFrame(characteristic, bytes('0150'), 60_000);
    finder.addFrame(characteristic, bytes('0160'), 70_000);
    expect(['466.0', '31.9'].map((shown) => finder.addReading(parseReading(shown)))).to.eql([false, true]);
  });
});
