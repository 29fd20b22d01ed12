import { expect, fixture, fixtureCleanup, html } from '@open-wc/testing';
import '../../components/probe-gauge/define.js';
import { click, control, eventually, fill, part, press, record, textOf } from '../support/browser.js';
import { replace, restoreAll, throwing } from '../support/replace.js';
import { fakeDriver } from '../support/rig.js';

const FIXTURE = await (await fetch('/test/fixtures/gauge-v1.json')).json();
const KEY = FIXTURE.key;
const DAY = 86_400_000;

const thermometer = (celsius, more = {}) =>
  fakeDriver({ probes: [celsius, 20], updatedAt: Date.now() }, more);

/** A new gauge in place of the last, as after a reload. */
async function load(attributes = {}, driver = undefined) {
  fixtureCleanup();
  const parent = await fixture(html`<div style="width: 240px"></div>`);
  const alarms = record(parent, 'probe-alarm');
  const errors = record(parent, 'ble-error');
  const gauge = Object.assign(document.createElement('probe-gauge'), { driver });
  for (const [name, value] of Object.entries({ persist: 'sunday', target: '63', ...attributes })) {
    gauge.setAttribute(name, value);
  }
  await parent.appendChild(gauge).updateComplete;
  async function send(celsius) {
    gauge.driver.set({ probes: [celsius, 20], updatedAt: Date.now() });
    await gauge.updateComplete;
  }
  return { gauge, alarms, errors, send };
}

async function typeTarget(gauge, text) {
  await fill(part(gauge, 'field'), text);
  await press('Enter');
  await gauge.updateComplete;
}

