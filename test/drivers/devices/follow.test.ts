import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { GattDriver } from '../../../drivers/devices/gatt/driver.js';
import { followCharacteristic, measuredAt } from '../../../drivers/devices/gatt/follow.js';
import { VirtualEnvironmentSensor } from '../../../drivers/devices/gatt/virtual.js';
import { Driver } from '../../../drivers/index.js';
import { GraphCharacteristic } from '../../../drivers/radios/web-bluetooth/characteristic.js';
import { VirtualDevice } from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { bytes, fakeDriver, rig } from '../../support/rig.js';

/** A driver with no `read` or `watch`, so that following needs a companion. */
class Owner extends Driver {
  constructor(options) {
    super({ services: [0x181a, 0x181d], state: {} }, options);
  }
  async setUp() {}
}

async function record(source, what, interval = 1000) {
  const events = [];
  const controller = new AbortController();
  await followCharacteristic(source, what, controller.signal, {
    interval,
    onValue: (value, { primary, unit }) => events.push(`${primary ? value[primary] : value} ${unit}`),
    onError: ({ code }) => events.push(code),
    onInterrupt: () => events.push('interrupt'),
  });
  return { events, stop: () => controller.abort() };
}

/** On each of its first `count` links it indicates one weight as soon as it is subscribed to, and hangs up. */
function scaleRig(DriverClass, count, hangUpAfter) {
  let sent = 0;
  const subscribe = () => {
    if (sent === count) return;
    sent++;
    made.device.notify(0x2a9d, [0, (sent * 200) & 0xff, (sent * 200) >> 8]);
    setTimeout(() => made.radio.drop(), hangUpAfter);
  };
  const services = [
    { uuid: 0x181d, characteristics: [{ uuid: 0x2a9d, properties: ['indicate'], subscribe }] },
    { uuid: 0x180f, characteristics: [{ uuid: 0x2a19, properties: ['read', 'notify'], value: [80] }] },
  ];
  const made = rig(DriverClass, new VirtualDevice({ services }), { latency: 15 });
  return made;
}

for (const DriverClass of [GattDriver, Owner]) {
  describe(`following a characteristic under ${DriverClass.name}`, () => {
    const clock = useClock();

    async function sensor(what) {
      const made = rig(DriverClass, new VirtualEnvironmentSensor({ interval: 0 }));
      const following = await record(made.driver, what);
      await made.driver.connect();
      await clock.tick(10);
      return { ...made, ...following };
    }

    it('reports refused frames and recovers, without falling back on polling', async () => {
      const { device, events } = await sensor('humidity');
      device.notify(0x2a6f, bytes('3c28'));
      await clock.tick(5000);
      device.notify(0x2a6f, bytes('7c15'));
      assert.deepEqual(events, ['48 %', 'malformed', '55 %']);
    });

    it('says when the link ends, reads on the next, and is silent once stopped', async () => {
      const { device, radio, events, stop } = await sensor('temperature');
      radio.drop();
      await clock.tick(1000);
      stop();
      await clock.tick(0);
      assert.deepEqual(events, ['21.5 °C', 'interrupt', '21.5 °C']);
      assert.equal(device.isSubscribed('temperature'), false);
    });

    it('polls what cannot notify', async () => {
      const { device, events } = await sensor('pressure');
      device.set({ pressure: 99_000 });
      await clock.tick(1000);
      assert.deepEqual(events, ['101325 Pa', '99000 Pa']);
    });

    it('reports a missing characteristic once', async () => {
      assert.deepEqual((await sensor('uv_index')).events, ['not-found']);
    });

    for (const hangUpAfter of [20, 200]) {
      it(`gives two followers every measurement of a scale that hangs up after ${hangUpAfter} ms`, async () => {
        const { driver } = scaleRig(DriverClass, 6, hangUpAfter);
        const followers = [await record(driver, 'weight_measurement'), await record(driver, 0x2a9d)];
        const connecting = driver.connect();
        await clock.tick(60_000);
        await connecting;
        const expected = [1, 2, 3, 4, 5, 6].flatMap((kg) => [`${kg} kg`, 'interrupt']);
        for (const { events } of followers) assert.deepEqual(events, expected);
      });
    }

    it('goes on watching a scale that hangs up before startNotifications has resolved', async (context) => {
      const { driver } = scaleRig(DriverClass, 6, 20);
      const { startNotifications } = GraphCharacteristic.prototype;
      context.mock.method(GraphCharacteristic.prototype, 'startNotifications', async function () {
        await startNotifications.call(this);
        await new Promise((resolve) => setTimeout(resolve, 100));
      });
      const { events } = await record(driver, 'weight_measurement');
      const connecting = driver.connect();
      await clock.tick(60_000);
      await connecting;
      assert.deepEqual(
        events,
        [1, 2, 3, 4, 5, 6].flatMap((kg) => [`${kg} kg`, 'interrupt']),
      );
    });
  });
}

describe('following', () => {
  it('tells when a source cannot reach characteristics', async () => {
    const { signal } = new AbortController();
    assert.equal(await followCharacteristic(fakeDriver({}), 'temperature', signal, { interval: 0 }), false);
  });

  it('gives a measurement’s own time, in this time zone', async () => {
    const value = bytes('02 b8 41 e4 07 08 1c 04 39 01');
    const services = [{ uuid: 0x181d, characteristics: [{ uuid: 0x2a9d, properties: ['read'], value }] }];
    const { driver } = rig(GattDriver, new VirtualDevice({ services }));
    await driver.connect();
    const description = await driver.describe('weight_measurement');
    const time = measuredAt(await driver.read('weight_measurement'), description);
    assert.equal(time, new Date(2020, 7, 28, 4, 57, 1).getTime());
    assert.equal(measuredAt({ time: null }, description), undefined);
    assert.equal(measuredAt({ time: '2020-08-28T04:57:01' }, {}), undefined);
  });
});
