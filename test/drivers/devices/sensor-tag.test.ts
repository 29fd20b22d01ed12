import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { SensorTagDriver } from '../../../drivers/devices/sensor-tag/driver.js';
import { keys, SENSORS, sensorTable, tagUuid } from '../../../drivers/devices/sensor-tag/protocol.js';
import { VirtualSensorTag } from '../../../drivers/devices/sensor-tag/virtual.js';
import { VirtualDevice } from '../../../drivers/virtual.js';
import { useClock } from '../../support/clock.js';
import { decodes, rejectsFrames, survivesAnyBytes } from '../../support/codecs.js';
import { bytes, connectedRig, rig, stateWhere, writesTo } from '../../support/rig.js';

const ALL_ON = ['aa22 01', 'aa42 01', 'aa02 01', 'aa72 01', 'aa82 7f02'];
const DARK = { red: false, green: false, buzzer: false };

describe('the SensorTag’s bytes', () => {
  const codec = (sensor) => ({ decode: (view) => sensorTable(sensor).data.decode(view).readings });

  it('decodes each sensor', () => {
    decodes(codec('infrared'), { '03fb 800c': { objectTemperature: -10, temperature: 25 } });
    decodes(codec('humidity'), { '0080 0040': { temperature: 42.5, humidity: 25 } });
    decodes(codec('pressure'), {
      '0cfeff cd8b01': { temperature: -5, pressure: 101_325 },
      'c409 5e5c': { temperature: 25, pressure: 101_312 },
    });
    decodes(codec('lux'), { ffbf: { lux: 83_865.6 } });
    decodes(codec('motion'), {
      '0080 0040 0000  00f0 0000 0010  0010 0000 00f0': {
        motion: {
          gyro: { x: -250, y: 125, z: 0 },
          accel: { x: -1, y: 0, z: 1 },
          mag: { x: 614, y: 0, z: -614 },
        },
      },
    });
    decodes(keys, { '05': { left: true, right: false, reed: true } });
    rejectsFrames(codec('pressure'), '0cfeff cd8b', '0cfeff ffffff');
    rejectsFrames(codec('humidity'), '0000 ffff');
    rejectsFrames(codec('lux'), 'ffff');
  });

  it('gives a value or `malformed` for any bytes', () => {
    for (const { decode } of [...SENSORS.map(codec), keys]) survivesAnyBytes(decode);
  });
});

