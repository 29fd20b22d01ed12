import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, it } from 'node:test';
import { toUuid } from '../../../../drivers/core/uuid.js';
import { VirtualDevice } from '../../../../drivers/virtual.js';
import { eventually } from '../../../bluez/eventually.js';
import {
  ADAPTER,
  caughtUp,
  DEVICE,
  failWith,
  ID,
  never,
  reach,
  SERVICE,
  useScriptedDaemon,
} from './scripted.js';

const HEADPHONES = { Class: 0x240404, Paired: true, Connected: true, ServicesResolved: true };

describe('the BlueZ radio, beside the rest of the system', () => {
  const world = useScriptedDaemon();
  const count = (member) => world.daemon.called(member).length;
  const ofType = (type) => world.events.filter((event) => event.type === type);

  for (const flag of ['Paired', 'Trusted']) {
    it(`leaves a ${flag.toLowerCase()} device connected that it found so, and ends only its subscriptions`, async () => {
      const { daemon, radio } = world;
      daemon.change(DEVICE, 'Device1', { [flag]: true });
      daemon.linkUp();
      await radio.subscribe(ID, await reach(radio));
      await radio.disconnect(ID);
      await reach(radio);
      await radio.close();
      assert.deepEqual([count('Connect'), count('Disconnect'), count('StopNotify')], [0, 0, 1]);
    });
  }

  it('leaves a paired keyboard connected that it woke itself', async () => {
    world.daemon.change(DEVICE, 'Device1', { Paired: true, UUIDs: [toUuid(0x1812)] });
    await reach(world.radio);
    await world.radio.close();
    assert.deepEqual([count('Connect'), count('Disconnect')], [1, 0]);
  });

  it('still cancels its attempt at a keyboard that does not answer', async () => {
    const { daemon, radio } = world;
    daemon.change(DEVICE, 'Device1', { Paired: true, UUIDs: [toUuid(0x1812)] });
    daemon.methods.Connect = never;
    const cancelled = assert.rejects(radio.connect(ID), { code: 'cancelled' });
    await eventually(() => count('Connect'));
    await Promise.all([radio.disconnect(ID), cancelled]);
    assert.equal(count('Disconnect'), 1);
  });

  it('ends the link that an earlier run left, and one that it made to a paired sensor', async () => {
    const { daemon, radio } = world;
    daemon.linkUp();
    await reach(radio);
    await radio.disconnect(ID);
    daemon.change(DEVICE, 'Device1', { Paired: true });
    await caughtUp(radio);
    await reach(radio);
    await radio.disconnect(ID);
    assert.equal(count('Disconnect'), 2);
  });

  it('makes a Low Energy link to a device that has only a classic one, and leaves both', async () => {
    const { daemon, radio } = world;
    daemon.change(DEVICE, 'Device1', HEADPHONES);
    assert.match(await reach(radio), /ab01/);
    await radio.close();
    assert.deepEqual([count('Connect'), count('Disconnect')], [1, 0]);
  });

  it('believes a daemon that says which link is up, over the services that it has cached', async () => {
    const { daemon, radio } = world;
    daemon.change(DEVICE, 'Device1', HEADPHONES);
    daemon.addTable();
    daemon.add(DEVICE, 'Bearer.LE1', { Connected: false });
    daemon.methods.Connect = () => daemon.change(DEVICE, 'Bearer.LE1', { Connected: true });
    await reach(radio);
    assert.equal(count('Connect'), 1);
    daemon.change(DEVICE, 'Bearer.LE1', { Connected: false });
    await eventually(() => ofType('disconnected').length);
  });

  it('reads the battery of headphones that have no Low Energy', async () => {
    const { daemon, radio } = world;
    daemon.change(DEVICE, 'Device1', HEADPHONES);
    daemon.add(DEVICE, 'Battery1', { Percentage: 70 });
    daemon.methods.Connect = failWith('Failed', 'br-connection-profile-unavailable');
    assert.deepEqual(await radio.read(ID, await reach(radio)), Uint8Array.of(70));
  });

  for (const [version, Modalias, RSSI] of [
    ['5.66', 'usb:v1D6Bp0246d0542', undefined],
    ['5.87', 'usb:v1D6Bp0246d0557', undefined],
    ['5.88', 'usb:v1D6Bp0246d0558', -127],
    ['of unknown age', 'bluetooth:v00E0pC405d0100', -127],
  ]) {
    it(`asks BlueZ ${version} for every change of signal${RSSI ? '' : ' with no filter'}`, async () => {
      world.daemon.change(ADAPTER, 'Adapter1', { Modalias });
      await world.radio.scan();
      assert.equal(world.daemon.called('SetDiscoveryFilter')[0].body[0].RSSI, RSSI);
    });
  }

  it('says that the bus rejected the login, and tries no other way in', async (t) => {
    const socket = `${world.folder}/rejecting`;
    const mechanisms = [];
    const bus = createServer((client) => {
      client
        .on('error', () => {})
        .on('data', (bytes) => {
          const [, mechanism] = /AUTH (\w+)/.exec(bytes) ?? [];
          if (!mechanism) return;
          mechanisms.push(mechanism);
          client.write('REJECTED EXTERNAL\r\n');
        });
    }).listen(socket);
    t.after(() => bus.close());
    await once(bus, 'listening');
    const radio = world.newRadio({ busAddress: `unix:path=${socket}` });
    await assert.rejects(radio.ready(), { code: 'blocked', message: /rejected this user.*rootless/ });
    assert.deepEqual(mechanisms, ['EXTERNAL']);
  });

  it('gives ordinary advice for a speaker that is off', async () => {
    world.daemon.methods.ConnectProfile = failWith('Failed', 'br-connection-page-timeout');
    await assert.rejects(world.radio.connectProfile(ID, 0x110b), {
      code: 'connect-failed',
      message: /^The device did not connect\. Turn it on.*page-timeout\)$/,
    });
  });

  it('finds a device by its private address after a restart has moved it to its identity', async () => {
    const { radio } = world;
    const identity = '00:11:22:33:44:55';
    const path = `${ADAPTER}/dev_00_11_22_33_44_55`;
    await radio.connect(ID);
    world.daemon.change(DEVICE, 'Device1', { Address: identity, Paired: true });
    await caughtUp(radio);
    world.daemon.crash();
    await eventually(() => ofType('disconnected').length === 1);
    await world.startDaemon();
    world.daemon.remove(DEVICE);
    world.daemon.addDevice({ Paired: true }, identity);
    await eventually(() => radio.available());
    await caughtUp(radio);
    await radio.connect(ID);
    assert.equal(world.daemon.called('Connect')[0].path, path);
    world.daemon.change(path, 'Device1', { Connected: false });
    assert.equal((await eventually(() => ofType('disconnected')[1])).device, ID);
  });

  it('tells a service that the daemon has claimed from a device that wants pairing', async () => {
    const { daemon, radio } = world;
    const attribute = await reach(radio);
    const write = () => radio.write(ID, attribute, Uint8Array.of(1), true);
    daemon.methods.WriteValue = failWith('NotAuthorized', 'Operation Not Authorized');
    await assert.rejects(write(), { code: 'pairing-required' });
    daemon.change(SERVICE, 'GattService1', { UUID: toUuid(0x180a) });
    await assert.rejects(write(), { code: 'not-permitted', message: /ExportClaimedServices/ });
  });

  it('says which BlueZ a secure notifying characteristic needs, and does not publish it unguarded', async () => {
    world.daemon.methods.RegisterApplication = failWith('Failed', 'Failed to create entry in database');
    const publish = (secure) => {
      const characteristics = [{ uuid: 0xab01, properties: ['notify'], secure }];
      return world.radio.advertising.publish(
        new VirtualDevice({ services: [{ uuid: 0xab00, characteristics }] }),
      );
    };
    await assert.rejects(publish(true), { code: 'unsupported', message: /5\.62/ });
    assert.equal(count('RegisterApplication'), 1);
    await assert.rejects(publish(false), { code: 'unknown' });
  });
});
