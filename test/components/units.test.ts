import { expect } from '@open-wc/testing';
import { unitOf } from '../../drivers/core/units.js';
import { valueAt } from '../../components/format/paths.js';
import { convert, formatQuantity } from '../../components/format/units.js';

const plain = (text) => text.replace(/\s/g, ' ');

describe('units', () => {
  it('reads a dotted path, and nothing that a state only inherits', () => {
    const state = { probes: [21.5, null], motion: { gyro: { x: 0 } }, name: 'Tag' };
    const paths = ['probes.0', 'probes[1]', 'motion.gyro.x', 'probes.1.x', 'name.length', 'constructor'];
    expect(paths.map((path) => valueAt(state, path))).to.eql([21.5, null, 0, ...Array(3).fill(undefined)]);
  });

  it('knows the units of the built-in fields', () => {
    const paths = ['probes.5', 'battery', 'lux', 'pressure', 'motion.gyro.z', 'bpm', 'name', 'luxury'];
    expect(paths.map((path) => unitOf(undefined, path))).to.eql([
      '°C',
      '%',
      'lx',
      'Pa',
      '°/s',
      'bpm',
      undefined,
      undefined,
    ]);
  });

  it('converts what it can, and never relabels what it cannot', () => {
    expect(convert(100, '°C', 'fahrenheit')).to.eql([212, '°F']);
    expect(convert(98.6, '°F', '°C')).to.eql([37, '°C']);
    expect(convert(101_325, 'Pa', 'hPa')).to.eql([1013.25, 'hPa']);
    expect(convert(40, '%', 'fahrenheit')).to.eql([40, '%']);
    expect(convert(3, undefined, 'rpm')).to.eql([3, 'rpm']);
    expect(convert(3, 'W')).to.eql([3, 'W']);
  });

  it('formats in a language', () => {
    expect(formatQuantity('en', 21.456, '°C')).to.equal('21.46°C');
    expect(plain(formatQuantity('de', 21.5, '°C'))).to.equal('21,5 °C');
    expect(plain(formatQuantity('de', 101_325, 'Pa'))).to.equal('101.325 Pa');
    expect(formatQuantity('en', 48, '%', { minimumFractionDigits: 3 })).to.equal('48.000%');
    expect(formatQuantity('en', -0.001)).to.equal('0');
  });
});