describe('<probe-gauge persist>', () => {
  beforeEach(() => localStorage.clear());
  afterEach(restoreAll);

  it('opens a record of version 1, with no driver', async () => {
    replace(Date, 'now', () => FIXTURE.record.savedAt + DAY);
    localStorage.setItem(KEY, JSON.stringify(FIXTURE.record));
    const { gauge, alarms } = await load({ low: '10' });
    expect([gauge.target, gauge.unit, gauge.low]).to.eql([160, 'fahrenheit', 50]);
    expect(textOf(part(gauge, 'alarm'))).to.contain('Target reached');
    await Object.assign(gauge, { driver: thermometer(75) }).updateComplete;
    expect([alarms, gauge.matches(':state(alarm)')]).to.eql([[], true]);
  });

  it('stores nothing without the attribute, or with "false"', async () => {
    await load({ persist: 'false' }, thermometer(70));
    expect(localStorage.length).to.equal(0);
  });

  it('keeps a person’s target and unit, for each probe', async () => {
    const { gauge } = await load({}, thermometer(20));
    await typeTarget(gauge, '70');
    await click(control(gauge, '°C'));
    await gauge.updateComplete;
    expect((await load()).gauge).to.include({ target: 158, unit: 'fahrenheit' });
    expect((await load({ probe: '2' })).gauge).to.include({ target: 63, unit: 'celsius' });
  });

  it('keeps an emptied target, over one written with a unit', async () => {
    await typeTarget((await load({ target: '145 F' }, thermometer(20))).gauge, '');
    expect((await load({ target: '145 F' })).gauge.target).to.equal(undefined);
  });

  it('gives way for good to an attribute that changes, between loads or live', async () => {
    await typeTarget((await load({}, thermometer(20))).gauge, '70');
    expect((await load({ target: '65' })).gauge.target).to.equal(65);
    const { gauge } = await load({}, thermometer(20));
    expect(gauge.target).to.equal(63);
    await typeTarget(gauge, '71');
    gauge.setAttribute('target', '80');
    await gauge.updateComplete;
    expect([gauge.target, (await load()).gauge.target]).to.eql([80, 63]);
  });

  it('keeps a person’s target until a page that sets its own late has done so', async () => {
    await typeTarget((await load({}, thermometer(20))).gauge, '88');
    for (const [late, shown] of [
      ['63', 88],
      ['63', 88],
      ['70', 70],
    ]) {
      const { gauge } = await load({ target: '' });
      gauge.setAttribute('target', late);
      await gauge.updateComplete;
      expect(gauge.target).to.equal(shown);
    }
  });

  it('lets no second device in the page use the record', async () => {
    const { gauge } = await load({}, thermometer(20));
    const second = Object.assign(gauge.cloneNode(), { driver: thermometer(30) });
    await gauge.parentNode.appendChild(second).updateComplete;
    await typeTarget(gauge, '95');
    await typeTarget(second, '74');
    expect(textOf(part(second, 'error'))).to.match(/Another device on this page/);
    expect([part(gauge, 'error'), (await load()).gauge.target]).to.eql([null, 95]);
  });

  it('does not ring an acknowledged alarm again, until it has re-armed', async () => {
    const first = await load({}, thermometer(70));
    expect(first.alarms.length).to.equal(1);
    await click(control(first.gauge, 'Acknowledge'));
    await first.gauge.updateComplete;
    const { gauge, alarms, send } = await load({}, thermometer(70));
    await send(71);
    expect([alarms, part(gauge, 'alarm')]).to.eql([[], null]);
    await send(40);
    await send(64);
    expect(alarms.length).to.equal(1);
  });

  it('still shows an alarm that nobody acknowledged, though its cause has passed', async () => {
    await (await load({}, thermometer(20))).send(null);
    const { gauge, alarms } = await load({}, thermometer(20));
    expect([alarms, textOf(part(gauge, 'alarm'))]).to.eql([[], 'Probe 1 Probe unplugged']);
  });

  it('keeps a simulation apart, also one that a bridge tells of late', async () => {
    await typeTarget((await load({}, thermometer(20))).gauge, '90');
    const radio = { simulated: false };
    const { gauge, send } = await load({}, thermometer(undefined, { bluetooth: { radio } }));
    radio.simulated = true;
    await send(70);
    expect([gauge.target, gauge.matches(':state(alarm)')]).to.eql([63, true]);
    const real = await load();
    expect([real.gauge.target, part(real.gauge, 'alarm')]).to.eql([90, null]);
  });

  it('deletes a record that has not been used for 30 days', async () => {
    localStorage.setItem(KEY, JSON.stringify({ ...FIXTURE.record, savedAt: Date.now() - 31 * DAY }));
    await load({ persist: 'another' });
    expect(localStorage.length).to.equal(0);
  });

  const recent = { ...FIXTURE.record, savedAt: Date.now() };
  for (const [stored, notice] of [
    ['{"version":1,', /cannot be read/],
    ['null', /cannot be read/],
    [JSON.stringify({ ...recent, unacknowledged: ['constructor'] }), /cannot be read/],
    [JSON.stringify({ ...recent, target: { value: '70' } }), /cannot be read/],
    ['{"version":2,"savedAt":0}', /newer version/],
  ]) {
    it(`leaves ${stored.slice(0, 30)} alone, says ${notice}, and starts afresh if asked`, async () => {
      localStorage.setItem(KEY, stored);
      const { gauge, alarms, errors } = await load({}, thermometer(70));
      expect(textOf(part(gauge, 'error'))).to.match(notice);
      await click(control(gauge, 'Start afresh'));
      expect([alarms.length, errors.length, localStorage.getItem(KEY)]).to.eql([1, 1, stored]);
      await click(control(gauge, 'Delete'));
      await eventually(() => !part(gauge, 'error'));
      expect(JSON.parse(localStorage.getItem(KEY)).unacknowledged).to.eql(['target']);
    });
  }

  for (const [method, error, notice] of [
    ['getItem', 'SecurityError', /does not allow saving/],
    ['setItem', 'QuotaExceededError', /is full/],
  ]) {
    it(`goes on through a ${error}, and saves once it can`, async () => {
      replace(Storage.prototype, method, throwing(error));
      const { gauge, alarms, send } = await load({}, thermometer(70));
      await eventually(() => notice.test(textOf(part(gauge, 'error'))));
      expect(alarms.length).to.equal(1);
      restoreAll();
      await send(71);
      await eventually(() => !part(gauge, 'error'));
      expect(JSON.parse(localStorage.getItem(KEY)).unacknowledged).to.eql(['target']);
    });
  }
});
