import assert from 'node:assert/strict';
import { it } from 'node:test';
import { CandleDriver, IbbqDriver } from '../../drivers/index.js';
import { VirtualCandle, VirtualIbbq } from '../../drivers/virtual.js';
import { eventually } from '../bluez/eventually.js';

/**
 * Declares tests of two drivers that lose their link. `start(t, virtualDevice)` puts the device on the air and gives
 * `{ bluetooth, drop }`, where `drop` ends the link from the device's side.
 */
export function lostLinkTests(start, options = {}) {
  async function connect(t, DriverClass, device) {
    const { bluetooth, drop } = await start(t, device);
    const driver = new DriverClass({ bluetooth, ...options });
    t.after(() => driver.disconnect());
    await driver.connect();
    const statuses = new Set();
    driver.subscribe(({ status }) => statuses.add(status));
    const loseLink = async () => {
      await drop();
      await eventually(() => statuses.has('reconnecting'));
    };
    return { driver, loseLink };
  }

  it('lights a candle, and again after a lost link', async (t) => {
    const candle = new VirtualCandle();
    const { driver, loseLink } = await connect(t, CandleDriver, candle);
    assert.equal(driver.state.color, '#ff8800');
    await driver.setColor('#0000ff');
    await eventually(() => candle.light.blue === 255);
    await loseLink();
    await driver.setColor('#00ff00');
    await eventually(() => candle.light.green === 255 && candle.isSubscribed(0x2a19));
    candle.battery = 81;
    await eventually(() => driver.state.battery === 81);
    await driver.disconnect();
    await eventually(() => !candle.connected);
  });

  it('logs in to an iBBQ thermometer again after a lost link', async (t) => {
    const thermometer = new VirtualIbbq({ probes: [21] });
    const { driver, loseLink } = await connect(t, IbbqDriver, thermometer);
    await eventually(() => driver.state.probes[0] === 21);
    await loseLink();
    thermometer.setProbe(1, 64.5);
    await eventually(() => driver.state.status === 'connected' && driver.state.probes[0] === 64.5);
    await driver.disconnect();
  });
}
