import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import dbus from 'dbus-native';
import { toUuid } from '../../../../drivers/core/uuid.js';
import { CandleDriver } from '../../../../drivers/index.js';
import { BluezRadio, createBluetooth } from '../../../../drivers/radios/bluez/index.js';
import { eventually } from '../../../bluez/eventually.js';
import {
  ADAPTER,
  caughtUp,
  CHARACTERISTIC,
  DEVICE,
  failWith,
  ID,
  never,
  reach,
  useScriptedDaemon,
} from './scripted.js';

describe('the BlueZ radio, on a scripted daemon', () => {
  const world = useScriptedDaemon();
  const ofType = (type) => world.events.filter((event) => event.type === type);

  describe('starting', () => {
    it('takes its bus from DBUS_SYSTEM_BUS_ADDRESS, and opens it on first use', async (t) => {
      const radio = new BluezRadio();
      t.after(() => radio.close());
      createBluetooth(radio);
      await world.radio.ready();
      assert.equal(world.daemon.calls.length, 1);
      await radio.ready();
      assert.equal(world.daemon.calls.length, 2);
    });

    it('explains a missing bus, to a driver too', async () => {
      for (const busAddress of [`unix:path=${world.folder}/nothing`, 'nonsense']) {
        const radio = world.newRadio({ busAddress });
        const remedy = { code: 'no-adapter', message: new RegExp(`no D-Bus system bus at ${busAddress}`) };
        await assert.rejects(radio.ready(), remedy);
        await assert.rejects(new CandleDriver({ bluetooth: createBluetooth(radio) }).connect(), remedy);
        assert.equal(await radio.available(), false);
      }
    });

    it('explains a missing adapter and a missing daemon, and recovers from each', async () => {
      const { daemon, radio } = world;
      daemon.remove(ADAPTER);
      await assert.rejects(radio.ready(), { code: 'no-adapter', message: /Plug one in/ });
      daemon.addAdapter();
      await eventually(() => radio.available());
      daemon.crash();
      await eventually(async () => !(await radio.available()));
      await assert.rejects(radio.ready(), { code: 'no-adapter', message: /systemctl start bluetooth/ });
      await world.startDaemon();
      await eventually(() => ofType('availability').length === 3);
      assert.deepEqual(
        ofType('availability').map(({ available }) => available),
        [true, false, true],
      );
    });

    it('takes the first adapter that is on, and stays with it', async () => {
      const { daemon, radio } = world;
      daemon.change(ADAPTER, 'Adapter1', { Powered: false });
      daemon.addAdapter('/org/bluez/hci1');
      assert.equal((await radio.adapter.info()).id, 'hci1');
      daemon.change(ADAPTER, 'Adapter1', { Powered: true });
      await caughtUp(radio);
      assert.equal((await radio.adapter.info()).id, 'hci1');
    });

    it('takes a scan up again after the bus itself restarts', async () => {
      await world.radio.scan();
      await world.stopBus();
      await world.startBus();
      await world.startDaemon();
      await eventually(() => world.daemon.called('StartDiscovery').length);
    });

    it('stays closed, which stops a driver reconnecting', async () => {
      const { radio } = world;
      const opening = assert.rejects(radio.ready(), { code: 'blocked' });
      await radio.close();
      await opening;
      await assert.rejects(radio.connect(ID), { code: 'blocked', message: /closed/ });
    });
  });

  describe('scanning', () => {
    it('describes a device, and reports it each time that it is heard', async () => {
      const { daemon, radio } = world;
      await radio.scan();
      const ManufacturerData = new dbus.Variant('a{qv}', { 76: Uint8Array.of(1) });
      const ServiceData = { [toUuid(0xfeaa)]: Uint8Array.of(2) };
      const id = 'C0:FF:EE:00:00:02';
      daemon.addDevice(
        {
          AddressType: 'random',
          Name: 'Tag',
          RSSI: -60,
          TxPower: 4,
          Class: 0x240404,
          Icon: 'audio-headset',
          Appearance: 512,
          UUIDs: [toUuid(0xfeaa)],
          ManufacturerData,
          ServiceData,
        },
        id,
      );
      daemon.change(`${ADAPTER}/dev_C0_FF_EE_00_00_02`, 'Device1', { RSSI: -70 });
      daemon.change(`${ADAPTER}/dev_C0_FF_EE_00_00_02`, 'Device1', { Trusted: true });
      await caughtUp(radio);
      assert.deepEqual(
        ofType('advertisement').map(({ advertisement }) => advertisement.rssi),
        [-60, -70],
      );
      assert.deepEqual(ofType('device').at(-1).info, {
        id,
        address: id,
        addressType: 'random',
        name: 'Tag',
        alias: id,
        rssi: -70,
        txPower: 4,
        deviceClass: 0x240404,
        icon: 'audio-headset',
        appearance: 512,
        services: [toUuid(0xfeaa)],
        manufacturerData: { 76: Uint8Array.of(1) },
        serviceData: ServiceData,
        connected: false,
        servicesResolved: false,
        paired: false,
        bonded: false,
        trusted: true,
        blocked: false,
      });
    });

    it('gives the daemon a filter wide enough for every scan', async () => {
      const { daemon, radio } = world;
      const filter = () => daemon.called('SetDiscoveryFilter').at(-1).body[0];
      await radio.scan({ services: [toUuid(0xab00)], rssi: -60 });
      await radio.scan({ services: [toUuid(0xab10)], rssi: -80 });
      assert.deepEqual([filter().UUIDs, filter().RSSI], [[toUuid(0xab00), toUuid(0xab10)], -80]);
      await radio.scan({ namePrefix: 'Grill' });
      assert.deepEqual([filter().UUIDs, filter().RSSI], [undefined, -127]);
      for (const Name of ['Kettle', 'Grill 1']) daemon.change(DEVICE, 'Device1', { Name, RSSI: -50 });
      await caughtUp(radio);
      assert.deepEqual(
        ofType('advertisement').map(({ advertisement }) => advertisement.name),
        ['Grill 1'],
      );
    });

    it('restarts a scan that is holding up a connection', async () => {
      const { daemon, radio } = world;
      await radio.scan();
      daemon.methods.Connect = () =>
        eventually(() => daemon.called('StartDiscovery').length === 2).then(() => daemon.linkUp());
      await radio.connect(ID);
    });
  });

  describe('links', () => {
    it('holds a connect back until the disconnect before it is over', async () => {
      const { daemon, radio } = world;
      await radio.connect(ID);
      daemon.next(
        'Disconnect',
        () => void setTimeout(() => daemon.change(DEVICE, 'Device1', { Connected: false }), 100),
      );
      await Promise.all([radio.disconnect(ID), radio.connect(ID)]);
      assert.deepEqual([daemon.called('Connect').length, ofType('disconnected')], [2, []]);
    });

    it('tries again while the last link is still being taken down', async () => {
      world.daemon.next('Connect', failWith('Failed', 'Input/output error'));
      await world.radio.connect(ID);
      assert.equal(world.daemon.called('Connect').length, 2);
    });

    it('fails what is under way when the daemon crashes', async () => {
      const { daemon, radio } = world;
      const attribute = await reach(radio);
      daemon.methods.ReadValue = () => (daemon.crash(), never());
      await assert.rejects(radio.read(ID, attribute), { code: /disconnected|no-adapter/ });
      await eventually(() => ofType('disconnected').length === 1 && ofType('device-gone').length === 1);
    });

    it('blames the link for an ATT error that comes just before it falls', async () => {
      const { daemon, radio } = world;
      const attribute = await reach(radio);
      daemon.methods.ReadValue = () => {
        setImmediate(() => daemon.change(DEVICE, 'Device1', { Connected: false }));
        failWith('Failed', 'Operation failed with ATT error: 0x0e')();
      };
      await assert.rejects(radio.read(ID, attribute), { code: 'disconnected' });
    });

    it('keeps a notification that equals the answer to a read', async () => {
      const { daemon, radio } = world;
      const attribute = await reach(radio);
      await radio.subscribe(ID, attribute);
      daemon.methods.ReadValue = () => {
        for (const byte of [1, 7, 7]) daemon.notify(byte);
        return ['ay', Uint8Array.of(7)];
      };
      await radio.read(ID, attribute);
      daemon.notify(7);
      await caughtUp(radio);
      assert.deepEqual(
        ofType('value').map(({ value }) => value[0]),
        [1, 7, 7],
      );
    });

    it('does not take another attribute at the same handle for the old one', async () => {
      const { daemon, radio } = world;
      const attribute = await reach(radio);
      daemon.remove(CHARACTERISTIC);
      daemon.add(CHARACTERISTIC, 'GattCharacteristic1', { UUID: toUuid(0xab02), Flags: ['write'] });
      await eventually(() => ofType('services-changed').length);
      await assert.rejects(radio.write(ID, attribute, Uint8Array.of(1), true), { name: 'InvalidStateError' });
      assert.deepEqual(daemon.called('WriteValue'), []);
    });

    it('gives each of the daemon’s errors its code', async () => {
      const { daemon, radio } = world;
      const attribute = await reach(radio);
      for (const [name, message, expected] of [
        ['NotPermitted', 'Not paired', { code: 'pairing-required' }],
        ['NotPermitted', 'Write not permitted', { code: 'not-permitted' }],
        ['NotSupported', 'Operation is not supported', { code: 'not-permitted' }],
        ['InvalidArguments', 'Invalid Length', { code: 'invalid-value' }],
        ['Failed', 'Failed to initiate write', { code: 'invalid-value' }],
        ['Failed', 'Not connected', { code: 'disconnected' }],
        ['Failed', 'Operation failed with ATT error: 0x81', { code: 'unknown', message: /0x81/ }],
        ['org.freedesktop.DBus.Error.NoReply', 'Did not receive a reply', { code: 'timeout' }],
        ['InProgress', 'In Progress', { message: 'GATT operation already in progress.' }],
      ]) {
        daemon.next('WriteValue', failWith(name, message));
        await assert.rejects(radio.write(ID, attribute, Uint8Array.of(1), true), expected);
      }
    });

    it('connects and disconnects a profile', async () => {
      const { daemon, radio } = world;
      await radio.connectProfile(ID, 0x110b);
      await radio.disconnectProfile(ID, '110b');
      assert.deepEqual(
        daemon.calls.slice(-2).map(({ path, member, body }) => [path, member, ...body]),
        [
          [DEVICE, 'ConnectProfile', toUuid(0x110b)],
          [DEVICE, 'DisconnectProfile', toUuid(0x110b)],
        ],
      );
    });
  });

  it('refuses bad input before it reaches the bus', async () => {
    const { daemon, radio } = world;
    await radio.ready();
    for (const attempt of [
      () => radio.connect('../hci1'),
      () => radio.pairing.pair(ID.toLowerCase()),
      () => radio.adapter.configure({ name: 'a\0b' }),
      () => radio.adapter.configure({ name: 'Fine', discoverableTimeout: -1 }),
      () => radio.adapter.configureDevice(ID, { trusted: 'yes' }),
      () => radio.scan({ services: ['no such service'] }),
      () => radio.scan({ rssi: NaN }),
    ])
      await assert.rejects(attempt, { code: 'invalid-value' }, String(attempt));
    assert.equal(daemon.calls.length, 1);
    await caughtUp(radio);
  });

  describe('pairing', () => {
    /** Has the daemon put one question to the agent while pairing, and gives the reply. */
    async function ask(agent, member, signature, ...body) {
      const { daemon, radio } = world;
      let reply;
      daemon.methods.Pair = async () => {
        const {
          sender,
          body: [path],
        } = daemon.called('RegisterAgent').at(-1);
        reply = await daemon.call({
          destination: sender,
          path,
          interface: 'org.bluez.Agent1',
          member,
          signature,
          body,
        });
      };
      await radio.pairing.pair(ID, agent);
      return reply.errorName ?? reply.body?.[0] ?? 'agreed';
    }
    const REJECTED = 'org.bluez.Error.Rejected';

    it('pads a passkey, and takes one that is typed in groups', async () => {
      assert.equal(
        await ask(({ passkey }) => passkey === '000042', 'RequestConfirmation', 'ou', DEVICE, 42),
        'agreed',
      );
      assert.equal(await ask(() => ' 012 345\n', 'RequestPasskey', 'o', DEVICE), 12345);
      assert.equal(await ask(() => '0000', 'RequestPinCode', 'o', DEVICE), '0000');
      assert.equal(world.daemon.called('UnregisterAgent').length, 3);
    });

    it('refuses a bad answer, a passkey with no one to compare it, and another device', async () => {
      for (const answer of ['', '1234567', '1e3', true])
        assert.equal(await ask(() => answer, 'RequestPasskey', 'o', DEVICE), REJECTED);
      assert.equal(await ask(() => 'no', 'RequestConfirmation', 'ou', DEVICE, 1), REJECTED);
      assert.equal(await ask(undefined, 'RequestConfirmation', 'ou', DEVICE, 1), REJECTED);
      assert.equal(
        await ask(() => true, 'RequestAuthorization', 'o', `${ADAPTER}/dev_00_00_00_00_00_09`),
        REJECTED,
      );
    });

    it('does not cancel when nothing is pairing, which would delete the keys', async () => {
      await world.radio.pairing.pair(ID);
      await world.radio.pairing.cancel(ID);
      await caughtUp(world.radio);
      assert.deepEqual(world.daemon.called('CancelPairing'), []);
    });

    it('makes its agent the default again after a restart', async () => {
      await world.radio.acceptPairing(() => true);
      world.daemon.crash();
      await eventually(async () => !(await world.radio.available()));
      await world.startDaemon();
      await eventually(() => world.daemon.called('RequestDefaultAgent').length);
    });
  });
});
