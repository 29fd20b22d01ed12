import { expect, fixture, html } from '@open-wc/testing';
import { askIn } from '../../components/ble-scanner/ask.js';
import { render } from 'lit';
import '../../components/ble-connect/define.js';
import '../../components/ble-device/define.js';
import '../../components/ble-scanner/define.js';
import { renderUrl } from '../../components/ble-scanner/beacon.js';
import { CandleDriver } from '../../drivers/index.js';
import { createBluetooth, VirtualCandle, VirtualDevice, VirtualRadio } from '../../drivers/virtual.js';
import { crowd, room, sensors } from '../../stories/support/nearby.js';
import { click, control, eventually, fill, part, press, record, textOf } from '../support/browser.js';

const rowsOf = (scanner) => [...scanner.shadowRoot.querySelectorAll('[part="device"]')];
const namesOf = (scanner) => rowsOf(scanner).map((row) => textOf(row.querySelector('[part="name"]')));

async function scanning(radio, count = radio.devices.length) {
  const scanner = await fixture(
    html`<ble-scanner autostart .bluetooth=${createBluetooth(radio)}></ble-scanner>`,
  );
  await eventually(() => rowsOf(scanner).length === count);
  return scanner;
}

const isScanning = async (radio) => (await radio.adapter.info()).discovering;

