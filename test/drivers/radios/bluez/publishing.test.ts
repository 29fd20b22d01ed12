import assert from 'node:assert/strict';
import { once } from 'node:events';
import { describe, it } from 'node:test';
import dbus from 'dbus-native';
import { toUuid } from '../../../../drivers/core/uuid.js';
import { VirtualCandle, VirtualDevice, VirtualRobot } from '../../../../drivers/virtual.js';
import { eventually } from '../../../bluez/eventually.js';
import { ADAPTER, caughtUp, DEVICE, failWith, useScriptedDaemon } from './scripted.js';

describe('publishing, on a scripted daemon', () => {
  const world = useScriptedDaemon();
  const publish = (device) => world.radio.advertising.publish(device);
  const aliases = () => world.daemon.called('Set').map(({ body }) => body[2]);

  /** Reads back the properties of each advertisement that was registered. */
  const advertisements = () =>
    Promise.all(
      world.daemon.called('RegisterAdvertisement').map(async ({ sender, body: [path] }) => {
        const request = { interface: 'org.freedesktop.DBus.Properties', member: 'GetAll', signature: 's' };
        const reply = await world.daemon.call({
          ...request,
          destination: sender,
          path,
          body: ['org.bluez.LEAdvertisement1'],
        });
        return reply.errorName ? 'withdrawn' : reply.body[0];
      }),
    );

  /** Publishes a device with one characteristic, and gives the address of that for a call. */
  async function publishOne(characteristic) {
    const device = new VirtualDevice({
      services: [{ uuid: 0xab00, characteristics: [{ uuid: 0xab01, ...characteristic }] }],
    });
    const withdraw = await publish(device);
    const [{ sender: destination, body }] = world.daemon.called('RegisterApplication');
    const request = { interface: 'org.freedesktop.DBus.ObjectManager', member: 'GetManagedObjects' };
    const [objects] = (await world.daemon.call({ ...request, destination, path: body[0] })).body;
    const name = 'org.bluez.GattCharacteristic1';
    const path = Object.keys(objects).find((path) => objects[path][name]);
    const read = (options) => ({
      destination,
      path,
      interface: name,
      member: 'ReadValue',
      signature: 'a{sv}',
      body: [options],
    });
    return { device, withdraw, read };
  }

  it('asks for the interval and the power', async () => {
    await publish(new VirtualDevice({ advertisement: { interval: 250, txPower: -8 } }));
    assert.deepEqual(await advertisements(), [
      { Type: 'broadcast', TxPower: -8, Includes: ['tx-power'], MinInterval: 250, MaxInterval: 250 },
    ]);
  });

  it('fits the robot in one advertisement', async () => {
    await publish(new VirtualRobot());
    assert.equal((await advertisements()).length, 1);
  });

  it('keeps service data beside its UUID when it has to split', async () => {
    const advertisement = { services: [0x5100, 0xfeaa], serviceData: { feaa: new Uint8Array(20) } };
    await publish(new VirtualDevice({ advertisement }));
    assert.deepEqual(
      (await advertisements()).map(({ ServiceUUIDs, ServiceData = {} }) => [
        ServiceUUIDs,
        Object.keys(ServiceData),
      ]),
      [
        [[toUuid(0x5100)], []],
        [[toUuid(0xfeaa)], [toUuid(0xfeaa)]],
      ],
    );
  });

  it('follows a new name, and gives the adapter its own back', async () => {
    world.daemon.change(ADAPTER, 'Adapter1', { Alias: 'Desk' });
    const candle = new VirtualCandle();
    const withdraw = await publish(candle);
    candle.name = 'Porch';
    candle.battery = 50;
    await eventually(() => world.daemon.called('RegisterAdvertisement').length === 2);
    assert.deepEqual(
      (await advertisements()).map((sent) => sent.LocalName ?? sent),
      ['withdrawn', 'Porch'],
    );
    await Promise.all([withdraw(), withdraw()]);
    assert.deepEqual(aliases(), ['PLAYBULB CANDLE', 'Porch', 'Desk']);
  });

  it('warns of a change that cannot be advertised, and keeps the old one on the air', async () => {
    const candle = new VirtualCandle();
    await publish(candle);
    candle.advertisement = { manufacturerData: { 1: new Uint8Array(40) } };
    candle.battery = 50;
    assert.match((await once(process, 'warning'))[0].message, /does not fit/);
    assert.deepEqual(world.daemon.called('UnregisterAdvertisement'), []);
  });

  it('leaves nothing behind when the daemon refuses', async () => {
    const { daemon } = world;
    daemon.next('RegisterAdvertisement', failWith('NotPermitted', 'Maximum advertisements reached'));
    await assert.rejects(publish(new VirtualCandle()), { code: 'not-permitted', message: /no room/ });
    assert.equal(daemon.called('UnregisterApplication').length, daemon.called('RegisterApplication').length);
    assert.deepEqual(aliases(), ['PLAYBULB CANDLE', '']);
    await publish(new VirtualCandle());
  });

  it('is one device at a time, beside any beacons', async () => {
    await publish(new VirtualCandle());
    await publish(new VirtualDevice({ name: 'Beacon' }));
    await assert.rejects(publish(new VirtualRobot()), {
      code: 'not-permitted',
      message: /one device at a time/,
    });
  });

  it('takes the pieces of a long read from one reading', async () => {
    let readings = 0;
    const { read } = await publishOne({ properties: ['read'], read: () => [++readings, readings, readings] });
    const piece = (offset) => world.daemon.call(read({ offset: new dbus.Variant('q', offset) }));
    assert.deepEqual([...(await piece(0)).body[0], ...(await piece(2)).body[0]], [1, 1, 1, 1]);
    assert.equal((await piece(4)).errorName, 'org.bluez.Error.InvalidOffset');
  });

  it('does not take a mouse for a central, or disconnect it', async () => {
    const { daemon, radio } = world;
    const { device, withdraw, read } = await publishOne({ properties: ['read'] });
    daemon.addDevice({ Connected: true }, 'C0:FF:EE:00:00:02');
    await caughtUp(radio);
    assert.equal(device.connected, false);
    daemon.change(DEVICE, 'Device1', { Connected: true });
    await daemon.call(read({ device: new dbus.Variant('o', DEVICE) }));
    assert.equal(device.connected, true);
    await withdraw();
    assert.deepEqual(
      daemon.called('Disconnect').map(({ path }) => path),
      [DEVICE],
    );
  });

  it('answers the daemon, and no one else on the bus', async (t) => {
    const { read } = await publishOne({ properties: ['read'] });
    const other = dbus.createClient({ busAddress: world.busAddress });
    t.after(() => other.close());
    await assert.rejects(async () => other.invoke(read({})), { dbusName: 'org.bluez.Error.NotAuthorized' });
  });
});
