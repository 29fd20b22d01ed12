import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-connect/define.js';
import '../../components/ble-device/define.js';
import { readCapture } from '../../drivers/capture/index.js';
import { click, control, eventually, part, textOf } from '../support/browser.js';
import { btsnoop, grillSession, Session } from '../support/captures.js';

const urlOf = (contents) => URL.createObjectURL(new Blob([contents]));

describe('<ble-device replay>', () => {
  let device;
  async function mount(type, url) {
    device = await fixture(
      html`<ble-device type=${type} replay=${url} name-prefix="Mine"
        ><ble-connect></ble-connect
      ></ble-device>`,
    );
    await device.updateComplete;
    return device.firstElementChild;
  }

  afterEach(() => device.driver?.disconnect());

  it('plays a capture under the page’s driver, whatever its filter, and says that it is simulated', async () => {
    const connect = await mount('grill', urlOf(btsnoop(grillSession())));
    await connect.updateComplete;
    await click(control(connect, 'Connect'));
    await eventually(() => device.driver.state.probes[0] === 21.5);
    await eventually(() => textOf(connect).includes('Simulated'));
    expect(device.simulator.devices[0].name).to.equal('Grill BT5.0');
  });

  it('serves a family’s driver from a recording with no name and no services', async () => {
    const { session } = new Session().connect(1).notify(0x14, '5500027bffffffffffffffffffff');
    const [recording] = await readCapture(btsnoop(session), { uuids: { '0x14': 'ffb2' } });
    await mount('thermometer', urlOf(JSON.stringify(recording)));
    await device.driver.connect();
    await eventually(() => device.driver.state.probes[0] === 63.5);
    expect(device.driver.state.model).to.equal('grill');
  });

  const revoked = urlOf('');
  URL.revokeObjectURL(revoked);
  for (const [what, url, message] of [
    ['a file that is not there', '/no-such-recording.json', /answered 404 for the recording \/no-such/],
    ['a fetch that fails', revoked, /did not load\. Check the network/],
    [
      'a wrong kind of file',
      urlOf('<!doctype html>'),
      /cannot be played\. This file is not a Bluetooth capture/,
    ],
    ['a newer recording', urlOf('{"version":2}'), /Update ble-elements/],
  ]) {
    it(`explains ${what}, and recovers when it is given another`, async () => {
      await mount('grill', url);
      await eventually(() => part(device, 'error'));
      expect(textOf(part(device, 'error'))).to.match(message);
      expect(device.driver).to.equal(undefined);
      device.replay = urlOf(btsnoop(grillSession()));
      await eventually(() => device.driver && !part(device, 'error'));
    });
  }
});
