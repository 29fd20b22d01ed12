import { expect, fixture, fixtureCleanup, html } from '@open-wc/testing';
import { deleteDB, openDB } from 'idb';
import '../../components/ble-chart/define.js';
import { CAPACITY } from '../../components/ble-chart/history.js';
import { click, control, eventually, part, press, textOf } from '../support/browser.js';
import { replace, restoreAll, throwing } from '../support/replace.js';
import { fakeDriver } from '../support/rig.js';

const FIXTURE = await (await fetch('/test/fixtures/chart-v1.json')).json();
const { key: KEY, header: HEADER } = FIXTURE;
const DAY = 86_400_000;

async function withDatabase(use, version = FIXTURE.databaseVersion) {
  const upgrade = (created) => ['headers', 'chunks'].forEach((store) => created.createObjectStore(store));
  const database = await openDB(FIXTURE.database, version, { upgrade });
  return use(database).finally(() => database.close());
}

/** JSON has no `NaN`, so the fixture has `null`. */
const toArray = (list) => Float64Array.from(list, (value) => value ?? NaN);

const store = ({ header = HEADER, chunks = FIXTURE.chunks } = {}, version = undefined) =>
  withDatabase(async (database) => {
    await database.put('headers', header, KEY);
    for (const [number, { times, values }] of chunks.entries()) {
      await database.put('chunks', { times: toArray(times), values: values.map(toArray) }, [KEY, number]);
    }
  }, version);

const stored = (version = undefined) =>
  withDatabase(
    async (database) => ({
      headers: await database.getAll('headers'),
      chunks: await database.getAll('chunks'),
    }),
    version,
  );

const thermometer = (more = {}) => fakeDriver({ probes: [], updatedAt: undefined }, more);

/** The CSV's rows, without their times. */
const values = (chart) =>
  chart
    .toCSV()
    .split('\r\n')
    .slice(1, -1)
    .map((line) => line.slice(25));

const says = (chart, pattern) =>
  eventually(() => pattern.test(textOf(part(chart, 'error'))), `never ${pattern}`);