describe('<ble-scanner>', () => {
  it('waits for Scan, lists names, signals, services and beacons, and marks them old after Stop', async () => {
    const radio = room();
    const scanner = await fixture(html`<ble-scanner .bluetooth=${createBluetooth(radio)}></ble-scanner>`);
    expect(await isScanning(radio)).to.equal(false);
    await click(control(scanner, 'Scan'));
    await eventually(() => rowsOf(scanner).length === 5);
    const [, strap, poster, tag, beacon] = rowsOf(scanner).map(textOf);
    expect(strap).to.match(/^Chest strap .*heart_rate battery_service -59 dBm$/);
    expect(poster).to.contain('Eddystone URL https://example.com/menu');
    expect(tag).to.contain('2.95 V 4.5°C On for 3.5 days');
    expect(beacon).to.match(/^Unnamed device.*iBeacon f7826da6-\S+ Major 1200, minor 7$/);
    await expect(scanner).to.be.accessible();
    await click(control(scanner, 'Stop'));
    await eventually(() => rowsOf(scanner).every((row) => textOf(row).includes('Last known')));
    expect(await isScanning(radio)).to.equal(false);
  });

  it('shows the readings that sensors advertise, and says which are encrypted', async () => {
    const scanner = await scanning(sensors());
    const [tag, xiaomi, window, locked] = rowsOf(scanner).map(textOf);
    expect(tag).to.match(/Ruuvi Temperature 21.5°C Humidity 48% Pressure 1,013.25\shPa/);
    expect(xiaomi).to.contain('pvvx Temperature 19.25°C Humidity 48% Battery 100%');
    expect(window).to.match(/BTHome Battery 100% Light 87\slx Window open Yes/);
    expect(locked).to.match(/BTHome Encrypted$/);
    await expect(scanner).to.be.accessible();
  });

  it('links an Eddystone URL only if it is http or https, and keeps a name as text', async () => {
    const radio = room();
    radio.devices[0].name = '<a href="#x">Candle</a>';
    const scanner = await scanning(radio);
    const links = [...scanner.shadowRoot.querySelectorAll('a')];
    expect(links.map(({ href, rel }) => [href, rel])).to.eql([
      ['https://example.com/menu', 'noopener noreferrer'],
    ]);
    for (const url of ['javascript:void 0', 'data:text/html,x', 'https://[']) {
      const box = document.createElement('div');
      render(renderUrl(url), box);
      expect([box.textContent, box.children.length]).to.eql([url, 0]);
    }
  });

  it('keeps rows in place as signals change, and ages a silent device out', async () => {
    const radio = room();
    const scanner = await scanning(radio);
    const before = namesOf(scanner);
    radio.setConditions({ rssi: -30 }, radio.devices[3]);
    await eventually(() => textOf(rowsOf(scanner)[3]).includes('-30 dBm'));
    expect(namesOf(scanner)).to.eql(before);
    scanner.maxAge = 2;
    radio.setConditions({ inRange: false }, radio.devices[1]);
    await eventually(() => namesOf(scanner).length === 4 && !namesOf(scanner).includes('Chest strap'));
  });

  it('takes 500 devices a few rows at a time, renders far less often than it hears, and filters them', async () => {
    const radio = crowd(500);
    radio.devices[7].name = 'Küchen-Waage';
    const scanner = await fixture(html`<ble-scanner .bluetooth=${createBluetooth(radio)}></ble-scanner>`);
    const counts = [0];
    scanner.addController({ hostUpdated: () => counts.push(rowsOf(scanner).length) });
    await scanner.start();
    await eventually(() => counts.at(-1) === 500);
    expect(Math.max(...counts.map((count, at) => count - (counts[at - 1] ?? 0)))).to.be.at.most(25);
    expect(counts.length).to.be.below(50);
    await fill(part(scanner, 'field'), ' WAAGE kuchen ');
    await eventually(() => namesOf(scanner).join() === 'Küchen-Waage');
    expect(textOf(part(scanner, 'status'))).to.equal('Showing 1 of 500');
  });

  it('fires ble-scanner-select from the keyboard', async () => {
    const scanner = await scanning(room());
    const events = record(document, 'ble-scanner-select');
    scanner.selectable = true;
    await scanner.updateComplete;
    control(scanner, 'Stop').focus();
    for (const key of ['Tab', 'Tab', 'Enter']) await press(key);
    expect(events.map(({ detail }) => detail.advertisement.name)).to.eql(['Chest strap']);
  });

  it('says when the adapter goes off, carries on when it is back, and stops on removal', async () => {
    const radio = room();
    const scanner = await scanning(radio);
    radio.powered = false;
    await eventually(
      () => /off/.test(textOf(part(scanner, 'error'))) && textOf(rowsOf(scanner)[0]).includes('Last known'),
    );
    radio.powered = true;
    await eventually(() => !part(scanner, 'error'));
    scanner.remove();
    expect(await isScanning(radio)).to.equal(false);
  });

  it('fires ble-error once when it cannot start', async () => {
    const errors = record(document, 'ble-error');
    const scanner = await scanning(Object.assign(room(), { powered: false }), 0);
    await eventually(() => part(scanner, 'error') && control(scanner, 'Scan'));
    expect(errors.map(({ detail }) => detail.error.code)).to.eql(['no-adapter']);
  });

  it('uses the Bluetooth of its <ble-device>', async () => {
    const device = await fixture(
      html`<ble-device type="candle" simulate><ble-scanner autostart></ble-scanner></ble-device>`,
    );
    await eventually(() => namesOf(device.firstElementChild).join() === 'PLAYBULB CANDLE');
  });

  it('uses requestLEScan on a browser’s Bluetooth, after a click, and notices when that ends', async () => {
    const inner = createBluetooth(room());
    let scan;
    const bluetooth = {
      addEventListener: (...args) => inner.addEventListener(...args),
      requestLEScan: async (options) => (scan = await inner.requestLEScan(options)),
    };
    const scanner = await fixture(html`<ble-scanner autostart .bluetooth=${bluetooth}></ble-scanner>`);
    expect(scan).to.equal(undefined);
    await click(control(scanner, 'Scan'));
    await eventually(() => textOf(scanner).includes('https://example.com/menu'));
    scan.stop();
    await eventually(() => control(scanner, 'Scan'));
  });

  it('says that a virtual radio is simulated, and no other', async () => {
    const scanner = await scanning(room());
    const simulated = () => [textOf(scanner).includes('Simulated'), scanner.matches(':state(simulated)')];
    expect(simulated()).to.eql([true, true]);
    scanner.bluetooth = {};
    await scanner.updateComplete;
    expect(simulated()).to.eql([false, false]);
  });

  it('takes "false" for off', async () => {
    const scanner = await fixture(
      html`<ble-scanner
        autostart="false"
        selectable="false"
        .bluetooth=${createBluetooth(room())}
      ></ble-scanner>`,
    );
    expect([scanner.autostart, scanner.selectable, textOf(part(scanner, 'status'))]).to.eql([
      false,
      false,
      'Not scanning',
    ]);
  });

  it('shows an error for a max-age that it does not understand', async () => {
    const scanner = await scanning(room());
    for (const text of ['half a minute', '0', '-5']) {
      scanner.setAttribute('max-age', text);
      await scanner.updateComplete;
      expect(textOf(part(scanner, 'error'))).to.contain(`max-age="${text}" is not understood`);
    }
    scanner.setAttribute('max-age', '7,5');
    await scanner.updateComplete;
    expect([scanner.maxAge, part(scanner, 'error')]).to.eql([7.5, null]);
  });

  it('says why a browser cannot scan', async () => {
    const scanner = await fixture(html`<ble-scanner .bluetooth=${{}}></ble-scanner>`);
    expect(textOf(part(scanner, 'status'))).to.match(/does not let pages scan.*bridge/);
    expect(control(scanner, 'Scan').disabled).to.equal(true);
  });
});

