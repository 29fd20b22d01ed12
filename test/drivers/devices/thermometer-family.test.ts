import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { freshnessOf } from '../../../drivers/core/field-freshness.js';
import { unitOf } from '../../../drivers/core/units.js';
import { families } from '../../../drivers/devices/built-in-types.js';
import { ThermometerDriver } from '../../../drivers/devices/thermometer/driver.js';
import { deviceTypes } from '../../../drivers/devices/types.js';
import {
  createBluetooth,
  VirtualDevice,
  VirtualGrill,
  VirtualIbbq,
  VirtualMeater,
  VirtualRadio,
} from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { connectedRig, rig, writesTo } from '../../support/rig.js';

const gadget = (properties) =>
  new VirtualDevice({
    name: 'Gadget',
    services: [
      {
        uuid: 0xfff0,
        characteristics: Object.entries(properties).map(([uuid, list]) => ({
          uuid: parseInt(uuid, 16),
          properties: list,
        })),
      },
    ],
  });

describe('ThermometerDriver', () => {
  const clock = useClock();

  for (const model of families.thermometer) {
    it(`finds a ${model}, and treats it as its own driver does`, async () => {
      const { load, simulate } = deviceTypes().get(model);
      const own = await clock.settle(connectedRig(await load(), await simulate()));
      const { driver, device } = await clock.settle(connectedRig(ThermometerDriver, await simulate()));
      await clock.tick(100);
      assert.equal(driver.state.model, model);
      assert.equal(typeof driver.state.probes[0], 'number');
      for (const field of ['probes', 'probeRoles', 'battery']) {
        assert.deepEqual(driver.state[field], own.driver.state[field]);
      }
      assert.deepEqual(writesTo(device), writesTo(own.device));
      assert.equal(unitOf(driver, 'probes.0'), '°C');
      const { state, reportedAt, expiresAt } = freshnessOf(driver, 'probes.0');
      assert.deepEqual([state, expiresAt - reportedAt], ['live', 15_000]);
    });
  }

  const others = {
    'an LED strip': { fff3: ['writeWithoutResponse'], fff4: ['notify'] },
    'a serial module': { fff1: ['notify'], fff2: ['write'] },
    "a chip maker's example": {
      fff1: ['read', 'write'],
      fff2: ['read'],
      fff3: ['write'],
      fff4: ['notify'],
      fff5: ['read'],
    },
  };
  for (const [kind, properties] of Object.entries(others)) {
    it(`writes nothing to ${kind} that shares the iBBQ's service`, async () => {
      const { driver, device } = rig(ThermometerDriver, gadget(properties));
      await assert.rejects(clock.settle(driver.connect({ acceptAllDevices: true })), {
        code: 'not-found',
        message: /not a supported thermometer \(grill, ibbq/,
      });
      assert.deepEqual([device.writes, driver.state.model], [[], undefined]);
    });
  }

  it('keeps nothing of one model when another is chosen', async () => {
    const radio = new VirtualRadio([new VirtualIbbq(), new VirtualGrill({ probes: [40] })], { latency: 0 });
    const bluetooth = createBluetooth(radio);
    const driver = new ThermometerDriver({ bluetooth });
    await clock.settle(driver.connect());
    await clock.tick(100);
    assert.deepEqual([driver.state.model, driver.state.battery], ['ibbq', 76]);

    const device = await clock.settle(bluetooth.requestDevice({ filters: [{ services: [0xffb0] }] }));
    await clock.settle(driver.connect({ device }));
    await clock.tick(100);
    const { model, battery, probes } = driver.state;
    assert.deepEqual([model, battery, probes], ['grill', undefined, [40, null, null, null, null, null]]);
  });

  it('does not name a grill’s sockets after the wireless probe that was chosen before it', async () => {
    const bluetooth = createBluetooth(
      new VirtualRadio([new VirtualMeater(), new VirtualGrill()], { latency: 0 }),
    );
    const driver = new ThermometerDriver({ bluetooth });
    await clock.settle(driver.connect());
    assert.deepEqual(driver.state.probeRoles, ['core', 'ambient']);
    const device = await clock.settle(bluetooth.requestDevice({ filters: [{ services: [0xffb0] }] }));
    await clock.settle(driver.connect({ device }));
    assert.equal(driver.state.probeRoles, undefined);
  });

  it('gives a member its options', async () => {
    const device = new VirtualIbbq({ probes: [0, 20] });
    const { driver } = await clock.settle(connectedRig(ThermometerDriver, device, { zeroIsUnplugged: true }));
    await clock.tick(100);
    assert.deepEqual(driver.state.probes, [null, 20]);
  });

  it('simulates each member once, and adds none to the devices of gatt', async () => {
    assert.equal((await deviceTypes().get('thermometer').simulate()).length, families.thermometer.length);
    const all = await deviceTypes().get('gatt').simulate();
    assert.equal(all.filter((device) => device instanceof VirtualGrill).length, 1);
  });
});
