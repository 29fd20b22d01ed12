import assert from 'node:assert/strict';
import diagnostics from 'node:diagnostics_channel';
import { describe, it } from 'node:test';
import FakeTimers from '@sinonjs/fake-timers';
import { toUuid } from '../../../../drivers/core/uuid.js';
import { eventually } from '../../../bluez/eventually.js';
import {
  ADAPTER,
  caughtUp,
  DEVICE,
  failure,
  failWith,
  ID,
  never,
  reach,
  useScriptedDaemon,
} from './scripted.js';

const ABORTED = failWith('Failed', 'le-connection-abort-by-local');
const BUSY = failWith('InProgress', 'Operation already in progress');

describe('known failures of BlueZ', () => {
  const world = useScriptedDaemon();
  const members = (pattern) =>
    world.daemon.calls.map(({ member }) => member).filter((name) => pattern.test(name));

  it('after an aborted connection, waits for the link to fall and tries again', async () => {
    const { daemon, radio, events } = world;
    daemon.next('Connect', () => {
      daemon.change(DEVICE, 'Device1', { Connected: true });
      setTimeout(() => daemon.change(DEVICE, 'Device1', { Connected: false }), 500);
      ABORTED();
    });
    await radio.connect(ID);
    assert.equal(daemon.called('Connect').length, 2);
    assert.equal((await radio.discover(ID)).length, 1);
    assert.ok(!events.some(({ type }) => type === 'disconnected'));
  });

  it('gives up after four tries, in the daemon’s words', async () => {
    world.daemon.methods.Connect = ABORTED;
    await assert.rejects(world.radio.connect(ID), { code: 'connect-failed', message: /abort-by-local/ });
    assert.equal(world.daemon.called('Connect').length, 4);
  });

  it('finds a vanished device again, and scans until the link is up', async () => {
    const { daemon, radio } = world;
    daemon.next(
      'Connect',
      () => {
        daemon.remove(DEVICE);
        throw failure('org.freedesktop.DBus.Error.UnknownObject');
      },
      async () => {
        await caughtUp(radio);
        daemon.calls.push({ member: 'Connected' });
        daemon.linkUp();
      },
    );
    daemon.methods.StartDiscovery = () => daemon.addDevice({ RSSI: -50 });
    await radio.connect(ID);
    await eventually(() => daemon.called('StopDiscovery').length);
    assert.deepEqual(members(/^(Connect|St)/), [
      'Connect',
      'StartDiscovery',
      'Connect',
      'Connected',
      'StopDiscovery',
    ]);
  });

  it('waits for services that come after ServicesResolved', async () => {
    const { daemon, radio } = world;
    daemon.methods.Connect = () =>
      daemon.change(DEVICE, 'Device1', { Connected: true, ServicesResolved: true });
    daemon.next('Get', () => void setTimeout(() => daemon.addTable(), 50));
    await radio.connect(ID, { services: [toUuid(0xab00)] });
    assert.equal((await radio.discover(ID))[0].characteristics.length, 1);
  });

  it('stops waiting for ServicesResolved at the deadline, and when the link ends', async (t) => {
    const { daemon, radio } = world;
    daemon.methods.Connect = () => daemon.change(DEVICE, 'Device1', { Connected: true });
    await radio.connect(ID);
    const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout'] });
    t.after(() => clock.uninstall());
    const late = radio.discover(ID);
    clock.tick(30_000);
    await assert.rejects(late, { code: 'timeout' });
    const cutOff = radio.discover(ID);
    daemon.change(DEVICE, 'Device1', { Connected: false });
    await assert.rejects(cutOff, { code: 'disconnected' });
  });

  it('serves the battery from Battery1 where the service is hidden', async () => {
    const { daemon, radio, events } = world;
    daemon.add(DEVICE, 'Battery1', { Percentage: 64 });
    await radio.connect(ID);
    const [level] = (await radio.discover(ID)).find(({ uuid }) => uuid === toUuid(0x180f)).characteristics;
    assert.deepEqual([level.uuid, await radio.read(ID, level.id)], [toUuid(0x2a19), Uint8Array.of(64)]);
    await radio.subscribe(ID, level.id);
    daemon.change(DEVICE, 'Battery1', { Percentage: 63 });
    await caughtUp(radio);
    assert.deepEqual(events.at(-1), {
      type: 'value',
      device: ID,
      attribute: level.id,
      value: Uint8Array.of(63),
    });

    daemon.add(`${DEVICE}/service0020`, 'GattService1', { UUID: toUuid(0x180f), Primary: true });
    assert.equal((await radio.discover(ID)).filter(({ uuid }) => uuid === toUuid(0x180f)).length, 1);
  });

  it('adds two match rules, and no listener, however many links it makes', async (t) => {
    const rules = [];
    const note = ({ message }) => message.member === 'AddMatch' && rules.push(message.body);
    diagnostics.subscribe('dbus:message:send', note);
    t.after(() => diagnostics.unsubscribe('dbus:message:send', note));
    const listeners = () => ['exit', 'SIGINT'].map((name) => process.listenerCount(name));
    const before = listeners();
    const { radio } = world;
    for (let round = 0; round < 5; round++) {
      (await radio.scan())();
      await radio.subscribe(ID, await reach(radio));
      await radio.disconnect(ID);
    }
    assert.equal(rules.length, 2);
    assert.deepEqual(listeners(), before);
  });

  it('finds a device that was left connected, and releases it on close()', async () => {
    const { daemon, radio, events } = world;
    daemon.linkUp();
    daemon.addDevice({}, 'C0:FF:EE:00:00:02');
    await radio.scan();
    assert.deepEqual(
      events.flatMap(({ advertisement }) => advertisement?.id ?? []),
      [ID],
    );
    await reach(radio);
    await radio.close();
    assert.deepEqual(members(/onnect|Stop/).sort(), ['Disconnect', 'StopDiscovery']);
  });

  it('shares one discovery among scans', async () => {
    const { radio } = world;
    const [first, second] = await Promise.all([radio.scan(), radio.scan()]);
    first();
    first();
    await caughtUp(radio);
    assert.deepEqual(members(/^St/), ['StartDiscovery']);
    second();
    await eventually(() => members(/^St/).join() === 'StartDiscovery,StopDiscovery');
  });

  it('tries a busy adapter again, then says to reset it', async () => {
    const { daemon, radio } = world;
    daemon.next('StartDiscovery', BUSY, BUSY);
    (await radio.scan())();
    daemon.methods.StartDiscovery = BUSY;
    await assert.rejects(world.newRadio().scan(), { code: 'no-adapter', message: /Reset it/ });
  });

  it('waits out another program’s attempt to connect, and does not cancel it', async () => {
    const { daemon, radio } = world;
    daemon.methods.Connect = failWith('Failed', 'Operation already in progress');
    await assert.rejects(radio.connect(ID), { code: 'connect-failed' });
    daemon.next('Connect', () => {
      daemon.linkUp();
      BUSY();
    });
    await reach(radio);
    assert.deepEqual(daemon.called('Disconnect'), []);
  });

  it('tells an adapter that is off from access that is denied', async () => {
    const { daemon, radio } = world;
    daemon.next('StartDiscovery', failWith('NotReady', 'Resource Not Ready'));
    await assert.rejects(radio.scan(), { code: 'no-adapter', message: /bluetoothctl power on/ });
    daemon.methods.GetManagedObjects = failWith(
      'org.freedesktop.DBus.Error.AccessDenied',
      'Rejected send message',
    );
    await assert.rejects(world.newRadio().ready(), { code: 'blocked', message: /usermod -aG bluetooth/ });
  });

  it('ignores NotReady while cleaning up', async () => {
    const { daemon, radio } = world;
    await radio.scan();
    await radio.connect(ID);
    daemon.methods.StopDiscovery = daemon.methods.Disconnect = failWith('NotReady');
    await radio.close();
    assert.equal(members(/^(Stop|Disconnect)/).length, 2);
  });

  it('ends an attempt to connect when the adapter goes off', async () => {
    const { daemon, radio } = world;
    daemon.methods.Connect = () => (daemon.change(ADAPTER, 'Adapter1', { Powered: false }), never());
    await assert.rejects(radio.connect(ID), { code: 'no-adapter', message: /is off/ });
  });

  it('scans over Low Energy alone, and explains a classic connection', async () => {
    const { daemon, radio } = world;
    await radio.scan();
    assert.equal(daemon.called('SetDiscoveryFilter')[0].body[0].Transport, 'le');
    daemon.methods.Connect = failWith('Failed', 'br-connection-profile-unavailable');
    await assert.rejects(radio.connect(ID), {
      code: 'connect-failed',
      message: /classic Bluetooth.*ControllerMode/,
    });
    assert.equal(daemon.called('Connect').length, 1);
  });
});
