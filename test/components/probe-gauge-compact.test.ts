import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-connect/define.js';
import '../../components/ble-device/define.js';
import '../../components/probe-gauge/define.js';
import { click, control, fill, part, press, textOf } from '../support/browser.js';
import { fakeDriver } from '../support/rig.js';

const PHONE = { width: 360, height: 640 };
const PROBES = [1, 2, 3, 4, 5, 6];

/** Six gauges under a `<ble-connect>`, on a page with no stylesheet. */
async function mount() {
  const driver = fakeDriver({ name: 'Grill BT5.0', probes: PROBES.map(() => 71.4), updatedAt: Date.now() });
  const page = await fixture(
    html`<div style="box-sizing: border-box; width: ${PHONE.width}px; padding: 8px; font: 16px system-ui">
      <ble-device .driver=${driver}>
        <ble-connect></ble-connect>
        ${PROBES.map((probe) => html`<probe-gauge compact probe=${probe} unit="F" target="165"></probe-gauge>`)}
      </ble-device>
    </div>`,
  );
  const gauges = [...page.querySelectorAll('probe-gauge')];
  const rendered = () => Promise.all(gauges.map((gauge) => gauge.updateComplete));
  await rendered();
  return { page, driver, gauges, rendered };
}

function expectToFit(page) {
  expect(page.offsetHeight).to.be.at.most(PHONE.height);
  expect(page.scrollWidth).to.equal(PHONE.width);
}

describe('<probe-gauge compact>', () => {
  it('fits six on a phone', async () => {
    const { page, gauges } = await mount();
    expect(gauges.map((gauge) => textOf(part(gauge, 'value')))).to.eql(Array(6).fill('160.5°'));
    expectToFit(page);
  });

  it('still fits when all six have an alarm, and each can be acknowledged', async () => {
    const { page, driver, gauges, rendered } = await mount();
    driver.set({ status: 'reconnecting' });
    await rendered();
    expectToFit(page);
    for (const gauge of gauges) {
      expect(part(gauge, 'alarm').checkVisibility()).to.equal(true);
      expect(textOf(part(gauge, 'alarm'))).to.contain('Connection lost');
      const button = control(gauge, 'Acknowledge');
      expect(Math.min(button.offsetWidth, button.offsetHeight)).to.be.at.least(44);
      await click(button);
      await rendered();
      expect([gauge.matches(':state(alarm)'), document.activeElement === gauge]).to.eql([false, true]);
    }
  });

  it('takes a typed target, and none from a tap on its small ring', async () => {
    const { gauges } = await mount();
    const [gauge] = gauges;
    await click(part(gauge, 'surface'), 0.5, 0.1);
    expect(gauge.target).to.equal(165);
    await fill(control(gauge, 'Target'), '203');
    await press('Enter');
    expect(gauge.target).to.equal(203);
  });
});
