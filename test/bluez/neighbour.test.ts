import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { describe, it } from 'node:test';
import { promisify } from 'node:util';
import { VirtualDevice } from '../../drivers/virtual.js';
import { eventually, hear, useRig } from './rig.js';

/** Another program, which reads the battery of a device that it is offered. */
const readBattery = (busAddress) => `
  import { BluezRadio, createBluetooth } from './drivers/radios/bluez/index.ts';
  const radio = new BluezRadio({ busAddress: ${JSON.stringify(busAddress)}, adapter: 'hci0' });
  const [device] = await createBluetooth(radio).getDevices();
  const service = await (await device.gatt.connect()).getPrimaryService('battery_service');
  console.log((await (await service.getCharacteristic('battery_level')).readValue()).getUint8(0));
`;

/** bluetoothd takes two seconds over a `Disconnect`. A link that outlives this has not been asked to end. */
const DISCONNECT_DELAY = 3000;

describe('a paired keyboard that the system has connected, on the real bluetoothd', () => {
  const rig = useRig();

  it('stays connected when a program that read its battery disconnects, closes or exits', async () => {
    const keyboard = new VirtualDevice({
      name: 'Keyboard',
      advertisement: { appearance: 0x03c1 },
      services: [
        { uuid: 0x180f, characteristics: [{ uuid: 0x2a19, properties: ['read', 'notify'], value: [64] }] },
        { uuid: 0xab00, characteristics: [{ uuid: 0xab01, properties: ['notify'] }] },
      ],
    });
    const [system, other] = [rig.radio(), rig.radio(rig.peripheral)];
    await other.advertising.publish(keyboard);
    await other.acceptPairing(() => true, { capability: 'NoInputNoOutput' });
    const { id } = await hear(system);
    await system.connect(id);
    await system.discover(id);
    await system.pairing.pair(id);
    const keys = (await system.discover(id)).find(({ uuid }) => uuid.startsWith('0000ab00'))
      .characteristics[0].id;
    await system.subscribe(id, keys);
    const seen = [];
    system.listen(({ type, value }) => {
      if (type === 'disconnected' || type === 'value') seen.push(value?.[0] ?? type);
    });

    const endings = [
      'device.gatt.disconnect(); await radio.close();',
      'await radio.close();',
      'process.exit();',
    ];
    for (const ending of endings) {
      const args = ['--import', 'tsx', '--input-type=module', '--eval', readBattery(rig.busAddress) + ending];
      const { stdout } = await promisify(execFile)(process.execPath, args, {
        env: { ...process.env, NO_COLOR: '1' },
      });
      assert.equal(stdout, '64\n');
    }

    await new Promise((resolve) => setTimeout(resolve, DISCONNECT_DELAY));
    keyboard.notify(0xab01, [4]);
    await eventually(() => seen.length);
    assert.deepEqual(seen, [4]);
  });
});
