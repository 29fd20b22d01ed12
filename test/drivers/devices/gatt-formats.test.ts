import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { GattDriver } from '../../../drivers/devices/gatt/driver.js';
import { followCharacteristic } from '../../../drivers/devices/gatt/follow.js';
import { borrowGatt } from '../../../drivers/devices/gatt/sharing.js';
import { Driver } from '../../../drivers/index.js';
import { VirtualDevice } from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { bytes, connectedRig, writesTo } from '../../support/rig.js';

const board = () =>
  new VirtualDevice({
    advertisement: { services: [0xfff0] },
    services: [
      {
        uuid: 0xfff0,
        characteristics: [
          { uuid: 0x2a6e, properties: ['read', 'notify'], value: bytes('32 33 2e 35') },
          { uuid: 0xfff1, properties: ['read', 'write'], value: [1, 2, 3] },
          { uuid: 0xfff2, properties: ['write'] },
        ],
      },
    ],
  });

/** A driver with no `read` or `watch`, so that writing needs a companion. */
class Owner extends Driver {
  constructor(options) {
    super({ services: [0xfff0], state: {} }, options);
  }
  async setUp() {}
}

describe('GattDriver with a format', () => {
  const clock = useClock();
  const connect = (DriverClass = GattDriver) =>
    clock.settle(connectedRig(DriverClass, board(), { services: [0xfff0], latency: 10 }));

  it('puts the format before the standard, and says what a refused frame held', async () => {
    const { driver, device } = await connect();
    assert.equal(await clock.settle(driver.read('temperature', { format: 'number' })), 23.5);
    const events = [];
    await followCharacteristic(driver, 'temperature', new AbortController().signal, {
      format: 'number',
      scale: 10,
      interval: 0,
      onValue: (value, { unit }) => events.push([value, unit]),
      onError: ({ message }) => events.push(message),
    });
    await clock.tick(500);
    device.notify(0x2a6e, bytes('34 32'));
    device.notify(0x2a6e, bytes('68 69'));
    await clock.tick(500);
    assert.deepEqual(events, [
      [235, undefined],
      [420, undefined],
      'The format number expects a number as text, such as 23.5. It sent 68 69, which is the text "hi".',
    ]);
  });

  it('writes what a sketch expects, and nothing that does not fit', async () => {
    const { driver, device } = await connect();
    for (const value of [1, true, 'ON']) await clock.settle(driver.write(0xfff2, value));
    await clock.settle(driver.write(0xfff2, 300, { format: 'uint16be' }));
    for (const options of [{}, { format: 'uint8' }, { format: 'word' }]) {
      await assert.rejects(clock.settle(driver.write(0xfff2, 300, options)), { code: 'invalid-value' });
    }
    assert.deepEqual(writesTo(device), ['fff2 01', 'fff2 01', 'fff2 4f4e', 'fff2 012c']);
  });

  it('keeps the bytes around an offset', async () => {
    const { driver, device } = await connect();
    await clock.settle(driver.write(0xfff1, 9, { format: 'uint8', offset: 1 }));
    await clock.settle(driver.write(0xfff2, 7, { format: 'uint8', offset: 2 }));
    await clock.settle(driver.write(0xfff2, 5, { format: 'uint8', offset: 0 }));
    assert.deepEqual(writesTo(device), ['fff1 010903', 'fff2 000007', 'fff2 050007']);
  });

  it('merges only writes with one key', async () => {
    const { driver, device } = await connect();
    const keys = ['a', 'a', 'b', undefined, undefined, 'a'];
    await clock.settle(Promise.all(keys.map((key, value) => driver.write(0xfff2, value, { key }))));
    assert.deepEqual(writesTo(device), ['fff2 00', 'fff2 02', 'fff2 03', 'fff2 04', 'fff2 05']);
  });

  for (const DriverClass of [GattDriver, Owner]) {
    describe(`under ${DriverClass.name}`, () => {
      async function borrow() {
        const made = await connect(DriverClass);
        const gatt = await borrowGatt(made.driver, new AbortController().signal);
        await clock.tick(1000);
        return { ...made, gatt };
      }

      it('keeps a setting through a reconnection, but no command or deferred write', async () => {
        const { gatt, driver, device, radio } = await borrow();
        const release = gatt.deferWrite(0xfff2, 3);
        radio.drop();
        await clock.tick(0);
        await assert.rejects(gatt.write(0xfff2, 1), { code: 'disconnected' });
        await clock.settle(Promise.all([5, 6, 2].map((value) => gatt.write(0xfff2, value, { key: 'fan' }))));
        await assert.rejects(clock.settle(release()), { code: 'disconnected' });
        await clock.settle(driver.disconnect());
        await assert.rejects(gatt.write(0xfff2, 4, { key: 'fan' }), { code: 'disconnected' });
        await clock.tick(1000);
        assert.deepEqual(writesTo(device), ['fff2 02']);
      });

      for (const [when, wait] of Object.entries({ held: undefined, queued: 0, 'in flight': 12, done: 500 })) {
        it(`sends a deferred write once if it is ${when} at a disconnect`, async () => {
          const { gatt, driver, device } = await borrow();
          const release = gatt.deferWrite(0xfff2, 0);
          const writes = [gatt.write(0xfff2, 1)];
          if (wait !== undefined) writes.push(release());
          await clock.tick(wait ?? 0);
          await clock.settle(Promise.all([...writes, driver.disconnect()]));
          await clock.tick(1000);
          assert.deepEqual(writesTo(device), ['fff2 01', 'fff2 00']);
          assert.equal(device.connected, false);
        });
      }
    });
  }
});
