import { expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-battery/define.js';
import '../../components/ble-device/define.js';
import { CandleDriver, registerDeviceType } from '../../drivers/index.js';
import { createBluetooth, VirtualCandle, VirtualRadio } from '../../drivers/virtual.js';
import { eventually, part, textOf } from '../support/browser.js';
import { fakeDriver } from '../support/rig.js';

describe('<ble-device>', () => {
  it('makes a simulated driver, provides it, and does not connect by itself', async () => {
    const device = await fixture(
      html`<ble-device type="candle" simulate name-prefix="Mine"><ble-battery></ble-battery></ble-device>`,
    );
    expect(device.driver).to.be.instanceOf(CandleDriver);
    expect(device.driver.state.status).to.equal('disconnected');
    await device.driver.connect();
    device.simulator.devices[0].battery = 41;
    await eventually(() => textOf(device.firstElementChild) === '41%');
  });

  it('gives the driver its options, and says when they are no JSON object', async () => {
    const device = await fixture(
      html`<ble-device type="elk-bledom" simulate options='{"white": true}'></ble-device>`,
    );
    await device.driver.connect();
    expect(device.driver.state.lightFeatures.white).to.equal(true);
    for (const options of ['{white: true}', '[]']) {
      device.options = options;
      await device.updateComplete;
      await eventually(() => part(device, 'error'));
      expect([textOf(part(device, 'error')).includes('JSON object'), device.driver]).to.eql([
        true,
        undefined,
      ]);
    }
  });

  it('disconnects its own driver when given another', async () => {
    const device = await fixture(
      html`<ble-device type="candle" simulate><ble-battery></ble-battery></ble-device>`,
    );
    const made = device.driver;
    await made.connect();
    device.driver = fakeDriver({ battery: 33 });
    await eventually(() => textOf(device.firstElementChild) === '33%');
    expect(made.state.status).to.equal('disconnected');
  });

  it('keeps the link through a move, and lets go of it after removal', async () => {
    const device = await fixture(html`<ble-device type="candle" simulate></ble-device>`);
    const { driver } = device;
    await driver.connect();
    device.parentNode.append(device);
    await device.updateComplete;
    expect([device.driver === driver, driver.state.status]).to.eql([true, 'connected']);
    device.remove();
    await eventually(() => driver.state.status === 'disconnected');
  });

  it('names the known types for an unknown one, and recovers when it is registered', async () => {
    const device = await fixture(html`<ble-device type="lantern"></ble-device>`);
    expect(textOf(part(device, 'error'))).to.match(/"lantern".*candle/);
    class Lantern extends CandleDriver {}
    registerDeviceType('lantern', async () => Lantern);
    await eventually(() => device.driver instanceof Lantern && !part(device, 'error'));
  });

  it('takes "false" for off, as an attribute or a property', async () => {
    const device = await fixture(
      html`<ble-device type="candle" simulate="false" remember="False"></ble-device>`,
    );
    expect([device.simulate, device.remember, device.simulator]).to.eql([false, false, undefined]);
    device.setAttribute('simulate', 'true');
    await device.updateComplete;
    expect(device.simulator).to.be.instanceOf(VirtualRadio);
    device.simulate = 'false';
    await device.updateComplete;
    expect([device.simulate, device.simulator]).to.eql([false, undefined]);
  });

  it('is found by an id that it gets after its driver', async () => {
    const stage = await fixture(
      html`<div>
        <ble-device .driver=${fakeDriver({ battery: 33 })}></ble-device><ble-battery for="late"></ble-battery>
      </div>`,
    );
    const [device, battery] = stage.children;
    device.id = 'late';
    await eventually(() => textOf(battery) === '33%');
    device.id = 'other';
    await eventually(() => textOf(battery) === '–');
  });

  describe('remember', () => {
    const KEY = 'ble-elements:device:lamp';
    let radio;

    /** A new Bluetooth object on the same radio, as after a reload. */
    async function load() {
      const driver = new CandleDriver({ bluetooth: createBluetooth(radio, { choose: chooser }) });
      const device = await fixture(html`<ble-device id="lamp" remember .driver=${driver}></ble-device>`);
      await new Promise((resolve) => setTimeout(resolve));
      return device;
    }
    let choosers;
    const chooser = (devices) => (choosers++, devices[0]);

    beforeEach(() => {
      localStorage.removeItem(KEY);
      radio = new VirtualRadio([new VirtualCandle()], { latency: 0 });
      choosers = 0;
    });

    it('reconnects after a reload with no chooser', async () => {
      const first = await load();
      await first.driver.connect();
      expect(localStorage.getItem(KEY)).to.equal('{"version":1,"id":"virtual-1"}');
      first.remove();
      const second = await load();
      await eventually(() => second.driver.state.status === 'connected');
      expect(choosers).to.equal(1);
    });

    it('does not undo a deliberate disconnect', async () => {
      const { driver } = await load();
      await driver.connect();
      await driver.disconnect();
      expect((await load()).driver.state.status).to.equal('disconnected');
    });

    for (const [why, spoil] of [
      ['with no getDevices()', () => (radio.quirks.missingMembers = true)],
      ['when the record is damaged', () => localStorage.setItem(KEY, '{"version')],
      [
        'when the record is from a later version',
        () => localStorage.setItem(KEY, '{"version":2,"id":"virtual-1"}'),
      ],
    ]) {
      it(`falls back to the button ${why}`, async () => {
        const first = await load();
        await first.driver.connect();
        first.remove();
        spoil();
        const { state } = (await load()).driver;
        expect([state.status, state.error]).to.eql(['disconnected', undefined]);
      });
    }

    it('connects as usual when storage is refused', async () => {
      const original = Object.getOwnPropertyDescriptor(window, 'localStorage');
      Object.defineProperty(window, 'localStorage', {
        configurable: true,
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
      try {
        const { driver } = await load();
        await driver.connect();
        expect(driver.state.status).to.equal('connected');
      } finally {
        Object.defineProperty(window, 'localStorage', original);
      }
    });
  });
});