describe('the chooser that <ble-connect> shows', () => {
  async function opened() {
    const devices = [
      new VirtualCandle(),
      Object.assign(new VirtualCandle(), { name: 'PLAYBULB two' }),
      new VirtualDevice({ name: 'Other' }),
    ];
    const radio = new VirtualRadio(devices, { latency: 0 });
    const driver = new CandleDriver({ bluetooth: createBluetooth(radio, { chooseFor: askIn }) });
    const messages = { scanner: { choose: 'Pick one' } };
    const connect = await fixture(
      html`<ble-connect .driver=${driver} .messages=${messages} style="--ble-surface: #ffe"></ble-connect>`,
    );
    const button = control(connect, 'Connect');
    const chooser = () => connect.shadowRoot.querySelector('ble-scanner');
    await click(button);
    await eventually(() => chooser()?.shadowRoot && rowsOf(chooser()).length === 2);
    return { radio, driver, connect, button, chooser };
  }

  it('is a modal dialog of the matching devices, in the host’s words and tokens, and returns the focus', async () => {
    const { radio, driver, connect, button, chooser } = await opened();
    expect(chooser().shadowRoot.querySelector('dialog').matches(':modal')).to.equal(true);
    expect(textOf(chooser())).to.contain('Pick one In range: 2 Simulated');
    expect(getComputedStyle(part(chooser(), 'base')).backgroundColor).to.equal('rgb(255, 255, 238)');
    await expect(connect).to.be.accessible();
    for (const key of ['Tab', 'Tab', 'Enter']) await press(key);
    await eventually(() => driver.state.status === 'connected');
    expect([driver.state.name, chooser(), await isScanning(radio)]).to.eql(['PLAYBULB two', null, false]);
    expect(connect.shadowRoot.activeElement === button).to.equal(true);
    await driver.disconnect();
  });

  it('drops a device that has gone', async () => {
    const { radio, chooser } = await opened();
    radio.remove(radio.devices[0]);
    await eventually(() => namesOf(chooser()).join() === 'PLAYBULB two');
  });

  for (const [how, close] of Object.entries({
    'by Escape': () => press('Escape'),
    'by Cancel': ({ chooser }) => click(control(chooser(), 'Cancel')),
    'by code': ({ driver }) => driver.disconnect(),
    'when its host gets another driver': ({ connect }) => (connect.driver = new CandleDriver()),
    'when its host is removed': ({ connect }) => connect.remove(),
  })) {
    it(`is cancelled ${how}, with no error`, async () => {
      const rig = await opened();
      await close(rig);
      await eventually(() => rig.driver.state.status === 'disconnected' && !rig.chooser());
      expect([rig.driver.state.error, await isScanning(rig.radio)]).to.eql([undefined, false]);
    });
  }
});
