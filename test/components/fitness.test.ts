import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-chart/define.js';
import '../../components/ble-value/define.js';
import { GattDriver } from '../../drivers/devices/gatt/driver.js';
import { VirtualDevice } from '../../drivers/radios/virtual/index.js';
import { eventually, part, textOf } from '../support/browser.js';
import { bytes, connectedRig } from '../support/rig.js';
import { allowSkippingTime } from '../support/skip-time.js';

// One reading of the rower in zpukr/ArduRower.
const DISTANCE = '050a 620000 00 3100';
const ENERGY = '0101 0400 c501 07';
const STROKES = 'f800 3a1000 9500 0000 6a00 2200 0200';

describe('a reading that spans frames', () => {
  let rig, time;
  beforeEach(async () => {
    time = allowSkippingTime();
    const characteristics = [{ uuid: 'rower_data', properties: ['notify'] }];
    const rower = new VirtualDevice({
      name: 'Rower',
      services: [{ uuid: 'fitness_machine', characteristics }],
    });
    rig = await connectedRig(GattDriver, rower);
  });
  afterEach(() => {
    time.restore();
    return rig.driver.disconnect();
  });

  const subscribed = () =>
    eventually(() => rig.driver.state.status === 'connected' && rig.device.isSubscribed('rower_data'));
  const shows = (element, pattern) =>
    eventually(() => pattern.test(textOf(element)), `never showed ${pattern}`);
  const isStale = (element) => element.matches(':state(stale)');
  const rowsOf = (chart) =>
    chart
      .toCSV()
      .split('\r\n')
      .slice(1, -1)
      .map((line) => line.slice(25));

  function send(...frames) {
    for (const frame of frames) rig.device.notify('rower_data', bytes(frame));
  }

  async function mount() {
    const { driver } = rig;
    const box = await fixture(
      html`<div>
        <ble-value .driver=${driver} characteristic="rower_data" field="distance"></ble-value>
        <ble-value .driver=${driver} characteristic="rower_data" field="energy"></ble-value>
        <ble-value .driver=${driver} characteristic="rower_data"></ble-value>
        <ble-chart .driver=${driver} characteristic="rower_data" field="distance power"></ble-chart>
      </div>`,
    );
    await subscribed();
    // Subscriptions start in turn, and a command waits for them all.
    await driver.describe('rower_data');
    const [distance, energy, rate, chart] = box.children;
    send(DISTANCE, ENERGY, STROKES);
    await shows(rate, /^29\s\/min$/);
    return { distance, energy, rate, chart };
  }

  it('shows every field at once, each in its unit', async () => {
    const { distance, energy, chart } = await mount();
    expect([textOf(distance), textOf(energy)]).to.eql(['98 m', '4 kcal']);
    expect(rowsOf(chart)).to.eql(['98,', '98,106']);
    await eventually(() => /98\sm.*106\sW/.test(textOf(part(chart, 'legend'))));
  });

  it('lets a field that stops coming go stale while the others go on', async () => {
    const { distance, rate, chart } = await mount();
    time.skip(6000);
    send('2000 3c1100 6b00');
    await shows(rate, /^30/);
    expect(isStale(distance)).to.equal(false);
    time.skip(6000);
    send('2000 3e1200 6c00');
    await shows(rate, /^31/);
    await shows(distance, /^98 m Last known/);
    expect(isStale(rate)).to.equal(false);
    expect(rowsOf(chart).slice(-2)).to.eql(['98,107', ',108']);
  });

  it('carries nothing over to a new link', async () => {
    const { distance, rate, chart } = await mount();
    await rig.driver.disconnect();
    await rig.driver.connect({ device: rig.driver.device });
    await subscribed();
    send('2000 3c1100 6b00');
    await shows(rate, /^30\s\/min$/);
    expect(isStale(distance)).to.equal(true);
    expect(rowsOf(chart).at(-1)).to.equal(',107');
  });
});
