import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as drivers from '../../../drivers/index.js';
import * as virtual from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { rig } from '../../support/rig.js';

const proxies = new WeakMap();

/** As Vue's `reactive`: plain objects and arrays that can be extended are wrapped as they are reached. */
function reactive(target) {
  const wraps =
    /Object|Array/.test(Object.prototype.toString.call(target).slice(8)) && Object.isExtensible(target);
  if (!wraps || ArrayBuffer.isView(target)) return target;
  if (!proxies.has(target))
    proxies.set(target, new Proxy(target, { get: (...args) => reactive(Reflect.get(...args)) }));
  return proxies.get(target);
}

const everyDevice = () =>
  Object.entries(virtual)
    .filter(([name, value]) => name.startsWith('Virtual') && value.prototype instanceof virtual.VirtualDevice)
    .map(([, Device]) => new Device());

/** Some drivers' own methods. A new driver needs no entry here. */
const USES = [
  [
    'CandleDriver',
    'VirtualCandle',
    (driver) => driver.setColor('#ff0000'),
    (state) => state.color === '#ff0000',
  ],
  ['RobotDriver', 'VirtualRobot', (driver) => driver.play('spread'), (state) => state.move === 'spread'],
  ['GrillDriver', 'VirtualGrill', () => {}, (state) => state.probes.length],
  ['IbbqDriver', 'VirtualIbbq', () => {}, (state) => state.probes.length],
  ['HeartRateDriver', 'VirtualHeartRate', (driver) => driver.resetEnergy(), (state) => state.bpm],
  [
    'SensorTagDriver',
    'VirtualSensorTag',
    (driver) => driver.setLeds({ red: true }),
    (state) => state.leds.red,
  ],
  [
    'GattDriver',
    'VirtualEnvironmentSensor',
    (driver) => driver.read('temperature'),
    (state) => state.services.length,
  ],
];

describe('behind a deep proxy, as in Vue', () => {
  const clock = useClock();

  for (const name of Object.keys(drivers).filter((name) => /.Driver$/.test(name))) {
    it(`${name} finds its device, connects and disconnects`, async () => {
      const bluetooth = virtual.createBluetooth(new virtual.VirtualRadio(everyDevice(), { latency: 0 }));
      const driver = reactive(new drivers[name]({ bluetooth }));
      await clock.settle(driver.connect());
      await clock.tick(3000);
      assert.deepEqual([driver.state.status, driver.state.error], ['connected', undefined]);
      await clock.settle(driver.disconnect());
      assert.equal(driver.state.status, 'disconnected');
    });
  }

  for (const [name, device, use, worked] of USES) {
    it(`${name} works`, async () => {
      const driver = reactive(rig(drivers[name], new virtual[device]()).driver);
      await clock.settle(driver.connect());
      await clock.settle(Promise.resolve(use(driver)));
      await clock.tick(3000);
      assert.ok(worked(driver.state));
      await clock.settle(driver.disconnect());
      assert.equal(driver.state.status, 'disconnected');
    });
  }
});
