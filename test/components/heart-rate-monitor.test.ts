import { expect, fixture, html } from '@open-wc/testing';
import '../../components/heart-rate-monitor/define.js';
import { HeartRateDriver } from '../../drivers/devices/heart-rate/driver.js';
import { VirtualHeartRate } from '../../drivers/devices/heart-rate/virtual.js';
import { eventually, part, record, textOf } from '../support/browser.js';
import { connectedRig, fakeDriver } from '../support/rig.js';

async function mount(state) {
  const driver = fakeDriver(state);
  const element = await fixture(html`<heart-rate-monitor .driver=${driver} max="200"></heart-rate-monitor>`);
  const set = (patch) => (driver.set(patch), element.updateComplete);
  return { driver, element, set };
}

const shown = (element) => ['value', 'zone', 'status'].map((name) => textOf(part(element, name)));
const spoken = (element) => textOf(element.shadowRoot.querySelector('[role=status]'));
const is = (element, state) => element.matches(`:state(${state})`);
/** Well ahead of now, so that the reading stays fresh however slow the machine is. */
const fresh = () => Date.now() + 60_000;

describe('<heart-rate-monitor>', () => {
  it('shows the pulse and its zone, which starts at its limit', async () => {
    const { element, set } = await mount({ bpm: 99, contact: true });
    const events = record(element, 'heart-rate-zone-change');
    expect(shown(element)).to.eql(['99', 'Resting', 'Skin contact']);
    for (const bpm of [100, 119, 159]) await set({ bpm });
    expect(shown(element)[1]).to.equal('Zone 3 Moderate');
    await set({ bpm: 230, contact: undefined });
    expect(shown(element)).to.eql(['230', 'Zone 5 Maximum', '']);
    await set({ status: 'reconnecting' });
    expect(events.map(({ detail }) => detail.zone)).to.eql([1, 3, 5, undefined]);
  });

  it('follows `max` with no event, and shows an error for one that is no pulse', async () => {
    const { element } = await mount({ bpm: 150 });
    const events = record(element, 'heart-rate-zone-change');
    for (const [max, zone, refused] of [
      ['160', 'Zone 5', false],
      ['fast', 'Zone 3', true],
      ['١٦٠', 'Zone 5', false],
      ['0', 'Zone 3', true],
    ]) {
      element.setAttribute('max', max);
      await element.updateComplete;
      expect(shown(element)[1]).to.contain(zone);
      expect(textOf(part(element, 'error'))).to.equal(
        refused ? `max="${max}" is not understood. Use a number from 1 to 300.` : undefined,
      );
    }
    expect(events).to.eql([]);
  });

  it('shows no pulse without contact, and none for 0', async () => {
    const { element, set } = await mount({ bpm: 140, contact: false });
    expect([...shown(element), is(element, 'no-contact')]).to.eql(['–', '', 'No skin contact', true]);
    await set({ bpm: 0, contact: true });
    expect([...shown(element), is(element, 'unknown')]).to.eql(['–', '', 'Waiting for a pulse', true]);
  });

  it('turns stale by itself when frames stop on a live link', async () => {
    const { element, set } = await mount({ bpm: 140, updatedAt: fresh() });
    const color = () => getComputedStyle(part(element, 'value')).color;
    const live = color();
    await set({ updatedAt: Date.now() - 4700 });
    await eventually(() => is(element, 'stale'));
    expect([...shown(element), spoken(element)]).to.eql(['140', 'Last known', 'No signal', 'No signal']);
    expect(color()).not.to.equal(live);
    expect(textOf(part(element, 'note'))).to.match(/^\d+ sec\.? ago$/);
    await set({ updatedAt: fresh() });
    expect(is(element, 'live')).to.equal(true);
  });

  it('keeps a pulse from a lost link stale until the new link brings one', async () => {
    const { element, set } = await mount({ bpm: 140, contact: true, updatedAt: fresh() });
    await set({ status: 'reconnecting' });
    expect(shown(element)).to.eql(['140', 'Last known', 'Not connected']);
    await set({ status: 'connected' });
    expect(shown(element)).to.eql(['140', 'Last known', 'Waiting for a pulse']);
    await set({ updatedAt: fresh() + 1 });
    expect(is(element, 'live')).to.equal(true);
  });

  it('speaks of trouble and its end, and never of a reading or a zone', async () => {
    const { element, set } = await mount({ bpm: 90, contact: true });
    const said = [''];
    for (const patch of [
      { bpm: 150 },
      { contact: false },
      { bpm: 0 },
      { contact: true },
      { bpm: 120 },
      { bpm: 190 },
    ]) {
      await set(patch);
      if (spoken(element) !== said.at(-1)) said.push(spoken(element));
    }
    expect(said).to.eql(['', 'No skin contact', 'Pulse found']);
    expect(element.shadowRoot.querySelectorAll('[aria-live], [role=status], [role=alert]')).to.have.length(1);
  });

  it('is accessible and fits 320 px in each state', async () => {
    const { element, set } = await mount({});
    element.style.width = '288px';
    element.label = 'W'.repeat(60);
    for (const patch of [
      {},
      { bpm: 188, contact: true },
      { updatedAt: 1 },
      { updatedAt: fresh(), contact: false },
    ]) {
      await set(patch);
      await expect(element).to.be.accessible();
      expect(part(element, 'base').scrollWidth).to.be.at.most(288);
    }
  });

  it('says that frames are refused, and why, until a good one comes', async () => {
    const { driver, device } = await connectedRig(HeartRateDriver, new VirtualHeartRate({ bpm: 133 }));
    const element = await fixture(html`<heart-rate-monitor .driver=${driver}></heart-rate-monitor>`);
    const events = record(element, 'heart-rate-zone-change');
    await eventually(() => is(element, 'live'));
    device.paused = true;
    device.notify(0x2a37, [1]);
    await eventually(() => is(element, 'stale'));
    expect(shown(element)).to.eql(['133', 'Last known', 'Unreadable signal']);
    expect(textOf(part(element, 'error'))).to.contain('It sent 01');
    expect(events.at(-1).detail).to.eql({ zone: undefined });
    device.paused = false;
    await eventually(() => is(element, 'live') && !part(element, 'error'));
    await driver.disconnect();
  });

  it('follows the virtual strap', async () => {
    const { driver, device } = await connectedRig(HeartRateDriver, new VirtualHeartRate({ bpm: 133 }));
    const element = await fixture(html`<heart-rate-monitor .driver=${driver}></heart-rate-monitor>`);
    await eventually(() => shown(element).join() === '133,Zone 3 Moderate,Skin contact');
    device.contact = false;
    await eventually(() => is(element, 'no-contact'));
    await driver.disconnect();
  });
});
