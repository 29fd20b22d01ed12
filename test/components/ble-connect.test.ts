import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-connect/define.js';
import { CandleDriver } from '../../drivers/index.js';
import { createBluetooth, VirtualCandle, VirtualRadio } from '../../drivers/virtual.js';
import { click, control, eventually, part, press, record, textOf } from '../support/browser.js';
import { fakeDriver, rig } from '../support/rig.js';

const mount = (driver) => fixture(html`<ble-connect .driver=${driver}></ble-connect>`);

async function setUp(options?) {
  const made = rig(CandleDriver, new VirtualCandle(options));
  after(() => made.driver.disconnect());
  return { ...made, element: await mount(made.driver) };
}

async function pressWhenShown(element, name) {
  await eventually(() => control(element, name));
  await click(control(element, name));
}

describe('<ble-connect>', () => {
  it('says that a simulated device is simulated, and no other', async () => {
    const { element } = await setUp();
    expect([textOf(part(element, 'simulated')), element.matches(':state(simulated)')]).to.eql([
      'Simulated',
      true,
    ]);
    element.driver = fakeDriver({});
    await element.updateComplete;
    expect([part(element, 'simulated'), element.matches(':state(simulated)')]).to.eql([null, false]);
  });

  it('connects and disconnects by keyboard, with an event for each status', async () => {
    const { element } = await setUp();
    const events = record(element, 'ble-status-change');
    control(element, 'Connect').focus();
    await press('Enter');
    await eventually(() => control(element, 'Disconnect'));
    expect(textOf(part(element, 'name'))).to.contain('PLAYBULB CANDLE');
    await press('Enter');
    await eventually(() => element.matches(':state(disconnected)'));
    expect(events.map(({ detail }) => detail.status)).to.eql([
      'choosing',
      'connecting',
      'connected',
      'disconnected',
    ]);
  });

  it('cancels a connect that hangs, with no error', async () => {
    const { element, radio, driver } = await setUp();
    const errors = record(element, 'ble-error');
    radio.inject({ on: 'connect', effect: 'hang' });
    await pressWhenShown(element, 'Connect');
    await pressWhenShown(element, 'Cancel');
    await eventually(() => control(element, 'Connect'));
    expect([driver.state.status, errors.length, part(element, 'error')]).to.eql(['disconnected', 0, null]);
  });

  it('says that the link is lost, and cancels reconnecting', async () => {
    const { element, radio, driver } = await setUp();
    await driver.connect();
    radio.setConditions({ inRange: false });
    await eventually(() => textOf(part(element, 'status')).includes('Reconnecting'));
    await pressWhenShown(element, 'Cancel');
    expect(driver.state.status).to.equal('disconnected');
  });

  it('offers the chooser when the browser has forgotten the device', async () => {
    const { element, radio, driver } = await setUp();
    radio.quirks.missingMembers = true;
    await driver.connect();
    radio.setConditions({ forgotten: true });
    await eventually(() => textOf(element).includes('choose it again'));
    await pressWhenShown(element, 'Connect');
    await eventually(() => driver.state.status === 'connected');
  });

  it('says what to do about a failure, and fires ble-error', async () => {
    const { element, radio } = await setUp();
    const errors = record(element, 'ble-error');
    radio.setConditions({ pairingRequired: true, paired: false });
    await pressWhenShown(element, 'Connect');
    await eventually(() => part(element, 'error') && errors.length);
    expect(textOf(part(element, 'error'))).to.contain('pair again');
    expect(errors.map(({ detail }) => detail.error.code)).to.eql(['pairing-required']);
  });

  it('offers every device after a closed chooser', async () => {
    const candle = new VirtualCandle({ name: 'Renamed' });
    candle.advertisement = {};
    const driver = new CandleDriver({
      bluetooth: createBluetooth(new VirtualRadio([candle]), { choose: (devices) => devices[0] ?? null }),
    });
    const element = await mount(driver);
    await pressWhenShown(element, 'Connect');
    await pressWhenShown(element, 'Show all devices');
    await eventually(() => driver.state.status === 'connected');
  });

  for (const [what, bluetooth, secure, words, disabled] of [
    ['an unsupported browser', undefined, true, 'Use Chrome', true],
    ['an insecure page', undefined, false, 'HTTPS', true],
    [
      'a missing adapter',
      createBluetooth(Object.assign(new VirtualRadio(), { powered: false })),
      true,
      'Turn it on',
      false,
    ],
  ]) {
    it(`explains ${what} before anyone clicks`, async () => {
      Object.defineProperty(window, 'isSecureContext', { configurable: true, value: secure });
      const element = await mount(fakeDriver({ status: 'disconnected' }, { bluetooth }));
      await eventually(() => part(element, 'error'));
      expect(textOf(part(element, 'error'))).to.contain(words);
      expect(control(element, 'Connect').disabled).to.equal(disabled);
    });
  }
});
