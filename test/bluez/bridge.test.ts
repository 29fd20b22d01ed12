import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { WebSocket } from 'ws';
import { CandleDriver, GrillDriver } from '../../drivers/index.js';
import { createBluetooth } from '../../drivers/radios/bluez/index.js';
import { bridgeBluetooth } from '../../components/bridge/index.js';
import { VirtualCandle, VirtualGrill } from '../../drivers/virtual.js';
import { cli } from '../support/bridge.js';
import { clickButton, launchFirefox } from '../support/firefox.js';
import { open, waitForText } from '../support/site.js';
import { eventually, PATIENCE, PATIENT_DRIVER, startRig } from './rig.js';

describe('the command line, on the real bluetoothd', () => {
  let rig;
  before(async () => (rig = await startRig()));
  afterEach(() => rig.reset());
  after(() => rig.stop());

  const run = (t, { id }, command) =>
    cli(t, [...command.split(' '), '--adapter', id], { DBUS_SYSTEM_BUS_ADDRESS: rig.busAddress });

  async function interrupt(running) {
    running.child.kill('SIGINT');
    assert.deepEqual([(await running.exited()).code, running.stderr], [0, '']);
  }

  /** Real Firefox, on the bridge's own dashboard, connected to the published device. */
  async function dashboard(t, type, device) {
    await rig.publish(device);
    const bridge = run(t, rig.central, 'bridge --port 0');
    const firefox = await launchFirefox();
    t.after(() => firefox.close());
    const page = await open(firefox, (await bridge.printed(/Dashboard: (.*)\n/))[1]);
    page.setDefaultTimeout(PATIENCE);
    assert.equal(await page.evaluate(`'bluetooth' in navigator`), false);
    const connect = `[type="${type}"] ble-connect`;
    await clickButton(page, connect, 'Connect');
    await clickButton(page, connect, device.name);
    await waitForText(page, connect, 'Disconnect');
    return { page, bridge };
  }

  it('lets Firefox set a candle’s color through the bridge, and lets go on Ctrl-C', async (t) => {
    const candle = new VirtualCandle();
    const { page, bridge } = await dashboard(t, 'candle', candle);
    await clickButton(page, 'candle-color-picker', 'Red');
    await eventually(() => candle.light.red === 255 && candle.light.green === 0);
    assert.deepEqual(page.errors, []);
    await interrupt(bridge);
    await eventually(() => !candle.connected);
    await waitForText(page, 'ble-connect', 'Reconnecting');
  });

  it('shows grill readings in Firefox through the bridge', async (t) => {
    const grill = new VirtualGrill({ probes: [41.5, 77] });
    const { page } = await dashboard(t, 'grill', grill);
    await waitForText(page, 'probe-gauge', '41.5');
    grill.setProbe(1, 48.5);
    await waitForText(page, 'probe-gauge', '48.5');
  });

  it('shares one thermometer between two clients, and pairs with it under --admin', async (t) => {
    const grill = new VirtualGrill({ probes: [20] });
    const peripheral = rig.radio(rig.peripheral);
    const passkeys = [];
    const agree = ({ passkey }) => !!passkeys.push(passkey);
    await peripheral.acceptPairing(agree);
    await peripheral.advertising.publish(grill);
    const [url] = await run(t, rig.central, 'bridge --admin --port 0').printed(/^ws:.*(?=\n)/);
    const [first, second] = [0, 1].map(
      () => new GrillDriver({ ...PATIENT_DRIVER, bluetooth: bridgeBluetooth(url, { WebSocket }) }),
    );
    t.after(() => Promise.all([first.disconnect(), second.disconnect()]));
    await first.connect();
    // By now it has stopped advertising.
    await second.connect();
    await first.disconnect();
    grill.setProbe(1, 30);
    await eventually(() => second.state.probes[0] === 30);

    const { adapter, pairing } = second.bluetooth.radio;
    await adapter.configureDevice(rig.peripheral.address, { alias: 'Sunday roast' });
    await pairing.pair(rig.peripheral.address, agree);
    assert.match(passkeys.join(), /^(\d{6}),\1$/);
    await eventually(async () =>
      (await adapter.devices()).some(({ alias, paired }) => alias === 'Sunday roast' && paired),
    );
    await second.disconnect();
    await eventually(() => !grill.connected);
  });

  it('emulates a candle that `scan` finds and a driver lights', async (t) => {
    const emulator = run(t, rig.peripheral, 'emulate candle');
    await emulator.printed(/Advertising as "PLAYBULB CANDLE"/);
    const scan = run(t, rig.central, 'scan --json');
    const [line] = await scan.printed(/^.*PLAYBULB CANDLE.*\n/m);
    assert.equal(JSON.parse(line).id, rig.peripheral.address);
    await interrupt(scan);

    const candle = new CandleDriver({
      ...PATIENT_DRIVER,
      bluetooth: createBluetooth(rig.radio(), { scanTimeout: PATIENCE }),
    });
    t.after(() => candle.disconnect());
    await candle.connect();
    await candle.setColor('#ff8800');
    await emulator.printed(/Connected\n[^]*fffc ← 00 ff 88 00\n/);
    await candle.disconnect();
    await interrupt(emulator);
  });

  it('emulates a robot whose page `scan` shows', async (t) => {
    await run(t, rig.peripheral, 'emulate robot').printed(/Advertising/);
    await run(t, rig.central, 'scan').printed(/https?:\/\//);
  });

  it('says that an adapter is not there', async (t) => {
    const { code, stderr } = await run(t, { id: 'hci9' }, 'bridge --port 0').exited();
    assert.equal(code, 1);
    assert.match(stderr, /hci9/);
  });
});
