import { expect, fixture, html } from '@open-wc/testing';
import { html as template } from 'lit';
import { DriverElement } from '../../components/base/driver-element.js';
import '../../components/ble-device/define.js';
import { ViewController } from '../../components/controllers/view.js';
import { CandleDriver, registerDeviceType } from '../../drivers/index.js';
import { eventually, part, record, textOf } from '../support/browser.js';
import { fakeDriver } from '../support/rig.js';

/** A network that is down until it is told otherwise. */
const network = { up: false, requests: 0 };

async function fetchWhenUp(module) {
  network.requests++;
  if (!network.up) throw new TypeError('Failed to fetch dynamically imported module');
  return module;
}

function comeOnline() {
  network.up = true;
  dispatchEvent(new Event('online'));
}

customElements.define(
  'late-view',
  class extends DriverElement {
    view = new ViewController(this, () =>
      fetchWhenUp({
        createView: () => ({ styles: [], render: () => template`Here ${this.renderFailure()}` }),
      }),
    );

    render() {
      return this.view.render();
    }
  },
);

describe('a part that fails to load', () => {
  beforeEach(() => Object.assign(network, { up: false, requests: 0 }));

  it('says so once, through a connection and a change of driver, until it arrives', async () => {
    const stage = await fixture(html`<div></div>`);
    const errors = record(stage, 'ble-error');
    const driver = fakeDriver({ status: 'disconnected' });
    const element = stage.appendChild(Object.assign(document.createElement('late-view'), { driver }));
    await element.updateComplete;
    driver.set({ status: 'connected' });
    element.driver = fakeDriver({});
    dispatchEvent(new Event('online'));
    await eventually(() => network.requests === 2);
    await element.updateComplete;
    expect(textOf(element)).to.contain('did not load');
    comeOnline();
    await eventually(() => textOf(element) === 'Here');
    expect(errors).to.have.length(1);
  });

  it('tries again by itself', async () => {
    const element = await fixture(html`<late-view></late-view>`);
    network.up = true;
    await eventually(() => textOf(element) === 'Here');
  });

  it('stops trying while out of the page, and goes on when it is back', async () => {
    const element = await fixture(html`<late-view></late-view>`);
    const { parentNode } = element;
    element.remove();
    comeOnline();
    await element.updateComplete;
    expect(network.requests).to.equal(1);
    parentNode.append(element);
    await element.updateComplete;
    expect(textOf(element)).to.equal('Here');
  });

  it('holds for the driver of a <ble-device> too', async () => {
    registerDeviceType('far', () => fetchWhenUp(CandleDriver));
    const device = await fixture(html`<ble-device type="far"></ble-device>`);
    expect(textOf(part(device, 'error'))).to.contain('did not load');
    comeOnline();
    await eventually(() => device.driver && !part(device, 'error'));
  });

  it('is not blamed for an error in a driver’s constructor', async () => {
    class Broken {
      constructor() {
        throw new Error('No PIN given');
      }
    }
    registerDeviceType('broken', () => Broken);
    const device = await fixture(html`<ble-device type="broken"></ble-device>`);
    expect(textOf(part(device, 'error'))).to.contain('No PIN given');
  });
});
