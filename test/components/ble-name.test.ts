import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-name/define.js';
import { CandleDriver } from '../../drivers/index.js';
import { VirtualCandle } from '../../drivers/virtual.js';
import { click, control, eventually, fill, part, press, textOf } from '../support/browser.js';
import { connectedRig, fakeDriver } from '../support/rig.js';

async function rename(text, key) {
  const { driver, device } = await connectedRig(CandleDriver, new VirtualCandle());
  const element = await fixture(html`<ble-name .driver=${driver}></ble-name>`);
  await click(control(element, 'Rename'));
  await fill(control(element, 'Device name'), text);
  await press(key);
  return { element, device };
}

describe('<ble-name>', () => {
  it('renames the device, and returns the focus', async () => {
    const { element, device } = await rename(' Hall ', 'Enter');
    await eventually(() => textOf(part(element, 'name')) === 'Hall');
    expect(device.name).to.equal('Hall');
    await eventually(() => element.shadowRoot.activeElement === control(element, 'Rename'));
  });

  it('keeps a name that is too long, and says why it was refused', async () => {
    const { element, device } = await rename('x'.repeat(21), 'Enter');
    await eventually(() => part(element, 'error'));
    expect(textOf(part(element, 'error'))).to.contain('20 bytes');
    expect([control(element, 'Device name').value.length, device.writes.length]).to.eql([21, 0]);
  });

  it('gives up on Escape', async () => {
    const { element, device } = await rename('Hall', 'Escape');
    expect([textOf(part(element, 'name')), device.writes.length]).to.eql(['PLAYBULB CANDLE', 0]);
  });

  it('shows markup as text, and no button if the driver cannot rename', async () => {
    const element = await fixture(html`<ble-name .driver=${fakeDriver({ name: '<b>x</b>' })}></ble-name>`);
    expect([textOf(element), control(element, 'Rename')]).to.eql(['<b>x</b>', undefined]);
  });
});
