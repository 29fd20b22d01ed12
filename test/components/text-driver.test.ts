import { expect, fixture } from '@open-wc/testing';
import '../../components/ble-battery/define.js';
import '../../components/ble-device/define.js';
import { textOf } from '../support/browser.js';
import { fakeDriver } from '../support/rig.js';

describe('a driver that arrives as text', () => {
  const { warn } = console;
  let warnings;
  beforeEach(() => {
    warnings = [];
    console.warn = (message) => message.includes('driver=') && warnings.push(message);
  });
  afterEach(() => (console.warn = warn));

  const ways = {
    'an attribute': (element) => element.setAttribute('driver', {}),
    'a property': (element) => (element.driver = String({})),
  };
  for (const tag of ['ble-battery', 'ble-device']) {
    for (const [way, give] of Object.entries(ways)) {
      it(`in ${way} of <${tag}> gets one warning, which names the cure`, async () => {
        const element = await fixture(`<${tag}></${tag}>`);
        expect(warnings).to.deep.equal([]);
        give(element);
        give(element);
        await element.updateComplete;
        expect(warnings).to.have.length(1);
        expect(warnings[0]).to.match(
          RegExp(`^<${tag}>.*\\[object Object\\].*element.driver = driver.*React 18`),
        );
      });
    }
  }

  it('leaves the element on the <ble-device> above it', async () => {
    const device = await fixture('<ble-device><ble-battery></ble-battery></ble-device>');
    const battery = device.firstElementChild;
    battery.driver = 'lamp';
    device.driver = fakeDriver({ battery: 40 });
    await battery.updateComplete;
    expect(textOf(battery)).to.contain('40%');
  });
});
