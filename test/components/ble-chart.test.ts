import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-chart/define.js';
import { GattDriver } from '../../drivers/devices/gatt/driver.js';
import { VirtualDevice } from '../../drivers/radios/virtual-device.js';
import { eventually, isFirefox, mouse, part, press, record, swipe, textOf } from '../support/browser.js';
import { fakeDriver, rig } from '../support/rig.js';

const START = Date.UTC(2024, 0, 1);

async function mount(state, properties = {}, methods = {}) {
  const driver = fakeDriver(state, methods);
  const chart = await fixture(html`<ble-chart style="width: 600px"></ble-chart>`);
  await Object.assign(chart, { driver }, properties).updateComplete;
  /** Sends probes at so many seconds after the start. */
  const at = (second, ...probes) => driver.set({ probes, updatedAt: START + second * 1000 });
  return { chart, driver, at };
}

const thermometer = (properties?) => mount({ probes: [], updatedAt: undefined }, properties);

/** The CSV's rows, without their times. */
const values = (chart) =>
  chart
    .toCSV()
    .split('\r\n')
    .slice(1, -1)
    .map((line) => line.slice(25));

async function legend(chart) {
  await chart.updateComplete;
  return [...part(chart, 'legend').children].map((item) => [...item.children].slice(1).map(textOf).join(' '));
}

/** For each of ten strips across the plot, whether a pure red line is in it. */
function redStrips(chart) {
  const canvas = chart.shadowRoot.querySelector('canvas');
  if (!canvas?.width) return '';
  const over = chart.shadowRoot.querySelector('.u-over');
  const strip = over.offsetWidth / 10;
  return Array.from({ length: 10 }, (_, index) => {
    const { data } = canvas
      .getContext('2d')
      .getImageData(over.offsetLeft + (index + 0.4) * strip, 0, 2, canvas.height);
    return data.some((red, at) => at % 4 === 0 && red > 240 && data[at + 1] < 20) ? '#' : '.';
  }).join('');
}

