import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { toUuid } from '../../drivers/core/uuid.js';
import { VirtualDevice } from '../../drivers/virtual.js';
import { eventually, hear, useRig } from './rig.js';

describe('adapters, devices and pairing, on the real bluetoothd', () => {
  const rig = useRig();

  /** Publishes a device with a secret, and has the central hear it. */
  async function meet() {
    const [radio, other] = [rig.radio(), rig.radio(rig.peripheral)];
    const secret = { uuid: 0xab01, properties: ['read', 'notify'], value: [42], secure: true };
    const device = new VirtualDevice({
      name: 'Safe',
      advertisement: { services: [0xab00] },
      services: [{ uuid: 0xab00, characteristics: [secret] }],
    });
    await other.advertising.publish(device);
    const { id } = await hear(radio, () => true, { services: [toUuid(0xab00)] });
    const info = async () => (await radio.adapter.devices()).find((known) => known.id === id);
    const reachSecret = async () => {
      await radio.connect(id);
      return (await radio.discover(id)).find(({ uuid }) => uuid === toUuid(0xab00)).characteristics[0].id;
    };
    return { radio, other, device, id, info, reachSecret };
  }

  it('lists the adapters, and chooses one by name or address', async () => {
    const listed = await rig.radio().adapters();
    assert.deepEqual(
      listed.map(({ id, address }) => ({ id, address })),
      [rig.central, rig.peripheral],
    );
    assert.equal((await rig.radio({ id: rig.peripheral.address.toLowerCase() }).adapter.info()).id, 'hci1');
    await assert.rejects(rig.radio({ id: 'hci7' }).ready(), { code: 'no-adapter', message: /hci0, hci1/ });
  });

  it('sets the name, and stays discoverable until the timeout', async () => {
    const radio = rig.radio();
    const seen = [];
    radio.listen(({ adapter }) => adapter && seen.push(adapter.discoverable));
    await radio.adapter.configure({ name: 'Küche', discoverable: true, discoverableTimeout: 2000 });
    const { name, discoverableTimeout } = await radio.adapter.info();
    assert.deepEqual([name, discoverableTimeout], ['Küche', 2000]);
    await eventually(() => seen.includes(true) && seen.at(-1) === false);
  });

  it('says that the adapter is off, and takes a scan up again when it is on', async () => {
    const radio = rig.radio();
    const discovering = async () => (await radio.adapter.info()).discovering;
    const stop = await radio.scan();
    await radio.adapter.configure({ powered: false });
    assert.equal(await radio.available(), false);
    await assert.rejects(radio.scan(), { code: 'no-adapter', message: /bluetoothctl power on/ });
    await radio.adapter.configure({ powered: true });
    await eventually(discovering);
    stop();
    await eventually(async () => !(await discovering()));
  });

  it('describes, renames, trusts, blocks and removes a device', async () => {
    const { radio, id, info } = await meet();
    const { address, addressType, name, services, paired, rssi } = await info();
    assert.deepEqual(
      [address, addressType, name, services, paired, rssi],
      [rig.peripheral.address, 'public', 'Safe', [toUuid(0xab00)], false, undefined],
    );
    await radio.adapter.configureDevice(id, { alias: 'Mine', trusted: true, blocked: true });
    const { alias, trusted, blocked } = await info();
    assert.deepEqual([alias, trusted, blocked], ['Mine', true, true]);
    await assert.rejects(radio.connect(id), { code: 'blocked', message: /unblock/ });
    await radio.adapter.configureDevice(id, { alias: '', blocked: false });
    assert.equal((await info()).alias, 'Safe');
    await assert.rejects(radio.connectProfile(id, 0x110b), {
      name: 'BleError',
      message: /org\.bluez\.Error/,
    });

    const gone = [];
    radio.listen((event) => event.type === 'device-gone' && gone.push(event.device));
    await radio.adapter.removeDevice(id);
    assert.deepEqual([gone, await info()], [[id], undefined]);
    await assert.rejects(radio.adapter.removeDevice(id), { code: 'not-found' });
  });

  it('cancels a connection to a device that has gone quiet, and connects when it is back', async () => {
    const device = new VirtualDevice({ services: [{ uuid: 0xab00, characteristics: [] }] });
    const withdraw = await rig.publish(device);
    const radio = rig.radio();
    const { id } = await hear(radio);
    await radio.adapter.configureDevice(id, { trusted: true });
    await withdraw();
    const refused = assert.rejects(radio.connect(id), { code: 'cancelled' });
    // A round trip, after which the daemon has the request.
    await radio.adapter.configure({});
    await radio.disconnect(id);
    await refused;
    await rig.publish(device);
    await radio.connect(id);
    assert.ok((await radio.discover(id)).some(({ uuid }) => uuid === toUuid(0xab00)));
  });

  it('pairs by comparing a passkey, and serves the bonded central again when it returns', async () => {
    const { radio, other, device, id, info, reachSecret } = await meet();
    const prompts = {};
    const agree = (prompt) => !!(prompts[prompt.device] = prompt);
    await other.acceptPairing(agree);
    await radio.pairing.pair(id, agree);
    const { passkey } = prompts[id];
    assert.match(passkey, /^\d{6}$/);
    assert.deepEqual(prompts[rig.central.address], { kind: 'confirm', device: rig.central.address, passkey });
    await eventually(async () => (await info()).paired && (await info()).bonded);
    await radio.pairing.cancel(id);
    await radio.pairing.pair(id);

    for (const byte of [1, 2]) {
      const secret = await reachSecret();
      let value;
      radio.listen((event) => (value = event.value?.[0] ?? value));
      await radio.subscribe(id, secret);
      await eventually(() => device.isSubscribed(0xab01));
      device.notify(0xab01, [byte]);
      await eventually(() => value === byte);
      assert.deepEqual(await radio.read(id, secret), Uint8Array.of(byte));
      await rig.drop();
      await eventually(async () => !device.connected && !(await info()).connected);
    }
  });

  it('pairs by typing the passkey that the device shows', async () => {
    const { radio, other, id, reachSecret } = await meet();
    let shown;
    await other.acceptPairing(({ kind, passkey }) => kind === 'display' && (shown = passkey), {
      capability: 'DisplayOnly',
    });
    await radio.pairing.pair(id, ({ kind }) => kind === 'enter' && eventually(() => shown));
    assert.deepEqual(await radio.read(id, await reachSecret()), Uint8Array.of(42));
  });

  it('pairs with no agent where nothing is asked of a person', async () => {
    const { radio, other, id, info } = await meet();
    await other.acceptPairing(() => true, { capability: 'NoInputNoOutput' });
    await radio.pairing.pair(id);
    await eventually(async () => (await info()).paired && !(await info()).connected);
  });

  it('reports pairing that is refused', async () => {
    const { radio, other, id, info } = await meet();
    await other.acceptPairing(() => false);
    await assert.rejects(
      radio.pairing.pair(id, () => true),
      { code: 'pairing-required' },
    );
    assert.ok(!(await info())?.paired);
  });

  it('cancels pairing while the question is open', async () => {
    const { radio, other, id, info } = await meet();
    await other.acceptPairing(() => true);
    const undecided = () => new Promise(() => void radio.pairing.cancel(id));
    await assert.rejects(radio.pairing.pair(id, undecided), { code: 'cancelled' });
    await eventually(async () => !(await info())?.connected);
    assert.ok(!(await info())?.paired);
  });

  it('demands pairing before it gives a secure value', async () => {
    const { radio, other, id, info, reachSecret } = await meet();
    await other.acceptPairing(() => true);
    const secret = await reachSecret();
    assert.equal((await info()).paired, false);
    assert.deepEqual(await radio.read(id, secret), Uint8Array.of(42));
    await eventually(async () => (await info()).paired);
  });
});
