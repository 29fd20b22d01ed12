import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { unitOf } from '../../../drivers/core/units.js';
import { CandleDriver, Driver, RobotDriver, SensorTagDriver } from '../../../drivers/index.js';

class Station extends Driver {
  constructor() {
    const units = { wind: 'm/s', 'wind.direction': '°', pressure: 'hPa', energy: '' };
    super({ services: [], state: {}, units });
  }
  async setUp() {}
}

const unitsOf = (source, ...paths) => paths.map((path) => unitOf(source, path));

describe('the unit of a field', () => {
  it('is the one declared for its path, or for the nearest field above it', () => {
    for (const station of [new Station(), new Proxy(new Station(), {})]) {
      assert.deepEqual(unitsOf(station, 'wind.gusts[2]', ' wind.direction ', 'pressure'), [
        'm/s',
        '°',
        'hPa',
      ]);
      assert.deepEqual(unitsOf(station, 'energy', 'windy', 'constructor', ''), Array(4).fill(undefined));
    }
    assert.equal(unitOf(new RobotDriver(), 'trim.leftLeg'), '°');
    assert.deepEqual(unitsOf(new SensorTagDriver(), 'motion.mag.x', 'periods.lux'), ['µT', 'ms']);
  });

  it('goes by its name where nothing is declared for it', () => {
    for (const source of [undefined, { state: {} }, new Station(), new CandleDriver()]) {
      const units = unitsOf(source, 'probes.0', 'humidity', 'bpm', 'battery', 'oilTemperature', 'name');
      assert.deepEqual(units, ['°C', '%', 'bpm', '%', '°C', undefined]);
    }
  });
});
