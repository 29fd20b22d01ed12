import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-chart/define.js';
import '../../components/ble-value/define.js';
import { defineCharacteristic } from '../../drivers/core/characteristic.js';
import { Driver } from '../../drivers/core/driver.js';
import { GattDriver } from '../../drivers/devices/gatt/driver.js';
import { VirtualDevice } from '../../drivers/radios/virtual/index.js';
import { eventually, part, textOf } from '../support/browser.js';
import { connectedRig, fakeDriver } from '../support/rig.js';
import { allowSkippingTime } from '../support/skip-time.js';

const HUMIDITY = { service: 0x181a, uuid: 0x2a6f };
const WEIGHT = { service: 0x181d, uuid: 0x2a9d };

const rows = (chart) => chart.toCSV().split('\r\n').slice(1, -1);
const values = (chart) => rows(chart).map((line) => line.slice(25));
const times = (chart) => rows(chart).map((line) => Date.parse(line.slice(0, 24)));

const deviceWith = (service, ...uuids) =>
  new VirtualDevice({
    advertisement: { services: [service] },
    services: [{ uuid: service, characteristics: uuids.map((uuid) => ({ uuid, properties: ['notify'] })) }],
  });

/** One byte, where 255 is refused. */
const byte = (uuid) =>
  defineCharacteristic({
    service: 0x181a,
    uuid,
    decode(view) {
      if (view.getUint8(0) === 255) throw new RangeError('No reading');
      return view.getUint8(0);
    },
  });

/** `a` and `b` come from a characteristic each. `a` is overdue after ten seconds, and `b` holds. */
class TwoValues extends Driver {
  constructor(options) {
    super(
      {
        filters: [{ services: [0x181a] }],
        services: [0x181a],
        state: { a: undefined, b: undefined },
        streamed: { a: 10_000 },
      },
      options,
    );
  }

  async setUp(gatt) {
    await gatt.watch(byte(0xaa01), (a) => this.update({ a }));
    await gatt.watch(byte(0xaa02), (b) => this.update({ b }));
  }
}

