import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { freshnessOf } from '../../../drivers/core/field-freshness.js';
import { XiaomiDriver } from '../../../drivers/devices/xiaomi/driver.js';
import { stockReadings } from '../../../drivers/devices/xiaomi/protocol.js';
import { VirtualXiaomi } from '../../../drivers/devices/xiaomi/virtual.js';
import { VirtualDevice } from '../../../drivers/radios/virtual-device.js';
import { useClock } from '../../support/clock.js';
import { decodes, rejectsFrames } from '../../support/codecs.js';
import { connectedRig, rig, writesTo } from '../../support/rig.js';

describe('an LYWSD03MMC’s bytes', () => {
  it('reads the captures in custom-components/ble_monitor and JsBergbau/MiTemperature2', () => {
    decodes(stockReadings, {
      '0609 1f 150c': { temperature: 23.1, humidity: 31, voltage: 3.093, battery: 99 },
      'f807 4a d60b': { temperature: 20.4, humidity: 74, voltage: 3.03, battery: 93 },
    });
  });

  it('reads below zero, and keeps the battery within its scale', () => {
    decodes(stockReadings, {
      'f3fd 50 540b': { temperature: -5.25, humidity: 80, voltage: 2.9 },
      '0000 00 e40c': { battery: 100 },
      '0000 00 d007': { battery: 0 },
    });
  });

  it('loses no reading to a stray last byte', () => {
    decodes(stockReadings, { '0609 1f 150c 00': { temperature: 23.1, humidity: 31 } });
  });

  it('refuses another length, and impossible readings', () => {
    rejectsFrames(stockReadings, '0609 1f', '0609 1f 150c 0000', '0080 1f 150c', '0609 ff 150c');
  });
});

describe('XiaomiDriver', () => {
  const clock = useClock();

  for (const [firmware, humidity] of Object.entries({ stock: 44, pvvx: 44.25 })) {
    it(`follows ${firmware} firmware until it falls silent, and writes nothing`, async () => {
      const sensor = new VirtualXiaomi({ firmware, humidity: 44.25, interval: 0 });
      const { driver } = await clock.settle(connectedRig(XiaomiDriver, sensor));
      sensor.temperature = -3.21;
      await clock.tick(10);
      const { state } = driver;
      assert.deepEqual(
        [state.temperature, state.humidity, state.battery, sensor.writes],
        [-3.21, humidity, 100, []],
      );
      assert.equal(freshnessOf(driver, 'humidity').state, 'live');
      await clock.tick(61_000);
      assert.equal(freshnessOf(driver, 'humidity').reason, 'overdue');
    });
  }

  it('slows the link when asked to', async () => {
    const { device } = await clock.settle(
      connectedRig(XiaomiDriver, new VirtualXiaomi(), { slowLink: true }),
    );
    assert.deepEqual(writesTo(device), ['ccd8 f40100']);
  });

  it('reads custom firmware that has only tenths of a degree', async () => {
    const characteristics = [
      { uuid: 0x2a1f, properties: ['read', 'notify'], value: [0xd7, 0x00] },
      { uuid: 0x2a6f, properties: ['read', 'notify'], value: [0x88, 0x13] },
    ];
    const sensor = new VirtualDevice({ name: 'ATC_123456', services: [{ uuid: 0x181a, characteristics }] });
    const { driver } = await clock.settle(connectedRig(XiaomiDriver, sensor));
    assert.deepEqual([driver.state.temperature, driver.state.humidity], [21.5, 50]);
  });

  it('does not take another device', async () => {
    const { driver } = rig(XiaomiDriver, new VirtualDevice({ name: 'ATC lamp' }));
    await assert.rejects(clock.settle(driver.connect()), { code: 'not-found' });
  });
});
