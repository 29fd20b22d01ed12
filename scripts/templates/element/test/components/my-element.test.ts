import { expect, fixture, html } from '@open-wc/testing';
import '../../components/my-element/define.js';
import { textOf } from '../support/browser.js';
import { fakeDriver } from '../support/rig.js';

const mount = (driver) => fixture(html`<my-element .driver=${driver}></my-element>`);

describe('<my-element>', () => {
  it('shows a dash until there is a value', async () => {
    const driver = fakeDriver({ battery: undefined });
    const element = await mount(driver);
    expect(textOf(element)).to.equal('Charge –');
    driver.set({ battery: 80 });
    await element.updateComplete;
    expect(textOf(element)).to.equal('Charge 80%');
  });

  it('marks a value from a lost link', async () => {
    const element = await mount(fakeDriver({ battery: 80, status: 'reconnecting' }));
    expect(textOf(element)).to.equal('Charge 80% Last known');
  });
});
