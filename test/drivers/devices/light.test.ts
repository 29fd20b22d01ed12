import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { families } from '../../../drivers/devices/built-in-types.js';
import { CANDLE_FEATURES } from '../../../drivers/devices/candle/features.js';
import { LightDriver } from '../../../drivers/devices/light/driver.js';
import { deviceTypes } from '../../../drivers/devices/types.js';
import {
  createBluetooth,
  VirtualCandle,
  VirtualDevice,
  VirtualElkBledom,
  VirtualIbbq,
  VirtualRadio,
  VirtualTriones,
} from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { colorOf } from '../../support/lights.js';
import { connectedRig, rig, writesTo } from '../../support/rig.js';

const gadget = (name, service, properties) => {
  const characteristics = Object.entries(properties).map(([uuid, list]) => ({
    uuid: parseInt(uuid, 16),
    properties: list,
  }));
  return new VirtualDevice({ name, services: [{ uuid: service, characteristics }] });
};

describe('LightDriver', () => {
  const clock = useClock();

  for (const model of families.light) {
    it(`finds the ${model}, leaves it as it is, and drives it as its own driver does`, async () => {
      const { load, simulate } = deviceTypes().get(model);
      const outcomes = [];
      for (const DriverClass of [await load(), LightDriver]) {
        const { driver, device } = await clock.settle(connectedRig(DriverClass, await simulate()));
        assert.deepEqual(device.light, (await simulate()).light);
        await clock.settle(driver.setColor('#123456'));
        await clock.settle(driver.setColor('#000000'));
        const { lightFeatures = CANDLE_FEATURES } = driver.state;
        outcomes.push({ lightFeatures, writes: writesTo(device), light: device.light });
        assert.equal(driver.state.model, DriverClass === LightDriver ? model : undefined);
      }
      assert.deepEqual(outcomes[1], outcomes[0]);
    });
  }

  it('goes by the characteristics, and not by the name', async () => {
    const { driver } = await clock.settle(
      connectedRig(LightDriver, new VirtualTriones({ name: 'ELK-BLEDOM' })),
    );
    assert.equal(driver.state.model, 'triones');
  });

  for (const [kind, make] of Object.entries({
    'an iBBQ': () => new VirtualIbbq(),
    'an HM-10': () => gadget('LEDBLE-01', 0xffe0, { ffe1: ['writeWithoutResponse', 'notify'] }),
    'a chip maker’s example': () =>
      gadget('ELK-1', 0xfff0, { fff1: ['write'], fff3: ['write'], fff4: ['notify'] }),
  })) {
    it(`writes nothing to ${kind}`, async () => {
      const { driver, device } = rig(LightDriver, make());
      await assert.rejects(clock.settle(driver.connect({ acceptAllDevices: true })), {
        code: 'not-found',
        message: /not a supported light/,
      });
      assert.deepEqual(device.writes, []);
    });
  }

  it('forgets one light when it moves to another', async () => {
    const bluetooth = createBluetooth(
      new VirtualRadio([new VirtualCandle(), new VirtualElkBledom()], { latency: 0 }),
    );
    const driver = new LightDriver({ bluetooth });
    await clock.settle(driver.connect());
    await clock.settle(driver.setEffect('candle'));
    const request = { filters: [{ namePrefix: 'ELK-' }], optionalServices: [0xfff0] };
    const device = await clock.settle(bluetooth.requestDevice(request));
    await clock.settle(driver.connect({ device }));
    const { model, effect, battery, lightFeatures } = driver.state;
    assert.deepEqual(
      [model, colorOf(driver), effect, battery],
      ['elk-bledom', 'undefined unknown', undefined, undefined],
    );
    assert.deepEqual(Object.keys(lightFeatures.effects), ['pulse', 'rainbow-fade']);
    await assert.rejects(driver.setEffect('candle'), {
      code: 'not-found',
      message: /none, pulse, rainbow-fade/,
    });
  });

  it('writes a colour that was set while the link was down', async () => {
    const { driver, device, radio } = await clock.settle(connectedRig(LightDriver, new VirtualElkBledom()));
    radio.drop();
    await clock.settle(driver.setColor('#010203'));
    assert.deepEqual([device.light.rgb, colorOf(driver)], [[1, 2, 3], '#010203 assumed']);
  });

  it('tells a PLAYBULB bulb from the Candle, and knows one that has no effects', async () => {
    const bulb = new VirtualCandle({ name: 'PLAYBULB smart', service: 0xff06, colorOnly: true });
    const { driver } = await clock.settle(connectedRig(LightDriver, bulb));
    assert.deepEqual(driver.state.lightFeatures, { shape: 'lamp', white: true, effects: {} });
  });
});
