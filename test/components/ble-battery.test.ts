import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-battery/define.js';
import { part, record, textOf } from '../support/browser.js';
import { fakeDriver } from '../support/rig.js';

const mount = (driver) => fixture(html`<ble-battery .driver=${driver}></ble-battery>`);

describe('<ble-battery>', () => {
  it('shows an unknown level as a dash and an empty battery as 0%', async () => {
    const driver = fakeDriver({ battery: undefined });
    const element = await mount(driver);
    const events = record(element, 'ble-battery-change');
    expect([textOf(element), part(element, 'base').getAttribute('aria-valuenow')]).to.eql(['–', null]);
    driver.set({ battery: 0 });
    driver.set({ name: 'Other news' });
    await element.updateComplete;
    expect([textOf(element), part(element, 'base').getAttribute('aria-valuenow')]).to.eql(['0% Low', '0']);
    expect(events.map(({ detail }) => detail)).to.eql([{ battery: 0 }]);
  });

  it('is low at or below `low`', async () => {
    const element = await mount(fakeDriver({ battery: 21 }));
    expect(element.matches(':state(low)')).to.equal(false);
    element.setAttribute('low', '21');
    await element.updateComplete;
    expect(element.matches(':state(low)')).to.equal(true);
  });

  it('is greyed and marked once the link is lost', async () => {
    const driver = fakeDriver({ battery: 80 });
    const element = await mount(driver);
    const color = () => getComputedStyle(part(element, 'value')).color;
    const live = color();
    driver.set({ status: 'reconnecting' });
    await element.updateComplete;
    expect(textOf(element)).to.equal('80% Last known');
    expect(color()).not.to.equal(live);
  });

  it('takes the barest of drivers', async () => {
    expect(textOf(await mount({ state: { battery: 55 }, subscribe: () => () => {} }))).to.equal('55%');
  });
});
