import { expect, fixture, nextFrame } from '@open-wc/testing';
import '../../components/index.js';
import { part, press } from '../support/browser.js';

async function mount(markup) {
  const page = await fixture(`<div style="width: 700px">${markup}</div>`);
  const device = page.querySelector('ble-device');
  await device.updateComplete;
  await nextFrame();
  return device;
}

const widthsOf = (device) => [...device.children].map((child) => child.offsetWidth);
const isCard = (element) => getComputedStyle(element).borderTopWidth === '1px';

describe('<ble-device> around a page’s content', () => {
  it('stacks bare elements as cards of one width', async () => {
    const device = await mount(`<ble-device>
      <ble-connect></ble-connect> <ble-battery></ble-battery> <ble-value></ble-value> <probe-gauge></probe-gauge>
    </ble-device>`);
    expect(widthsOf(device)).to.eql([416, 416, 416, 416]);
    expect([...device.querySelectorAll('ble-battery, ble-value')].map(isCard)).to.eql([true, true]);
  });

  it('widens them all when a chart joins them', async () => {
    const device = await mount('<ble-device><ble-connect></ble-connect></ble-device>');
    device.append(document.createElement('ble-chart'));
    await nextFrame();
    await device.updateComplete;
    expect(widthsOf(device)).to.eql([700, 700]);
  });

  it('gives a value and a chart no margin in a page’s own grid', async () => {
    const device = await mount(
      '<ble-device style="display: grid"><ble-value></ble-value><ble-chart></ble-chart></ble-device>',
    );
    expect([...device.children].map((child) => getComputedStyle(child).marginBottom)).to.eql(['0px', '0px']);
  });

  const battery = '<ble-battery></ble-battery>';
  for (const [sign, markup] of Object.entries({
    'a grid': `<style>ble-device { display: grid }</style><ble-device>${battery}</ble-device>`,
    'a flex row': `<ble-device style="display: flex">${battery}</ble-device>`,
    'a float': `<style>ble-battery { float: right }</style><ble-device>${battery}</ble-device>`,
    'a position': `<style>ble-battery { position: absolute }</style><ble-device>${battery}</ble-device>`,
    'a class': '<ble-device><ble-battery class="corner"></ble-battery></ble-device>',
    'a sentence': `<ble-device>It has ${battery} left.</ble-device>`,
    'its own markup': `<ble-device><span>Charge</span>${battery}</ble-device>`,
  })) {
    it(`leaves a page with ${sign} alone`, async () => {
      const device = await mount(markup);
      expect(isCard(device.querySelector('ble-battery'))).to.equal(false);
    });
  }

  it('lets the `input` events of its content through, and not those of an element’s inner fields', async () => {
    const device = await mount('<ble-device><input><candle-color-picker></candle-color-picker></ble-device>');
    const heard = [];
    device.parentNode.addEventListener('input', ({ target }) => heard.push(target.localName));
    device.querySelector('input').focus();
    await press('a');
    part(device.lastElementChild, 'slider').focus();
    await press('ArrowLeft');
    expect(heard).to.eql(['input', 'candle-color-picker']);
  });
});
