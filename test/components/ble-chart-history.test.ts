import { expect } from '@open-wc/testing';
import { CAPACITY, History } from '../../components/ble-chart/history.js';
import { reduce } from '../../components/ble-chart/reduce.js';

const DAY = 86_400;

/** Six probes at 1 Hz that hardly repeat a value. `special` gives the first one's for some seconds. */
function cook(seconds, special = {}) {
  const history = new History();
  const readings = new Map();
  for (let second = 0; second < seconds; second++) {
    for (let probe = 0; probe < 6; probe++)
      readings.set(`p${probe}`, 50 + ((second * (7919 + probe)) % 1009) / 100);
    if (second in special) readings.set('p0', special[second]);
    history.add(second * 1000, readings);
  }
  return history;
}

describe('a chart’s history', () => {
  it('holds the last 24 hours in full, and older peaks and gaps, in bounded memory', () => {
    const special = { 1234: 250, 1235: -20, 200_000: 180, 300_000: NaN };
    const history = cook(6 * DAY, special);
    const { times, length, columns } = history;
    expect([times.length, ...columns.map(({ values }) => values.length)]).to.eql(Array(7).fill(CAPACITY));
    expect([times[0], times[length - DAY], times[length - 1]]).to.eql([
      0,
      5 * DAY * 1000,
      (6 * DAY - 1) * 1000,
    ]);
    expect(times.subarray(1, length).every((time, row) => time > times[row])).to.equal(true);
    for (const [second, value] of Object.entries(special))
      expect(columns[0].values[history.rowAt(second * 1000)]).to.eql(value);
  });

  it('reduces to the width of a picture without losing a spike or a gap', () => {
    const history = cook(DAY, { 40_000: 250, 40_001: -20, 60_000: NaN, [DAY - 1]: 55 });
    const series = history.columns.map((column) => ({ column, convert: (value) => value }));
    const [times, first, second] = reduce(history, series, 0, 300);
    expect(times.length).to.be.within(300, 606);
    expect([times[0], times.at(-1), first.at(-1)]).to.eql([0, (DAY - 1) * 1000, 55]);
    expect(first.filter((value) => value > 70 || value < 40)).to.eql([250, -20, null]);
    expect(second).not.to.include(null);
  });

  it('puts a dated row in its place, once, and moves no other', () => {
    const history = new History();
    const insert = (time) => history.insert(time, new Map([['a', time / 10]]));
    insert(30);
    insert(50);
    history.addGap();
    for (const time of [10, 40, 50, 40]) insert(time);
    const rows = Array.from({ length: history.length }, (_, row) => [
      history.timeAt(row),
      history.columns[0].get(row),
    ]);
    expect(rows).to.eql([
      [10, 1],
      [30, 3],
      [40, 4],
      [50, 5],
      [50, undefined],
    ]);
    expect([history.latestRow, history.endsInGap]).to.eql([2, true]);
  });

  it('stays in order when the clock is set back', () => {
    const history = new History();
    for (const time of [10_000, 11_000, 5000, 6000]) history.add(time, new Map([['a', 1]]));
    expect([...history.times.subarray(0, 4)]).to.eql([4000, 5000, 5000, 6000]);
  });
});
