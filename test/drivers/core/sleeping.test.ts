import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { defineCharacteristic, Driver, freshnessOf, GattDriver } from '../../../drivers/index.js';
import { VirtualDevice } from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { GadgetDriver, VirtualGadget } from '../../support/gadget.js';
import { rig } from '../../support/rig.js';

const define = (uuid) => defineCharacteristic({ service: 0xbb00, uuid, decode: (view) => view.getUint8(0) });
const [weight, unit] = [define(0xbb01), define(0xbb02)];

class ScaleDriver extends Driver {
  constructor(options) {
    super({ services: [0xbb00], state: { weight: undefined } }, options);
  }

  async setUp(gatt) {
    await gatt.watch(weight, (value) => this.update({ weight: value }));
    await gatt.optional('unit', () => gatt.read(unit));
  }
}

const USERS = {
  'a Driver subclass': {
    DriverClass: ScaleDriver,
    follow(driver, seen) {
      driver.subscribe(({ weight }) => weight !== undefined && weight !== seen.at(-1) && seen.push(weight));
    },
  },
  'GattDriver.watch': {
    DriverClass: GattDriver,
    follow(driver, seen, errors) {
      driver.watch(weight, (value) => seen.push(value), { onError: (error) => errors.push(error.message) });
    },
  },
};

/** It sends its measurement as soon as it is subscribed to, hangs up `awake` ms later, and sleeps until `measure`. */
function scale(DriverClass, { property, awake, failsFast, ...options }) {
  let value = 1;
  let heal;
  function sleep() {
    if (failsFast) heal = made.radio.inject({ on: 'connect', effect: 'fail', times: Infinity });
    else made.radio.setConditions({ inRange: false });
    made.radio.drop();
  }
  function subscribe() {
    device.notify(0xbb01, [value]);
    setTimeout(sleep, awake);
  }
  const characteristics = [
    { uuid: 0xbb01, properties: [property], subscribe },
    { uuid: 0xbb02, properties: ['read'], value: [0] },
  ];
  const device = new VirtualDevice({
    advertisement: { services: [0xbb00] },
    services: [
      { uuid: 0xbb00, characteristics },
      { uuid: 0x180f, characteristics: [{ uuid: 0x2a19, properties: ['read', 'notify'], value: [80] }] },
    ],
  });
  const made = rig(DriverClass, device, { latency: 15, services: [0xbb00], ...options });
  function measure() {
    value++;
    heal?.();
    made.radio.setConditions({ inRange: true });
  }
  return { ...made, measure };
}

describe('a device that measures and hangs up', () => {
  const clock = useClock();

  for (const [name, { DriverClass, follow }] of Object.entries(USERS)) {
    for (const [property, awake, failsFast] of [
      ['indicate', 5, false],
      ['indicate', 20, false],
      ['indicate', 20, true],
      ['indicate', 40, true],
      ['indicate', 2000, true],
      ['notify', 20, false],
      ['notify', 20, true],
    ]) {
      const how = `${property}, ${awake} ms, connect ${failsFast ? 'fails' : 'waits'}`;
      it(`gives ${name} every measurement, and no error (${how})`, async () => {
        const { driver, measure } = scale(DriverClass, { property, awake, failsFast });
        const [seen, errors] = [[], []];
        follow(driver, seen, errors);
        driver.subscribe(({ error }) => error && errors.push(error.message));
        await clock.settle(driver.connect());
        for (let count = 0; count < 4; count++) {
          await clock.tick(40_000);
          assert.equal(driver.state.status, 'reconnecting');
          measure();
        }
        await clock.tick(5000);
        assert.deepEqual([seen, errors], [[1, 2, 3, 4, 5], []]);
        await driver.disconnect();
        await clock.tick(100);
        assert.equal(clock.timers(), 0);
      });
    }
  }

  it('shows the measurement as one from an earlier link, and still reports an adapter that is off', async () => {
    const { driver, radio } = scale(ScaleDriver, { property: 'indicate', awake: 20 });
    await clock.settle(driver.connect());
    assert.deepEqual([driver.state.weight, freshnessOf(driver, 'weight').reason], [1, 'link']);
    radio.powered = false;
    await clock.tick(60_000);
    assert.equal(driver.state.error.code, 'no-adapter');
  });

  it('resolves and ends, with `reconnect: false`', async () => {
    const { driver } = scale(ScaleDriver, { property: 'indicate', awake: 20, reconnect: false });
    await clock.settle(driver.connect());
    assert.deepEqual([driver.state.weight, driver.state.status], [1, 'disconnected']);
  });

  it('is not confused with a stream whose battery takes the link down', async () => {
    const { driver, device, radio } = rig(GadgetDriver, new VirtualGadget(), { latency: 10 });
    device.services[0].characteristics.at(-1).subscribe = () => device.send(1);
    radio.inject({ on: 'subscribe', uuid: 0x2a19, effect: 'drop', times: Infinity });
    await clock.settle(driver.connect());
    assert.deepEqual([driver.state.status, device.links], ['connected', 3]);
  });
});
