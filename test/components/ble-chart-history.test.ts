import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { CAPACITY, History } from '../../components/ble-chart/history.js';
import { Reducer } from '../../components/ble-chart/reduce.js';
import { LineSimplifier, TOLERANCE } from '../../components/ble-chart/simplify.js';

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
    const [times, first, second] = new Reducer().reduce(history, series, 0, 300);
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

describe('a redraw', () => {
  it('gives the same points row by row as from scratch', () => {
    const step = fc.record({
      wait: fc.integer({ min: -5, max: 60 }),
      value: fc.option(fc.nat(99), { nil: undefined }),
    });
    const property = fc.property(fc.array(step, { minLength: 100, maxLength: 200 }), (steps) => {
      const history = new History();
      const reducer = new Reducer();
      for (const [index, { wait, value }] of steps.entries()) {
        history.add(history.lastTime + wait, new Map([['a', value]]));
        const series = [{ column: history.columns[0], convert: (shown) => (index < 80 ? shown : 2 * shown) }];
        expect(reducer.reduce(history, series, 0, 10)).to.eql(new Reducer().reduce(history, series, 0, 10));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  function simplify(points) {
    const corners = [];
    const add = (x, y) => corners.push({ x, y });
    const simplifier = new LineSimplifier({ moveTo: add, lineTo: add });
    for (const { x, y } of points) simplifier.add(x, y);
    simplifier.lift();
    return corners;
  }

  /** Whether a segment passes within the tolerance above or below a point. */
  function passes(from, to, { x, y }) {
    if (x < from.x || x > to.x) return false;
    const ys =
      from.x === to.x ? [from.y, to.y] : [from.y + ((to.y - from.y) * (x - from.x)) / (to.x - from.x)];
    return y >= Math.min(...ys) - TOLERANCE - 1e-9 && y <= Math.max(...ys) + TOLERANCE + 1e-9;
  }

  it('passes within half a pixel of every point', () => {
    const step = fc.record({ run: fc.nat(2), y: fc.oneof(fc.nat(10), fc.nat(500)) });
    const property = fc.property(fc.array(step, { minLength: 1, maxLength: 60, size: 'max' }), (steps) => {
      let x = 0;
      const points = [
        { x, y: 0 },
        { x: ++x, y: 0 },
        ...steps.map(({ run, y }) => ({ x: (x += run), y: y / 5 })),
      ];
      const corners = simplify(points);
      return points.every((point) => corners.slice(1).some((to, index) => passes(corners[index], to, point)));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('draws a slope with slight noise in a tenth of the segments', () => {
    const points = Array.from({ length: 1000 }, (_, x) => ({ x, y: x / 10 + (x % 2) * 0.4 }));
    expect(simplify(points).length).to.equal(101);
  });
});