describe('<ble-chart>', () => {
  it('charts the probes that have been plugged in, a pulse or light, with no attributes', async () => {
    const { chart, at } = await thermometer();
    expect(chart.matches(':state(empty)')).to.equal(true);
    at(0, 20, null, 110.5);
    expect(await legend(chart)).to.eql(['Probe 1 20°C', 'Probe 3 110.5°C']);
    expect(await legend((await mount({ battery: 5, bpm: 72 })).chart)).to.eql(['Heart rate 72 bpm']);
    expect(await legend((await mount({ temperature: 5, lux: 300 })).chart)).to.eql(['Light 300 lx']);
  });

  it('calls a UART’s values what the board called them, and takes their labels by path', async () => {
    const labels = { 'values.hum': 'Damp' };
    const named = await mount({ values: { temp: 23.5, hum: 48 } }, { field: 'values', labels });
    expect(await legend(named.chart)).to.eql(['temp 23.5', 'Damp 48']);
    const listed = await mount({ values: [7] }, { field: 'values' });
    expect(await legend(listed.chart)).to.eql(['values.0 7']);
  });

  it('charts named fields and dotted paths, converting those that it can', async () => {
    const state = { temperature: 20, humidity: 40, motion: { gyro: { x: 1, y: -2 } } };
    const { chart } = await mount(state, { field: 'temperature, humidity motion.gyro', unit: 'fahrenheit' });
    expect(await legend(chart)).to.eql([
      'Temperature 68°F',
      'Humidity 40%',
      'motion.gyro.x 1 °/s',
      'motion.gyro.y -2 °/s',
    ]);
    await eventually(() => chart.shadowRoot.querySelector('canvas'));
  });

  it('says when a field does not exist, or none is obvious', async () => {
    expect(textOf(part((await mount({ lux: 1 }, { field: 'luxx' })).chart, 'error'))).to.contain('"luxx"');
    expect(textOf(part((await mount({ color: '#ffffff' })).chart, 'error'))).to.contain('Name what to chart');
  });

  it('keeps every frame between renders, and makes no row of other news', async () => {
    const { chart, driver, at } = await thermometer();
    at(0, 20, null);
    driver.set({ battery: 40 });
    at(1, 20, -4.5);
    expect(chart.toCSV()).to.equal(
      '"Time","Probe 1 (°C)","Probe 2 (°C)"\r\n2024-01-01T00:00:00.000Z,20,\r\n2024-01-01T00:00:01.000Z,20,-4.5\r\n',
    );
    chart.clear();
    at(2, 30);
    expect(values(chart)).to.eql(['30']);
  });

  it('draws a gap where the link was lost, in the color of the moment', async () => {
    const { chart, driver, at } = await thermometer();
    for (const second of [0, 1, 2, 3]) at(second, 20 + second);
    driver.set({ status: 'reconnecting' });
    driver.set({ status: 'connected' });
    for (const second of [7, 8, 9, 10]) at(second, 20 + second);
    expect(values(chart)).to.eql(['20', '21', '22', '23', '', '27', '28', '29', '30']);
    await eventually(() => redStrips(chart) === '..........');
    chart.style.setProperty('--ble-chart-1', 'red');
    await eventually(() => redStrips(chart) === '###....###');
  });

  it('leaves a gap where frames stopped, but not between those of a slow sensor', async () => {
    const { chart, at } = await thermometer();
    for (const second of [0, 1, 61, 121, 181]) at(second, second);
    expect(values(chart)).to.eql(['0', '1', '', '61', '121', '181']);
  });

  it('marks old values, through a reconnection and when frames stop', async () => {
    const { chart, driver } = await mount({ bpm: 70, updatedAt: Date.now() });
    const note = async () => (await chart.updateComplete, textOf(part(chart, 'note')));
    expect(await note()).to.equal('');
    driver.set({ status: 'reconnecting' });
    driver.set({ status: 'connected' });
    expect(await note()).to.match(/^Last known/);
    expect(await legend(chart)).to.eql(['Heart rate 70 bpm']);
    driver.set({ updatedAt: Date.now() - 4500 });
    await eventually(async () => /^Last known · \d+ sec/.test(await note()));
    driver.set({ updatedAt: Date.now() });
    expect(await note()).to.equal('');
  });

  it('marks a value that grows old in the middle of a render', async () => {
    const { chart, driver } = await mount({ bpm: 70, updatedAt: Date.now() });
    await eventually(() => chart.shadowRoot.querySelector('canvas')?.offsetWidth);
    const { now } = Date;
    let skipped = 0;
    Date.now = () => now() + skipped;
    try {
      driver.set({ updatedAt: Date.now() - 4500 });
      chart.addController({ hostUpdated: () => (skipped = 1000) });
      await eventually(() => chart.matches(':state(stale)'));
    } finally {
      Date.now = now;
    }
  });

  it('reads out the moment under the pointer, or chosen by keys', async () => {
    const { chart, at } = await thermometer();
    for (let second = 0; second <= 20; second++) at(second, second);
    await eventually(() => chart.shadowRoot.querySelector('.u-over')?.offsetWidth);
    await mouse.move(chart.shadowRoot.querySelector('.u-over'), 0.25);
    expect(await legend(chart)).to.eql(['Probe 1 5°C']);
    expect(textOf(part(chart, 'note'))).to.match(/:05/);
    await mouse.move(part(chart, 'legend'));
    expect(await legend(chart)).to.eql(['Probe 1 20°C']);

    part(chart, 'plot').focus();
    at(21, 21);
    await press('ArrowLeft');
    await chart.updateComplete;
    expect(part(chart, 'plot').ariaValueText).to.match(/:19.* Probe 1: 19°C\.$/);
    await press('Home');
    expect(await legend(chart)).to.eql(['Probe 1 0°C']);
    expect(textOf(chart.shadowRoot.getElementById('summary'))).to.contain(
      'Probe 1: lowest 0°C, highest 21°C.',
    );
  });

  it('lets a swipe scroll, and reads out a tap or a sideways drag', async function () {
    if (isFirefox) this.skip();
    const { chart, at } = await thermometer();
    chart.style.marginBottom = '200vh';
    for (let second = 0; second <= 20; second++) at(second, second);
    await eventually(() => chart.shadowRoot.querySelector('.u-over')?.offsetWidth);
    const picture = chart.shadowRoot.querySelector('.u-over');
    await swipe(picture, 0.25, 0.5, { x: 0, y: 0 });
    expect(await legend(chart)).to.eql(['Probe 1 5°C']);
    await swipe(picture, 0.25, 0.5, { x: picture.offsetWidth / 4, y: 4 });
    expect([await legend(chart), scrollY]).to.eql([['Probe 1 10°C'], 0]);

    const shown = new Set();
    chart.addController({ hostUpdated: () => shown.add(textOf(part(chart, 'value'))) });
    await swipe(picture, 0.9, 0.9, { x: 5, y: -80 });
    chart.requestUpdate();
    await chart.updateComplete;
    expect(scrollY).to.be.above(30);
    expect([...shown]).to.eql(['10°C']);
  });

  for (const [attributes, message] of [
    [{ min: 'cold' }, 'min="cold" is not understood'],
    [{ max: 'Infinity' }, 'max="Infinity" is not understood'],
    [{ min: '30', max: '10' }, 'min="30" is not below max="10"'],
    [{ duration: '5 min' }, 'duration="5 min" is not understood'],
    [{ duration: '-1' }, 'duration="-1" is not understood'],
    [{ 'stale-after': 'soon' }, 'stale-after="soon" is not understood'],
    [{ labels: "{'probes.0': 'Beef'}" }, `labels="{'probes.0': 'Beef'}" is not understood`],
    [{ labels: '["Beef"]' }, 'labels="["Beef"]" is not understood'],
    [{ unit: 'hPa' }, 'A value in °C cannot be shown in "hPa"'],
  ]) {
    it(`shows an error for ${JSON.stringify(attributes)} until it is mended, and goes on charting`, async () => {
      const { chart, at } = await thermometer();
      const errors = record(chart, 'ble-error');
      for (const [name, text] of Object.entries(attributes)) chart.setAttribute(name, text);
      at(0, 20);
      expect(await legend(chart)).to.eql(['Probe 1 20°C']);
      expect(textOf(part(chart, 'error'))).to.contain(message);
      for (const name of Object.keys(attributes)) chart.removeAttribute(name);
      await chart.updateComplete;
      expect([part(chart, 'error'), errors.length]).to.eql([null, 1]);
    });
  }

  it('reads its attributes as people write them', async () => {
    const { chart, at } = await thermometer();
    const attributes = {
      min: '−4,5',
      max: '٩٠',
      duration: '60 000',
      unit: 'ºF',
      labels: '{"probes.0": "Beef"}',
    };
    for (const [name, text] of Object.entries(attributes)) chart.setAttribute(name, text);
    at(0, 20);
    expect(await legend(chart)).to.eql(['Beef 68°F']);
    expect([chart.min, chart.max, chart.duration, part(chart, 'error')]).to.eql([-4.5, 90, 60_000, null]);
  });

  it('exports names as text, never as formulas', async () => {
    const labels = { 'probes.0': '=1+1', 'probes.1': ' @a "b"', 'probes.2': 'a;-2' };
    const { chart, at } = await thermometer({ labels });
    at(0, 1, 2, 3);
    expect(chart.toCSV().split('\r\n')[0]).to.equal(`"Time","'=1+1 (°C)","' @a ""b"" (°C)","a;'-2 (°C)"`);
  });

  it('keeps its history when it is moved, and starts again for another driver', async () => {
    const { chart, driver, at } = await thermometer();
    const parent = chart.parentNode;
    at(0, 20);
    chart.remove();
    at(1, 21);
    at(2, 22);
    expect(driver.listeners.size).to.equal(0);
    parent.append(chart);
    expect(values(chart)).to.eql(['20', '', '22']);
    await eventually(() => chart.shadowRoot.querySelector('canvas'));
    chart.driver = fakeDriver({ bpm: 60 });
    expect(values(chart)).to.eql(['60']);
  });

  it('renders once for a burst of frames', async () => {
    const { chart, at } = await thermometer();
    at(0, 0);
    await eventually(() => chart.shadowRoot.querySelector('canvas'));
    let renders = 0;
    chart.addController({ hostUpdated: () => renders++ });
    for (let frame = 1; frame <= 500; frame++) await at(frame, frame);
    await chart.updateComplete;
    expect(renders).to.be.within(1, 2);
    expect(values(chart).length).to.equal(501);
  });

  it('charts a characteristic by the driver’s `watch`, and stops when it is removed', async () => {
    const watchers = new Map();
    const watch = (what, listener) => (watchers.set(what, listener), () => watchers.delete(what));
    const { chart, driver } = await mount({}, { characteristic: 'humidity', unit: '%' }, { watch });
    await eventually(() => watchers.has('humidity'));
    watchers.get('humidity')(40);
    driver.set({ status: 'reconnecting' });
    driver.set({ status: 'connected' });
    await eventually(() => watchers.has('humidity'));
    watchers.get('humidity')(41.5);
    expect([values(chart), await legend(chart)]).to.eql([['40', '', '41.5'], ['Humidity 41.5%']]);
    chart.remove();
    expect(watchers.size).to.equal(0);
  });

  it('charts a standard characteristic under its own unit', async () => {
    const device = new VirtualDevice({
      advertisement: { services: [0x181a] },
      services: [
        {
          uuid: 0x181a,
          characteristics: [{ uuid: 0x2a6e, properties: ['read', 'notify'], value: [0xd0, 0x07] }],
        },
      ],
    });
    const { driver } = rig(GattDriver, device, { services: [0x181a] });
    const chart = await fixture(
      html`<ble-chart characteristic="2A6E" unit="fahrenheit" .driver=${driver}></ble-chart>`,
    );
    await driver.connect();
    await eventually(() => values(chart).length && device.isSubscribed(0x2a6e));
    device.notify(0x2a6e, [0xc4, 0x09]);
    await eventually(() => values(chart).length > 1);
    await driver.disconnect();
    expect([values(chart), await legend(chart)]).to.eql([['68', '77', ''], ['Temperature 77°F']]);
    expect(chart.matches(':state(stale)')).to.equal(true);
  });

  it('says when the driver cannot watch', async () => {
    const { chart } = await mount({ lux: 1 });
    const errors = record(chart, 'ble-error');
    chart.characteristic = 'humidity';
    await eventually(() => textOf(part(chart, 'error'))?.includes('cannot watch'));
    expect(errors.length).to.equal(1);
  });
});
