import assert from 'node:assert/strict';
import { once } from 'node:events';
import { describe, it } from 'node:test';
import { WebSocket, WebSocketServer } from 'ws';
import { BleError, CandleDriver } from '../../../../drivers/index.js';
import { bridgeBluetooth } from '../../../../components/bridge/index.js';
import { startBridge } from '../../../../drivers/radios/bridge/server/server.js';
import { VirtualCandle } from '../../../../drivers/virtual.js';
import { bridgeRig, FIRST, gadget, idOf, relay, runNode, until, uuid } from '../../../support/bridge.js';

async function connectedCandle(t, bluetooth) {
  const candle = new CandleDriver({ bluetooth });
  const statuses = [];
  t.after(() => candle.disconnect());
  await candle.connect();
  candle.subscribe(({ status }) => statuses.at(-1) !== status && statuses.push(status));
  return { candle, statuses };
}

const failureOf = (bluetooth) => new CandleDriver({ bluetooth }).connect().catch((error) => error);

describe('bridgeBluetooth', () => {
  it('opens no socket until it is used, and only one', async (t) => {
    let opened = 0;
    class Counted extends WebSocket {
      number = ++opened;
    }
    const { url, client } = await bridgeRig(t);
    const bluetooth = client(url, { WebSocket: Counted });
    assert.equal(opened, 0);
    assert.deepEqual(await Promise.all([bluetooth.getAvailability(), bluetooth.getDevices()]), [true, []]);
    assert.equal(opened, 1);
  });

  it('uses its `choose`, and gets the device back after a reload', async (t) => {
    const devices = [new VirtualCandle(), Object.assign(new VirtualCandle(), { name: 'PLAYBULB two' })];
    const { url, client } = await bridgeRig(t, { devices });
    const choose = (found) => found.find(({ name }) => name === 'PLAYBULB two');
    await connectedCandle(t, client(url, { choose }));
    const reloaded = new CandleDriver({ bluetooth: client() });
    t.after(() => reloaded.disconnect());
    await reloaded.connect({ device: (await reloaded.bluetooth.getDevices())[0] });
    assert.deepEqual(
      devices.map(({ connected }) => connected),
      [false, true],
    );
  });

  it('gets a radio’s errors whole', async (t) => {
    const { connected, radio, device } = await bridgeRig(t);
    const port = await connected();
    const through = (error) => {
      radio.inject({ on: 'read', effect: 'fail', error });
      return port.read(FIRST, idOf(device, 'ab01')).catch((thrown) => thrown);
    };
    const ble = await through(new BleError('pairing-required', 'Pair it.', { cause: new RangeError('Why') }));
    assert.ok(ble instanceof BleError);
    assert.deepEqual(
      [ble.code, ble.message, String(ble.cause)],
      ['pairing-required', 'Pair it.', 'RangeError: Why'],
    );
    const dom = await through(Object.assign(new DOMException('Busy.', 'NetworkError'), { cause: ble }));
    assert.ok(dom instanceof DOMException);
    assert.deepEqual([dom.name, dom.message, dom.cause.code], ['NetworkError', 'Busy.', 'pairing-required']);
  });

  it('says what to do for each way of not getting in, and never shows the token', async (t) => {
    const stopped = await bridgeRig(t);
    await stopped.close();
    const newer = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    t.after(() => newer.close());
    newer.on('connection', (socket) => socket.send('{"v":2,"type":"hello"}'));
    await once(newer, 'listening');
    const { search } = new URL(stopped.url);

    for (const [url, code, message] of [
      [
        stopped.url,
        'connect-failed',
        /Could not reach the bridge at 127\.0\.0\.1:\d+\. Check that it is running/,
      ],
      [`ws://127.0.0.1:${newer.address().port}/${search}`, 'unsupported', /another version/],
      [stopped.dashboard, 'invalid-value', /must begin with ws/],
      [search, 'invalid-value', /must begin with ws/],
    ]) {
      const error = await failureOf(bridgeBluetooth(url, { WebSocket }));
      assert.equal(error.code, code);
      assert.match(error.message, message);
      assert.ok(!`${error.stack} ${error.cause}`.includes(search.slice(7)));
    }
  });

  it('asks for a WebSocket where there is none', { skip: 'WebSocket' in globalThis }, async (t) => {
    assert.match((await failureOf(bridgeBluetooth((await bridgeRig(t)).url))).message, /\{ WebSocket \}/);
  });

  it('lets a Node script end when it has disconnected', async (t) => {
    const { url } = await bridgeRig(t, { devices: [new VirtualCandle()] });
    const script = `import { WebSocket } from 'ws';
      import { CandleDriver } from './drivers/index.ts';
      import { bridgeBluetooth } from './components/bridge/index.ts';
      const candle = new CandleDriver({ bluetooth: bridgeBluetooth(process.env.URL, { WebSocket }), reconnect: false });
      await candle.connect();
      await new Promise((resolve) => setTimeout(resolve, 1500));
      console.log(candle.state.status);
      await candle.disconnect();`;
    const { code, stdout, stderr } = await runNode(
      t,
      ['--import', 'tsx', '--input-type=module', '-e', script],
      { URL: url },
    ).exited();
    assert.deepEqual([code, stdout], [0, 'connected\n'], stderr);
  });
});

