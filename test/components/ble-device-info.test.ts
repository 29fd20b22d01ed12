import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-device-info/define.js';
import { CandleDriver } from '../../drivers/devices/candle/driver.js';
import { VirtualCandle } from '../../drivers/devices/candle/virtual.js';
import { GattDriver } from '../../drivers/devices/gatt/driver.js';
import { VirtualEnvironmentSensor } from '../../drivers/devices/gatt/virtual.js';
import { VirtualDevice } from '../../drivers/radios/virtual/index.js';
import { eventually, part, record, textOf } from '../support/browser.js';
import { rig } from '../support/rig.js';

const rowsOf = (element) =>
  [...element.shadowRoot.querySelectorAll('dt')].map(
    (term) => `${textOf(term)}: ${textOf(term.nextElementSibling)}`,
  );

describe('<ble-device-info>', () => {
  let made;
  async function mount(Driver, device) {
    made = rig(Driver, device);
    const element = await fixture(html`<ble-device-info .driver=${made.driver}></ble-device-info>`);
    return { ...made, element };
  }
  afterEach(() => made.driver.disconnect());

  it('shows what the device has and the browser allows, marked once the link ends', async () => {
    const { element, driver } = await mount(GattDriver, new VirtualEnvironmentSensor());
    const errors = record(element, 'ble-error');
    await driver.connect();
    await eventually(() => rowsOf(element).length);
    expect(rowsOf(element)).to.eql([
      'Manufacturer: Virtual Instruments',
      'Model: RS-1',
      'Hardware: B',
      'Firmware: 1.4.2',
    ]);
    await driver.disconnect();
    await eventually(() => textOf(part(element, 'note')) === 'Last known');
    expect(errors).to.eql([]);
  });

  it('shares another driver’s link, rejoins it, and never holds it open', async () => {
    const { element, driver, device, radio } = await mount(CandleDriver, new VirtualCandle());
    await driver.connect();
    await eventually(() => rowsOf(element).length);
    expect(rowsOf(element)).to.eql(['Manufacturer: Mipow Limited', 'Firmware: BTL300_v6']);
    radio.setConditions({ inRange: false });
    await eventually(() => element.matches(':state(stale)'));
    radio.heal();
    await eventually(() => !element.matches(':state(stale)'));
    await driver.disconnect();
    expect(device.connected).to.equal(false);

    await driver.connect();
    element.remove();
    await driver.setColor('#00ff00');
    expect([driver.state.status, device.light.green]).to.eql(['connected', 255]);
  });

  it('forgets one device when the driver moves to another', async () => {
    const { element, driver, radio, bluetooth } = await mount(GattDriver, new VirtualEnvironmentSensor());
    await driver.connect();
    await eventually(() => rowsOf(element).length);
    radio.add(new VirtualDevice({ name: 'Mute' }));
    const device = await bluetooth.requestDevice({ filters: [{ name: 'Mute' }], optionalServices: [0x180a] });
    await driver.connect({ device });
    await eventually(() => textOf(element).includes('no information'));
    expect(rowsOf(element)).to.eql([]);
  });

  it('shows the rest when one read fails', async () => {
    const { element, driver, radio } = await mount(GattDriver, new VirtualEnvironmentSensor());
    radio.inject({ effect: 'fail', uuid: 'model_number_string', times: Infinity });
    await driver.connect();
    await eventually(() => part(element, 'error'));
    expect(rowsOf(element)).to.have.length(3);
  });

  it('says so when it cannot join the link', async () => {
    const { element, driver, device } = await mount(CandleDriver, new VirtualCandle());
    await driver.connect();
    await eventually(() => rowsOf(element).length);
    await driver.disconnect();
    // The candle's driver looks its services up one by one, so only the element's listing fails.
    const { gatt } = driver.device;
    const lookUp = gatt.getPrimaryServices.bind(gatt);
    gatt.getPrimaryServices = (uuid) =>
      uuid ? lookUp(uuid) : Promise.reject(new DOMException('Not paired.', 'NetworkError'));
    await driver.connect();
    await eventually(() => textOf(part(element, 'error'))?.includes('pairing'));
    expect(device.connected).to.equal(true);
  });

  it('stops reading what keeps taking the link down', async () => {
    const { element, driver, radio } = await mount(CandleDriver, new VirtualCandle());
    radio.inject({ effect: 'drop', uuid: 'firmware_revision_string', times: Infinity });
    await driver.connect();
    await eventually(() => part(element, 'error'));
    expect(driver.state.status).to.equal('connected');
  });
});
