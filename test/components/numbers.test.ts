import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { formatNumber, parseNumber, readNumber } from '../../components/format/numbers.js';
import { parseQuantity, parseUnit } from '../../components/format/units.js';

describe('numbers as people type them', () => {
  for (const [text, language, value] of [
    ['63.5', 'de', 63.5],
    ['63,5', 'en', 63.5],
    [' −4 ', 'en', -4],
    ['–4', 'en', -4],
    ['+.5', 'en', 0.5],
    ['5.', 'en', 5],
    ['-0', 'en', 0],
    ['1e3', undefined, 1000],
    ['1\u202f013,2', 'fr', 1013.2],
    ['1’013.2', 'de-CH', 1013.2],
    ['1.234.567,5', 'en', 1234567.5],
    ['12,34,567.5', 'en-IN', 1234567.5],
    ['\u200f٦٣٫٥', 'en', 63.5],
    ['১৪৫', undefined, 145],
    ['６３．５', 'ja', 63.5],
    ['九〇', 'zh', 90],
    ['0,125', 'en', 0.125],
    ['1,234', 'en', 1234],
    ['1,234', 'de', 1.234],
    ['1.234', 'de', 1234],
    ['1.234', undefined, 1.234],
  ]) {
    it(`reads ${JSON.stringify(text)} in ${language ?? 'an attribute'} as ${value}`, () => {
      expect(parseNumber(text, language)).to.equal(value);
    });
  }

  it('refuses what is not one number, or could be two different ones', () => {
    const texts = [
      '',
      '-',
      '.',
      'abc',
      '12abc',
      '1.2.3',
      '1,23,4',
      '6 3',
      '5²',
      '1-2',
      '--1',
      '1e999',
      '1,234',
    ];
    expect(texts.filter((text) => parseNumber(text) !== undefined)).to.eql([]);
    expect(parseNumber('1.234', 'fr')).to.equal(undefined);
  });

  it('tells the decimals, the rest, and whether the language had to decide', () => {
    expect(readNumber('31.90 hPa', 'en')).to.eql({ value: 31.9, decimals: 2, ambiguous: false, rest: 'hPa' });
    expect(readNumber('1,234', 'en').ambiguous).to.equal(true);
  });

  it('reads back whatever it writes, in every digit script', () => {
    const languages = [
      'en',
      'de',
      'de-CH',
      'es',
      'fr',
      'sv',
      'hi',
      'bn',
      'ar-EG',
      'ar-MA',
      'fa',
      'he',
      'pt',
      'my',
    ];
    for (const digits of Intl.supportedValuesOf('numberingSystem')) {
      fc.assert(
        fc.property(
          fc.constantFrom(...languages),
          fc.oneof(fc.integer({ min: -999_999, max: 999_999 }), fc.integer()),
          fc.constantFrom(1, 10, 1000),
          fc.boolean(),
          (base, whole, divisor, useGrouping) => {
            const language = `${base}-u-nu-${digits}`;
            const text = formatNumber(language, whole / divisor, { useGrouping });
            expect(parseNumber(text, language), `${text} in ${language}`).to.equal(whole / divisor);
          },
        ),
        { seed: 1, numRuns: 25 },
      );
    }
  });

  it('writes no minus sign before a zero', () => {
    expect(formatNumber('en', -0.04, { minimumFractionDigits: 1, maximumFractionDigits: 1 })).to.equal('0.0');
  });
});

describe('units as people type them', () => {
  it('knows each spelling of a unit', () => {
    const spellings = [
      'fahrenheit',
      'Fahrenheit ',
      'F',
      '°f',
      'ºF',
      '˚F',
      '℉',
      '° F',
      'deg F',
      'degrees Fahrenheit',
    ];
    expect(new Set(spellings.map(parseUnit))).to.eql(new Set(['°F']));
    expect(['HPA', 'inhg', 'kph', '℃'].map(parseUnit)).to.eql(['hPa', 'inHg', 'km/h', '°C']);
  });

  it('leaves any other symbol as it was written', () => {
    const symbols = ['rpm', 'm²', 'µT', 'M', '°', '°/s', 'deg'];
    expect(symbols.map(parseUnit)).to.eql(symbols);
  });

  it('reads a number with its unit, and refuses other company', () => {
    expect(parseQuantity('145 F')).to.include({ value: 145, unit: '°F' });
    expect(parseQuantity('63,5ºC', 'de')).to.include({ value: 63.5, unit: '°C' });
    expect(parseQuantity('63')).to.include({ value: 63, unit: undefined });
    expect(['63 or 64', '63!', 'F 145'].map((text) => parseQuantity(text))).to.eql(Array(3).fill(undefined));
  });
});