describe('<ble-chart persist>', () => {
  let clock;

  /** Removing a chart saves it. A transaction of our own then comes after its last. */
  async function leave() {
    fixtureCleanup();
    await new Promise((resolve) => setTimeout(resolve));
    await stored().catch(() => {});
  }

  /** A new chart in place of the last, as after a reload. */
  async function load(properties = {}) {
    if (document.querySelector('ble-chart')) await leave();
    const chart = Object.assign(
      document.createElement('ble-chart'),
      { persist: 'sunday', field: 'probes' },
      properties,
    );
    await (await fixture(html`<div style="width: 600px"></div>`)).appendChild(chart).updateComplete;
    return chart;
  }

  function send({ driver }, ...readings) {
    for (const celsius of readings) driver.set({ probes: [celsius], updatedAt: (clock += 1000) });
  }

  beforeEach(() => {
    clock = HEADER.savedAt + DAY;
    replace(Date, 'now', () => clock);
  });

  afterEach(async () => {
    await leave();
    restoreAll();
    await deleteDB(FIXTURE.database);
  });

  it('opens a history of version 1 with no driver, as last known, and writes nothing', async () => {
    await store();
    const before = await stored();
    const chart = await load({ unit: 'fahrenheit' });
    const lines = chart.toCSV().split('\r\n');
    expect(lines.slice(0, 2)).to.eql([
      '"Time","Probe 1 (°F)","Probe 2 (°F)"',
      '2024-01-07T12:00:00.000Z,68,',
    ]);
    expect(lines.slice(-3)).to.eql([
      '2024-01-07T12:04:17.000Z,299.3,230.9',
      '2024-01-07T12:04:17.000Z,,',
      '',
    ]);
    expect([chart.matches(':state(stale)'), textOf(part(chart, 'note'))]).to.eql([true, 'Last known']);
    expect(textOf(part(chart, 'value'))).to.equal('299.3°F');
    await eventually(() => chart.shadowRoot.querySelector('canvas')?.width);
    await leave();
    expect(await stored()).to.eql(before);
  });

  it('goes on after a gap, with a driver that comes later', async () => {
    send(await load({ driver: thermometer() }), 20, 21);
    const chart = await load();
    chart.driver = thermometer();
    expect(values(chart)).to.eql(['20', '21', '']);
    send(chart, 22);
    expect(values(await load())).to.eql(['20', '21', '', '22', '']);
  });

  it('keeps the readings that come while it restores, and repeats none', async () => {
    const driver = thermometer();
    send(await load({ driver }), 20, 21);
    await leave();
    const chart = Object.assign(document.createElement('ble-chart'), {
      persist: 'sunday',
      field: 'probes',
      driver,
    });
    (await fixture(html`<div></div>`)).append(chart);
    send(chart, 22);
    await chart.updateComplete;
    expect(values(chart)).to.eql(['20', '21', '', '22']);
  });

  it('keeps a history for each field, whatever the unit', async () => {
    const chart = await load({ driver: thermometer() });
    send(chart, 20);
    await Object.assign(chart, { field: 'battery' }).updateComplete;
    chart.driver.set({ battery: 80 });
    expect(values(chart)).to.eql(['80']);
    expect(values(await load({ unit: '°F' }))).to.eql(['68', '']);
    expect(values(await load({ field: 'battery' }))).to.eql(['80', '']);
  });

  it('keeps a simulation apart, also one that a bridge tells of late', async () => {
    send(await load({ driver: thermometer() }), 20);
    const radio = { simulated: false };
    const chart = await load({ driver: thermometer({ bluetooth: { radio } }) });
    radio.simulated = true;
    send(chart, 99);
    await chart.updateComplete;
    expect(values(chart)).to.eql(['99']);
    expect(values(await load())).to.eql(['20', '']);
    expect(values(await load({ driver: thermometer({ bluetooth: { radio } }) }))).to.eql(['99', '']);
  });

  it('does not continue another kind of device’s history', async () => {
    send(await load({ field: '', driver: thermometer() }), 20);
    const chart = await load({ field: '' });
    chart.driver = fakeDriver({ bpm: 70 });
    await says(chart, /another kind of device/);
    expect(values(chart)).to.eql(['70']);
    expect(values(await load({ field: '' }))).to.eql(['20', '']);
  });

  it('does not continue a history in another unit', async () => {
    await store({ header: { ...HEADER, columns: [{ path: 'probes.0', unit: '°F' }] } });
    await says(await load({ driver: thermometer() }), /another kind of device/);
  });

  it('starts afresh only after asking', async () => {
    await store();
    const chart = await load();
    await click(control(chart, 'Start afresh'));
    expect(textOf(chart.shadowRoot.activeElement)).to.equal('Cancel');
    await press('Escape');
    expect([part(chart, 'question'), values(chart).length]).to.eql([null, 259]);
    await click(control(chart, 'Start afresh'));
    await click(control(chart, 'Delete'));
    await chart.updateComplete;
    expect([values(chart), await stored()]).to.eql([[], { headers: [], chunks: [] }]);
  });

  it('does not bring back what was deleted after it had restored it', async () => {
    await store();
    const chart = await load();
    await withDatabase((database) => Promise.all(['headers', 'chunks'].map((name) => database.clear(name))));
    await Object.assign(chart, { driver: thermometer() }).updateComplete;
    send(chart, 60);
    await eventually(() => values(chart).length === 1);
    await leave();
    expect((await stored()).headers.map(({ length }) => length)).to.eql([1]);
  });

  it('lets no second device in the page use the history', async () => {
    const chart = await load({ driver: thermometer() });
    const second = Object.assign(chart.cloneNode(), {
      persist: 'sunday',
      field: 'probes',
      driver: thermometer(),
    });
    await chart.parentNode.appendChild(second).updateComplete;
    send(second, 60);
    send(chart, 30);
    await says(second, /Another device on this page/);
    expect(values(await load())[0]).to.equal('30');
  });

  it('stores no more than it holds, and gives back just that', async () => {
    const chart = await load({ driver: thermometer() });
    for (let row = 0; row < CAPACITY; row++) send(chart, row % 100);
    chart.parentElement.append(chart);
    await chart.updateComplete;
    await stored();
    send(chart, 1, 2, 3);
    const csv = chart.toCSV();
    const restored = await load();
    expect(restored.toCSV().startsWith(csv)).to.equal(true);
    await eventually(() => restored.shadowRoot.querySelector('canvas')?.width);
    const { headers, chunks } = await stored();
    expect(headers[0].length).to.be.below(CAPACITY);
    expect(chunks.length).to.equal(Math.ceil(headers[0].length / 256));
  });

  it('deletes a history 30 days after its last write', async () => {
    await store();
    clock += 30 * DAY;
    await load({ persist: 'another' });
    expect(await stored()).to.eql({ headers: [], chunks: [] });
  });

  const [first, second] = FIXTURE.chunks;
  for (const [what, contents, notice, version] of [
    ['a header that is text', { header: 'text' }, /cannot be read/],
    ['a missing chunk', { chunks: [first] }, /cannot be read/],
    ['a short chunk', { chunks: [second, second] }, /cannot be read/],
    ['times out of order', { chunks: [first, { ...second, times: [2, 1] }] }, /cannot be read/],
    ['a newer header', { header: { ...HEADER, version: 2, savedAt: 0 } }, /newer version/],
    ['a newer database', {}, /newer version/, 2],
  ]) {
    it(`leaves ${what} alone, says so, and goes on`, async () => {
      await store(contents, version);
      const before = await stored(version);
      const chart = await load({ driver: thermometer() });
      send(chart, 20, 21);
      await says(chart, notice);
      expect(values(chart)).to.eql(['20', '21']);
      await leave();
      expect(await stored(version)).to.eql(before);
    });
  }

  it('says when storage is refused', async () => {
    replace(IDBFactory.prototype, 'open', throwing('SecurityError'));
    const chart = await load({ driver: thermometer() });
    send(chart, 20);
    await says(chart, /does not allow saving/);
    expect(values(chart)).to.eql(['20']);
  });

  it('says when storage is full, keeps what it has, and catches up', async () => {
    await store();
    const before = await stored();
    const chart = await load({ driver: thermometer() });
    const { put } = IDBObjectStore.prototype;
    replace(IDBObjectStore.prototype, 'put', function (...args) {
      if (this.name === 'headers') throwing('QuotaExceededError')();
      return put.apply(this, args);
    });
    send(chart, 20);
    await says(chart, /is full/);
    expect(await stored()).to.eql(before);
    replace(IDBObjectStore.prototype, 'put', put);
    send(chart, 21);
    expect(values(await load()).slice(-3)).to.eql(['20,', '21,', ',']);
  });

  it('downloads what toCSV() gave at the click', async () => {
    const chart = await load({ driver: thermometer() });
    for (let row = 0; row < 2500; row++) send(chart, row / 10);
    await chart.updateComplete;
    const csv = chart.toCSV();
    let file;
    replace(URL, 'createObjectURL', (blob) => void (file = blob));
    replace(HTMLAnchorElement.prototype, 'click', () => {});
    control(chart, 'Download CSV').click();
    send(chart, 5);
    await eventually(() => file);
    expect(await file.text()).to.equal(csv);
  });
});
