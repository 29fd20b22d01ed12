import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-connect/define.js';
import '../../components/candle-color-picker/define.js';
import { LightDriver } from '../../drivers/index.js';
import {
  createBluetooth,
  VirtualCandle,
  VirtualElkBledom,
  VirtualGovee,
  VirtualRadio,
  VirtualTriones,
} from '../../drivers/virtual.js';
import { click, control, eventually, part, textOf } from '../support/browser.js';
import { connectedRig, rig } from '../support/rig.js';
import { allowSkippingTime } from '../support/skip-time.js';

describe('<candle-color-picker> on a lamp', () => {
  let driver;
  afterEach(() => driver.disconnect());

  const show = () => fixture(html`<candle-color-picker .driver=${driver}></candle-color-picker>`);

  async function setUp(device) {
    const made = await connectedRig(LightDriver, device);
    ({ driver } = made);
    return { ...made, picker: await show() };
  }

  const namesOf = (picker, name) =>
    [...picker.shadowRoot.querySelectorAll(`[part=${name}]`)].map((one) => one.ariaLabel ?? textOf(one));

  const offerOf = (picker) => ({
    isLamp: part(picker, 'preview').matches('.lamp'),
    hasWhite: !!picker.shadowRoot.querySelector('[name=white]'),
    effects: namesOf(picker, 'effect').join(' '),
  });

  for (const [Device, hasWhite, effects] of [
    [VirtualElkBledom, false, 'Steady Pulse Fade'],
    [VirtualTriones, true, 'Steady Pulse Flash Rainbow Fade'],
    [VirtualGovee, false, ''],
  ]) {
    it(`offers only what a ${Device.name} can do`, async () => {
      const { picker } = await setUp(new Device());
      await eventually(() => offerOf(picker).isLamp);
      expect(offerOf(picker)).to.eql({ isLamp: true, hasWhite, effects });
    });
  }

  it('says unknown, then assumed, then last known, of a light that cannot be read', async () => {
    const { picker, radio, device } = await setUp(new VirtualElkBledom());
    expect(picker.matches(':state(unknown)')).to.equal(true);
    await click(control(picker, 'Red'));
    await eventually(() => picker.matches(':state(assumed)'));
    expect([textOf(part(picker, 'note')), device.light.rgb]).to.eql(['Assumed', [255, 0, 0]]);
    radio.drop();
    await eventually(() => picker.matches(':state(stale)') && driver.state.status === 'connected');
    expect(textOf(part(picker, 'note'))).to.contain('Last known');
  });

  it('sets a palette, brings it back after off and on, and ends it for a colour', async () => {
    const { picker, device } = await setUp(new VirtualTriones());
    await click(control(picker, 'Fade'));
    await eventually(() => device.light.mode === 0x25 && part(picker, 'palette'));
    expect(namesOf(picker, 'palette')).to.eql(['Red, Green', 'Red, Blue', 'Green, Blue', 'All colors']);
    await click(control(picker, 'Red, Blue'));
    await eventually(() => device.light.mode === 0x2e);
    await click(control(picker, 'Light on'));
    await eventually(() => !device.light.on && picker.matches(':state(off)'));
    await click(control(picker, 'Light on'));
    await eventually(() => device.light.on && driver.state.effectPalette === 'red-blue');
    await click(control(picker, 'Flash'));
    await eventually(() => driver.state.effect === 'flash');
    await picker.updateComplete;
    expect(control(picker, 'Speed')).to.equal(undefined);
    await click(control(picker, 'Orange'));
    expect(picker.effect).to.equal('none');
    await eventually(() => device.light.mode === undefined);
  });

  it('keeps nothing of a candle when its driver moves to a strip', async () => {
    const strip = new VirtualElkBledom();
    const bluetooth = createBluetooth(new VirtualRadio([new VirtualCandle(), strip], { latency: 0 }));
    driver = new LightDriver({ bluetooth });
    await driver.connect();
    await driver.setEffect('candle');
    const picker = await show();
    expect(offerOf(picker)).to.include({ isLamp: false, hasWhite: true });
    const request = { filters: [{ namePrefix: 'ELK-' }], optionalServices: [0xfff0] };
    await driver.connect({ device: await bluetooth.requestDevice(request) });
    await eventually(() => offerOf(picker).effects === 'Steady Pulse Fade');
    expect([offerOf(picker).hasWhite, picker.effect, part(picker, 'field').value]).to.eql([
      false,
      'none',
      '',
    ]);
    await click(control(picker, 'Light on'));
    await eventually(() => strip.light.brightness === 100);
    expect(part(picker, 'error')).to.equal(null);
  });

  it('leaves <ble-connect> usable after a light that is unsupported', async () => {
    const device = new VirtualGovee({ encrypted: true });
    ({ driver } = rig(LightDriver, device));
    const connect = await fixture(html`<ble-connect .driver=${driver}></ble-connect>`);
    const time = allowSkippingTime();
    try {
      await click(control(connect, 'Connect'));
      for (const questions of [1, 2, 3]) {
        await eventually(() => device.writes.length >= questions);
        time.skip(1000);
      }
      await eventually(() => part(connect, 'error'));
    } finally {
      time.restore();
    }
    expect(textOf(part(connect, 'error'))).to.contain('encryption');
    device.encrypted = false;
    await click(control(connect, 'Connect'));
    await eventually(() => driver.state.status === 'connected');
  });
});