describe('<ble-chart> and freshness', () => {
  let rig;
  let time;

  beforeEach(() => {
    time = allowSkippingTime();
  });

  afterEach(() => {
    time.restore();
    return rig?.driver.disconnect();
  });

  /** A chart, and a `<ble-value>` of the same thing. `stale()` gives the verdict of each. */
  async function mount(driver, properties) {
    const box = await fixture(html`<div><ble-chart></ble-chart><ble-value></ble-value></div>`);
    const elements = [...box.children].map((element) => Object.assign(element, properties, { driver }));
    async function stale() {
      for (const element of elements) element.requestUpdate();
      await Promise.all(elements.map((element) => element.updateComplete));
      return elements.map((element) => element.matches(':state(stale)'));
    }
    await stale();
    return { chart: elements[0], stale };
  }

  async function withFields(field) {
    rig = await connectedRig(TwoValues, deviceWith(0x181a, 0xaa01, 0xaa02));
    const send = (name, value) => rig.device.notify(name === 'a' ? 0xaa01 : 0xaa02, [value]);
    return { ...(await mount(rig.driver, { field })), send };
  }

  async function withCharacteristic({ service, uuid }) {
    rig = await connectedRig(GattDriver, deviceWith(service, uuid), { services: [service] });
    const mounted = await mount(rig.driver, { characteristic: uuid.toString(16) });
    await eventually(() => rig.device.isSubscribed(uuid));
    return { ...mounted, send: (...bytes) => rig.device.notify(uuid, bytes) };
  }

  async function reconnect() {
    await rig.driver.disconnect();
    await rig.driver.connect();
  }

  it('goes stale when frames stop, as <ble-value> does', async () => {
    const { chart, stale, send } = await withFields('a');
    send('a', 1);
    expect(await stale()).to.eql([false, false]);
    time.skip(20_000);
    expect(await stale()).to.eql([true, true]);
    expect(textOf(part(chart, 'note'))).to.match(/^Last known · 2\d sec/);
    send('a', 2);
    expect([await stale(), values(chart)]).to.eql([
      [false, false],
      ['1', '', '2'],
    ]);
  });

  it('does not begin a new link’s line with the old link’s value', async () => {
    const { chart, stale, send } = await withFields('b');
    send('b', 7);
    await reconnect();
    expect([await stale(), values(chart)]).to.eql([
      [true, true],
      ['7', '7', ''],
    ]);
    send('b', 7);
    expect([await stale(), values(chart)]).to.eql([
      [false, false],
      ['7', '7', '', '7'],
    ]);
  });

  it('does not repeat a stale value beside a live one', async () => {
    const { chart, stale, send } = await withFields('a b');
    send('a', 1);
    send('b', 10);
    time.skip(10_000);
    const legend = async () => (await stale(), textOf(part(chart, 'legend')));
    expect(await legend()).to.equal('1 a 1 Last known 2 b 10');
    send('b', 11);
    expect(values(chart)).to.eql(['1,', '1,10', ',11']);
    expect(await legend()).to.equal('1 a 1 Last known 2 b 11');
  });

  it('begins with a last known value at the time that it came', async () => {
    const { chart, stale, send } = await withFields('b');
    const before = Date.now();
    send('a', 1);
    const after = Date.now();
    time.skip(60_000);
    chart.field = 'a';
    expect([(await stale())[0], values(chart)]).to.eql([true, ['1']]);
    expect(times(chart)[0]).to.be.within(before, after);
  });

  it('breaks a field’s line while its frames are refused, and says why', async () => {
    const { chart, stale, send } = await withFields('a');
    send('a', 1);
    send('a', 255);
    expect([await stale(), values(chart)]).to.eql([
      [true, true],
      ['1', ''],
    ]);
    expect(textOf(part(chart, 'error'))).to.contain('It sent ff');
    send('a', 1);
    expect([await stale(), values(chart), part(chart, 'error')]).to.eql([
      [false, false],
      ['1', '', '1'],
      null,
    ]);
  });

  it('says why one field is refused while another is live', async () => {
    const { chart, send } = await withFields('a b');
    send('a', 1);
    send('b', 10);
    send('a', 255);
    await eventually(() => textOf(part(chart, 'error'))?.includes('It sent ff'));
    expect(textOf(part(chart, 'legend'))).to.equal('1 a 1 Last known 2 b 10');
  });

  it('breaks a characteristic’s line while its frames are refused, and says why', async () => {
    const { chart, stale, send } = await withCharacteristic(HUMIDITY);
    send(0x7c, 0x15);
    send(0x3c, 0x28);
    send(0x3c, 0x28);
    expect([await stale(), values(chart)]).to.eql([
      [true, true],
      ['55', ''],
    ]);
    expect(textOf(part(chart, 'error'))).to.contain('3c 28');
  });

  it('ages a characteristic only with stale-after', async () => {
    const { chart, stale, send } = await withCharacteristic(HUMIDITY);
    send(0x7c, 0x15);
    time.skip(60_000);
    expect(await stale()).to.eql([false, false]);
    chart.setAttribute('stale-after', '30000');
    expect(await stale()).to.eql([true, false]);
    send(0x7c, 0x15);
    expect([await stale(), values(chart)]).to.eql([
      [false, false],
      ['55', '', '55'],
    ]);
  });

  it('charts stored measurements at their own times, in order and once', async () => {
    const { chart, stale, send } = await withCharacteristic(WEIGHT);
    const weighed = (day, low) => send(0x02, low, 0x41, 0xe4, 0x07, 0x08, day, 0x04, 0x39, 0x01);
    weighed(28, 0xb8);
    weighed(27, 0xa0);
    weighed(28, 0xb8);
    expect([await stale(), values(chart)]).to.eql([
      [true, true],
      ['84', '84.12'],
    ]);
    expect(times(chart)).to.eql([27, 28].map((day) => new Date(2020, 7, day, 4, 57, 1).getTime()));
    expect(textOf(part(chart, 'note'))).to.contain('Measured Aug 28, 2020');
  });

  it('shows nothing of an earlier driver', async () => {
    const { chart, send } = await withFields('a');
    send('a', 1);
    send('a', 255);
    await eventually(() => part(chart, 'error'));
    chart.driver = fakeDriver({ a: undefined });
    send('a', 2);
    await chart.updateComplete;
    expect([values(chart), part(chart, 'error'), chart.matches(':state(stale)')]).to.eql([[], null, false]);
  });
});