describe('a bridge that is lost', () => {
  it('is noticed by heartbeat, and comes back with subscriptions and the waiting color', async (t) => {
    const rig = await bridgeRig(t, { devices: [new VirtualCandle()], limits: { heartbeat: 150 } });
    const network = await relay(t, rig);
    const { candle, statuses } = await connectedCandle(t, rig.client(network.url));
    network.freeze();
    await until(() => statuses.includes('reconnecting'));
    await candle.setColor('#123456');
    rig.device.battery = 33;
    await until(() => candle.state.battery === 33);
    assert.deepEqual(statuses.slice(0, 3), ['connected', 'reconnecting', 'connected']);
    assert.equal(rig.device.light.blue, 0x56);
  });

  it('releases the link of a client that has gone silent', async (t) => {
    const rig = await bridgeRig(t, { limits: { heartbeat: 150 } });
    const network = await relay(t, rig);
    await rig.client(network.url).radio.connect(FIRST);
    network.freeze();
    await until(() => !rig.device.connected);
  });

  it('resumes a scan by itself', async (t) => {
    const rig = await bridgeRig(t);
    const network = await relay(t, rig);
    const { radio } = rig.client(network.url);
    const events = [];
    await radio.scan();
    radio.listen((event) => events.push(event));
    network.cut();
    await until(() => events.some(({ available }) => available));
    assert.match(events.find(({ reason }) => reason).reason.message, /stopped answering/);
    events.length = 0;
    await until(() => events.some(({ type }) => type === 'advertisement'));
  });

  it('resumes a scan when the adapter, which was off on its return, comes on', async (t) => {
    const rig = await bridgeRig(t);
    const network = await relay(t, rig);
    const { radio } = rig.client(network.url);
    const events = [];
    await radio.scan();
    radio.listen((event) => events.push(event));
    network.cut();
    rig.radio.powered = false;
    await until(() => events.some(({ available, reason }) => available === false && !reason));
    events.length = 0;
    rig.radio.powered = true;
    await until(() => events.some(({ type }) => type === 'advertisement'));
  });

  it('reports each reason once, however often it is tried', async (t) => {
    const rig = await bridgeRig(t);
    const { radio } = rig.client();
    const reasons = [];
    await radio.available();
    radio.listen(({ reason }) => reasons.push(reason.code));
    await rig.close();
    await until(() => reasons.length);
    t.after((await startBridge(rig.radio, { port: rig.port })).close);
    for (let tries = 0; tries < 3; tries++) await assert.rejects(radio.available(), { code: 'blocked' });
    assert.deepEqual(reasons, ['connect-failed', 'blocked']);
  });

  it('is used again after a restart with the same token, and given up after one with another', async (t) => {
    const token = 'a-token-that-outlives-a-restart';
    const rig = await bridgeRig(t, { devices: [new VirtualCandle()], token });
    const { candle, statuses } = await connectedCandle(t, rig.client());
    await rig.close();
    const same = await startBridge(rig.radio, { port: rig.port, token });
    t.after(same.close);
    await until(() => statuses.length === 3);
    await same.close();
    t.after((await startBridge(rig.radio, { port: rig.port })).close);
    await until(() => candle.state.status === 'disconnected');
    assert.match(candle.state.error.message, /refused the token/);
  });
});

describe('a bridge with --admin', () => {
  it('controls the adapter, and reports its changes', async (t) => {
    const { client, radio } = await bridgeRig(t, { admin: true });
    const port = client().radio;
    const events = [];
    port.listen((event) => events.push(event));
    await port.adapter.configure({ name: 'Küche', discoverable: true });
    await port.adapter.configureDevice(FIRST, { alias: 'Lamp' });
    assert.deepEqual(await port.adapter.info(), await radio.adapter.info());
    assert.equal((await port.adapter.devices())[0].alias, 'Lamp');
    await port.adapter.removeDevice(FIRST);
    assert.deepEqual(
      events.map(({ type }) => type),
      ['adapter', 'device', 'device-gone'],
    );
  });

  it('asks the client that is pairing, and cancels if it leaves', async (t) => {
    const { client, radio } = await bridgeRig(t, { admin: true });
    radio.setConditions({ paired: false });
    const prompts = [];
    const leaver = client().radio;
    const left = assert.rejects(
      leaver.pairing.pair(FIRST, (prompt) => new Promise(() => prompts.push(prompt))),
    );
    await until(() => prompts.length);
    leaver.close();
    await left;
    const { pairing, adapter } = client().radio;
    assert.deepEqual(prompts, [{ kind: 'confirm', device: FIRST, passkey: '482913' }]);
    await assert.rejects(
      pairing.pair(FIRST, () => false),
      { code: 'pairing-required' },
    );
    await pairing.pair(FIRST, () => true);
    assert.equal((await adapter.devices())[0].paired, true);
  });

  it('publishes a device that runs in the client, until it is withdrawn or the client goes', async (t) => {
    const { client, radio } = await bridgeRig(t, { devices: [], admin: true });
    const publisher = client().radio;
    const device = new VirtualCandle();
    const withdraw = await publisher.advertising.publish(device);
    const { candle } = await connectedCandle(t, client());
    await candle.setColor('#00ff00');
    device.battery = 12;
    await until(() => candle.state.battery === 12 && device.light.red === 0);
    await withdraw();
    assert.deepEqual([radio.devices.length, device.connected], [0, false]);

    const other = gadget();
    await publisher.advertising.publish(other);
    other.setServices(other.services.slice(1, 2));
    await until(() => radio.devices[0].services.map((service) => service.uuid).join() === uuid('ab10'));
    publisher.close();
    await until(() => !radio.devices.length);
  });
});
