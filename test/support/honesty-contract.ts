import { expect, fixture, fixtureCleanup, html } from '@open-wc/testing';
import { eventually, part, record, textOf } from './browser.js';
import { bytes, rig as createRig } from './rig.js';
import { createElement, settled, start } from './samples.js';
import { allowSkippingTime } from './skip-time.js';

/** The part of the contract that holds an element to showing only what is so. */
export function describeHonesty(tag, baseSample) {
  describe(`what <${tag}> shows`, () => {
    let rig, stage, time;

    async function mount(sample) {
      time = allowSkippingTime();
      rig = await start(sample);
      stage = await fixture(html`<div></div>`);
      const element = stage.appendChild(Object.assign(createElement(tag, sample), { driver: rig.driver }));
      await eventually(() => sample.shows(element), `<${tag}> never showed its driver`);
      await settled(element);
      return element;
    }

    afterEach(async () => {
      time.restore();
      fixtureCleanup();
      await rig.driver.disconnect();
    });

    it(`is nothing of an earlier driver, after a swap${baseSample.write ? ' in mid-write' : ''}`, async () => {
      const element = await mount(baseSample);
      if (baseSample.write) {
        const before = rig.device.writes.length;
        rig.radio.inject({ effect: 'hang', on: 'write' });
        await baseSample.write(element);
        await settled(element);
        expect(rig.device.writes, 'the write is still under way').to.have.length(before);
      }
      const errors = record(stage, 'ble-error');
      const { driver } = createRig(baseSample.driver, baseSample.device());
      element.driver = driver;
      const newcomer = stage.appendChild(Object.assign(createElement(tag, baseSample), { driver }));
      // The write fails only now.
      rig.radio.setConditions({ inRange: false });
      await rig.driver.disconnect();
      await settled(element);
      await settled(newcomer);
      const looks = (one) =>
        JSON.stringify([textOf(one), one.value, one.checked, [...one.internals.states].sort()]);
      await eventually(() => looks(element) === looks(newcomer)).catch(() => {});
      expect(looks(element)).to.equal(looks(newcomer));
      expect(errors).to.eql([]);
    });

    if (!baseSample.frames) return;
    const sample = { ...baseSample, ...baseSample.frames };
    const isStale = (element) => element.matches(':state(stale)');

    /** Mounts the element on a device that from then on sends only what `send` is given. */
    async function mountSilenced() {
      const element = await mount(sample);
      const { device } = rig;
      const notify = device.notify.bind(device);
      device.notify = () => {};
      const send = async (hex) => {
        await eventually(() => device.isSubscribed(sample.uuid));
        notify(sample.uuid, bytes(hex));
      };
      expect(isStale(element), 'stale from the start').to.equal(false);
      return { element, send };
    }

    async function expectStaleUntilNextFrame(element, send) {
      await eventually(() => isStale(element) && textOf(element).includes('Last known'), 'never stale');
      await send(sample.good);
      await eventually(
        () => !isStale(element) && !textOf(element).includes('Last known'),
        'never live again',
      );
    }

    it('is stale, with the reason, while newer frames are refused', async () => {
      const { element, send } = await mountSilenced();
      const errors = record(stage, 'ble-error');
      await send(sample.bad);
      await send(sample.bad);
      await eventually(() => textOf(part(element, 'error'))?.includes(sample.bad), 'never said what came');
      await expectStaleUntilNextFrame(element, send);
      expect(part(element, 'error')).to.equal(null);
      expect(errors.map(({ detail }) => detail.error.code)).to.eql(['malformed']);
    });

    if (!sample.staleAfter) return;

    it('is stale once frames stop', async () => {
      const { element, send } = await mountSilenced();
      time.skip(sample.staleAfter);
      await expectStaleUntilNextFrame(element, send);
    });

    it('is stale while a new link has sent nothing', async () => {
      const { element, send } = await mountSilenced();
      rig.radio.setConditions({ inRange: false });
      await eventually(() => rig.driver.state.status === 'reconnecting');
      rig.radio.heal();
      await eventually(() => rig.driver.state.status === 'connected');
      await settled(element);
      await expectStaleUntilNextFrame(element, send);
    });
  });
}