describe('SensorTagDriver', () => {
  const clock = useClock();
  const tag = (options?, kind?) =>
    clock.settle(connectedRig(SensorTagDriver, new VirtualSensorTag(kind), options));
  const reaches = (driver, wanted) => clock.settle(stateWhere(driver, ({ status }) => status === wanted));
  const send = (device, uuid, hex) => (device.notify(tagUuid(uuid), bytes(hex)), clock.tick(0));

  async function newWrites(device, action) {
    device.writes.length = 0;
    await action();
    return writesTo(device);
  }

  it('switches every sensor on, and has no reading until one arrives', async () => {
    const { driver, device } = await tag();
    assert.deepEqual([writesTo(device), driver.state.sensors], [ALL_ON, SENSORS]);
    assert.deepEqual([driver.state.motion, driver.state.updatedAt], [undefined, undefined]);
    device.readings = { temperature: 42.5, objectTemperature: -3, humidity: 25, pressure: 99_001, lux: 12.5 };
    await clock.tick(100);
    assert.deepEqual(driver.state, {
      ...driver.state,
      ...device.readings,
      updatedAt: Date.now(),
      battery: 76,
    });
    assert.ok(Math.abs(driver.state.motion.accel.z - 1) < 0.01);
  });

  it('switches on only those that are named, at the period given', async () => {
    const { driver, device } = await tag({ sensors: ['lux', 'pressure'], period: 204 });
    assert.deepEqual(writesTo(device), ['aa44 14', 'aa42 01', 'aa73 14', 'aa72 01']);
    assert.deepEqual(driver.state.periods, { pressure: 200, lux: 200 });
  });

  it('does without sensors that are absent or broken, and reads old firmware', async () => {
    const { driver, device } = await tag(
      {},
      { absent: ['humidity'], broken: ['infrared'], oldFirmware: true },
    );
    device.readings = { temperature: 25, pressure: 101_312 };
    await clock.tick(1000);
    const { sensors, temperature, pressure, humidity, objectTemperature, battery } = driver.state;
    assert.deepEqual(sensors, ['pressure', 'lux', 'motion']);
    assert.deepEqual([temperature, pressure], [25, 101_312]);
    assert.deepEqual([humidity, objectTemperature, battery], [undefined, undefined, undefined]);
    assert.equal(device.isSubscribed(tagUuid(0xaa01)), false);
  });

  it('refuses a device that is no SensorTag', async () => {
    const { driver } = rig(SensorTagDriver, new VirtualDevice({ name: 'CC2650 SensorTag' }));
    await assert.rejects(clock.settle(driver.connect()), { code: 'not-found' });
    assert.equal((await tag({ sensors: [] })).driver.state.status, 'connected');
  });

  it('takes no zeros for a reading, except darkness', async () => {
    const { driver, device } = await tag();
    for (const [uuid, size] of [
      [0xaa01, 4],
      [0xaa21, 4],
      [0xaa41, 6],
      [0xaa71, 2],
      [0xaa81, 18],
    ])
      await send(device, uuid, '00'.repeat(size));
    assert.equal(driver.state.updatedAt, undefined);
    device.readings.lux = 0;
    await clock.tick(900);
    assert.equal(driver.state.lux, undefined);
    await clock.tick(800);
    assert.equal(driver.state.lux, 0);
  });

  it('forgets the reading of a sensor that goes off, without passing through zero', async () => {
    const { driver, device } = await tag();
    await clock.tick(2000);
    const seen = [];
    driver.subscribe(({ lux }) => seen.push(lux));
    const writes = await newWrites(device, () => clock.settle(driver.setSensors(['infrared'])));
    assert.deepEqual(writes, ['aa22 00', 'aa42 00', 'aa72 00', 'aa82 0002']);
    assert.deepEqual([seen.includes(0), seen.at(-1), driver.state.humidity], [false, undefined, undefined]);
    assert.deepEqual([driver.state.sensors, device.sensors], [['infrared'], ['infrared']]);
  });

  it('takes the temperature from one sensor at a time', async () => {
    const { driver, device } = await tag();
    await send(device, 0xaa21, '0080 0040');
    await send(device, 0xaa41, '0cfeff cd8b01');
    assert.equal(driver.state.temperature, 42.5);
    await clock.settle(driver.setSensors(['pressure']));
    assert.equal(driver.state.temperature, undefined);
    await send(device, 0xaa41, '0cfeff cd8b01');
    assert.equal(driver.state.temperature, -5);
  });

  it('does not take a cut-off barometer frame for old firmware’s', async () => {
    const { driver, device } = await tag();
    await send(device, 0xaa41, '0cfeff cd8b01');
    await send(device, 0xaa41, '0cfeff cd');
    assert.deepEqual([driver.state.pressure, driver.malformedFrames], [101_325, 1]);
  });

  it('is not locked out of an old barometer by a long frame, and ignores a stray byte', async () => {
    const { driver, device } = await tag({ sensors: ['pressure'] }, { oldFirmware: true });
    await clock.tick(100);
    await send(device, 0xaa41, '0cfeff cd8b01');
    await send(device, 0xaa41, 'c409 5e5c 00');
    assert.deepEqual([driver.state.pressure, driver.malformedFrames], [101_312, 0]);
  });

  it('skips a failed humidity reading, and reads a true 100%', async () => {
    const { driver, device } = await tag({ sensors: ['humidity'] });
    device.readings = { temperature: 42.5, humidity: 100 };
    await clock.tick(100);
    device.humidityFails = true;
    await clock.tick(1000);
    const { temperature, humidity } = driver.state;
    assert.deepEqual([temperature, Math.round(humidity), driver.malformedFrames], [42.5, 100, 1]);
  });

  it('refuses the older CC2541 tag, and writes nothing to it', async () => {
    const device = new VirtualSensorTag({ name: 'SensorTag', absent: ['lux', 'motion'] });
    device.setServices([...device.services, { uuid: tagUuid(0xaa10), characteristics: [] }]);
    const { driver } = rig(SensorTagDriver, device);
    const connecting = clock.settle(driver.connect({ acceptAllDevices: true }));
    await assert.rejects(connecting, { code: 'not-found', message: /CC2541/ });
    assert.deepEqual(device.writes, []);
  });

  it('switches motion on before giving it a long period, each time', async () => {
    const { driver, device } = await tag({ sensors: ['motion'], period: 2000 }, { oldFirmware: true });
    assert.deepEqual(writesTo(device), ['aa82 7f02', 'aa83 c8']);
    await driver.setSensors([]);
    const writes = await newWrites(device, () => driver.setSensors(['motion']));
    assert.deepEqual(writes, ['aa83 64', 'aa82 7f02', 'aa83 c8']);
    await clock.tick(2000);
    assert.ok(driver.state.motion.accel.z > 0.9);
  });

  it('reports the keys', async () => {
    const { driver, device } = await tag();
    device.setKeys({ right: true });
    await clock.tick(0);
    assert.deepEqual(driver.state.keys, { left: false, right: true, reed: false });
  });

  it('holds the infrared sensor to its limit, and gives a sensor its period when it comes on', async () => {
    const { driver, device } = await tag({ sensors: ['infrared'] });
    assert.deepEqual(await newWrites(device, () => clock.settle(driver.setPeriod(100))), ['aa03 1e']);
    const writes = await newWrites(device, () => clock.settle(driver.setSensors(['infrared', 'motion'])));
    assert.deepEqual(writes, ['aa83 0a', 'aa82 7f02']);
  });

  it('never erases the flash, which remote mode would if it came before the LED byte', async () => {
    const { driver, device } = await tag();
    const writes = await newWrites(device, async () => {
      await clock.settle(driver.setLeds({ red: true }));
      await clock.settle(driver.setLeds({ green: true, buzzer: true }));
    });
    assert.deepEqual([writes, device.flashErased], [['aa65 01', 'aa66 01', 'aa65 07'], false]);
    assert.deepEqual(driver.state.leds, device.leds);

    const careless = await tag();
    const io = await careless.driver.device.gatt.getPrimaryService(tagUuid(0xaa64));
    await (await io.getCharacteristic(tagUuid(0xaa66))).writeValueWithResponse(bytes('01'));
    assert.equal(careless.device.flashErased, true);
  });

  it('refuses bad settings, and writes nothing', async () => {
    const { driver, device } = await tag();
    const writes = await newWrites(device, async () => {
      for (const call of [
        driver.setLeds(8),
        driver.setLeds({ red: 8 }),
        driver.setLeds({ blue: true }),
        driver.setPeriod(99),
        driver.setPeriod(2560),
        driver.setPeriod(200, 'infrared'),
        driver.setPeriod(500, 'light'),
        driver.setSensors('lux'),
      ].map((call) => call.catch(({ code }) => code)))
        assert.equal(await call, 'invalid-value');
    });
    assert.deepEqual(writes, []);
    assert.throws(
      () => new SensorTagDriver({ sensors: ['light'] }),
      /humidity, pressure, infrared, lux, motion/,
    );
  });

  it('restores each setting exactly once after a lost link, and no old reading', async () => {
    const { driver, device, radio } = await tag();
    await clock.settle(
      Promise.all([driver.setSensors(['lux']), driver.setPeriod(500), driver.setLeds({ green: true })]),
    );
    await clock.tick(1000);
    const writes = await newWrites(device, async () => {
      radio.drop();
      await reaches(driver, 'reconnecting');
      assert.equal((await reaches(driver, 'connected')).lux, undefined);
      await clock.tick(5000);
    });
    assert.deepEqual(writes, ['aa73 32', 'aa72 01', 'aa65 02', 'aa66 01']);
    assert.deepEqual([driver.state.lux > 0, device.flashErased], [true, false]);
  });

  it('goes straight to what was asked for while the link was down', async () => {
    const { driver, device, radio } = await tag({ sensors: ['lux'] });
    await clock.settle(driver.setLeds({ red: true, buzzer: true }));
    radio.setConditions({ inRange: false });
    await reaches(driver, 'reconnecting');
    const writes = await newWrites(device, async () => {
      const calls = [
        driver.setLeds({ buzzer: false }),
        driver.setSensors(['humidity']),
        driver.setPeriod(300),
      ];
      assert.equal(driver.state.leds.buzzer, true);
      radio.heal();
      await clock.settle(Promise.all(calls));
    });
    assert.deepEqual(writes, ['aa23 1e', 'aa22 01', 'aa65 01', 'aa66 01']);
  });

  it('starts a new connection with the LEDs off, and without a setting that was rejected', async () => {
    const { driver, device } = await tag({ sensors: ['lux'] });
    await clock.settle(driver.setLeds({ buzzer: true }));
    await clock.settle(driver.disconnect());
    await assert.rejects(driver.setSensors(['motion']), { code: 'disconnected' });
    await clock.tick(0);
    assert.equal(clock.timers(), 0);
    assert.deepEqual(await newWrites(device, () => clock.settle(driver.connect())), ['aa72 01']);
    assert.equal(driver.state.leds, undefined);
  });

  it('silences the buzzer on leaving a link that another driver keeps', async () => {
    const { driver, device, bluetooth } = await tag();
    await clock.settle(new SensorTagDriver({ bluetooth, sensors: [] }).connect({ device: driver.device }));
    await clock.settle(driver.setLeds({ buzzer: true }));
    await clock.settle(driver.disconnect());
    assert.deepEqual([device.connected, device.leds], [true, DARK]);
  });
});
