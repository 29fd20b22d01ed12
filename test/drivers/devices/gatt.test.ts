import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { toHex } from '../../../drivers/core/bytes.js';
import { defineCharacteristic } from '../../../drivers/core/characteristic.js';
import { GattDriver } from '../../../drivers/devices/gatt/driver.js';
import { VirtualEnvironmentSensor } from '../../../drivers/devices/gatt/virtual.js';
import { createBluetooth, VirtualDevice, VirtualRadio } from '../../../drivers/radios/virtual/index.js';
import { useClock } from '../../support/clock.js';
import { bytes, connectedRig, rig, stateWhere, view, writesTo } from '../../support/rig.js';

const ENCLOSURE = 'B1E00001-5E45-4C8A-9D0B-6F1C2A7E3D54';
const full = (short) => `0000${short}-0000-1000-8000-00805f9b34fb`;

const sensor = (options?) => connectedRig(GattDriver, new VirtualEnvironmentSensor({ interval: 0 }), options);

const service = (uuid, ...characteristics) => ({ uuid, characteristics });
const open = (uuid, hex = '', more = {}) => ({
  uuid,
  properties: ['read', 'write', 'notify'],
  value: bytes(hex),
  ...more,
});

/** A device with this table, and a driver that may use aa00 and bb00. */
const gadget = (services, options?) =>
  connectedRig(GattDriver, new VirtualDevice({ services, advertisement: { services: [0xaa00] } }), {
    services: ['AA00', '0xbb00'],
    ...options,
  });

describe('GattDriver', () => {
  const clock = useClock();

  describe('choosing', () => {
    const devices = () => [
      new VirtualDevice({ name: 'Plain', advertisement: { manufacturerData: { 0x59: [1, 2] } } }),
      new VirtualDevice({ name: 'Oven', advertisement: { services: [0xffb0] } }),
      new VirtualEnvironmentSensor(),
    ];
    const cases = [
      [{}, 'Plain'],
      [{ services: ['heart_rate', 'FFB0'] }, 'Oven'],
      [{ services: ['environmental_sensing'] }, 'Room Sensor'],
      [{ services: ['ffb0'], request: { filters: [{ namePrefix: 'Room' }] } }, 'Room Sensor'],
      [{ services: ['ffb0'], request: { acceptAllDevices: true } }, 'Plain'],
      [{ request: { filters: [{ name: 'Oven' }] } }, 'Oven'],
      [{ request: { filters: [{ services: ['FFB0'] }] } }, 'Oven'],
      [{ request: { filters: [{ manufacturerData: [{ companyIdentifier: 0x59 }] }] } }, 'Plain'],
    ];
    for (const [options, name] of cases) {
      it(`finds ${name} with ${JSON.stringify(options)}`, async () => {
        const bluetooth = createBluetooth(new VirtualRadio(devices(), { latency: 0 }));
        const driver = new GattDriver({ bluetooth, ...options });
        await clock.settle(driver.connect());
        assert.equal(driver.state.name, name);
      });
    }

    it('says which names are near an unknown one', async () => {
      assert.throws(() => new GattDriver({ services: ['hart_rate'] }), /"heart_rate"/);
      const { driver } = await sensor();
      await assert.rejects(driver.read('batery_level'), {
        code: 'invalid-value',
        message: /"battery_level"/,
      });
      for (const what of [undefined, null, {}, 1.5])
        await assert.rejects(driver.read(what), { code: 'invalid-value' });
    });

    it('lists the standard services with no options, and reads only the battery to connect', async () => {
      const { driver, radio } = rig(GattDriver, new VirtualEnvironmentSensor());
      const read = radio.read.bind(radio);
      let reads = 0;
      radio.read = (...args) => (reads++, read(...args));
      await driver.connect();
      const [first] = driver.state.services;
      assert.deepEqual(
        driver.state.services.map(({ name }) => name),
        ['environmental_sensing', 'battery_service', 'device_information'],
      );
      assert.deepEqual(first.characteristics[0], {
        uuid: full('2a6e'),
        name: 'temperature',
        service: full('181a'),
        instance: 0,
        properties: ['read', 'notify'],
      });
      assert.ok([driver.state.services, first, first.characteristics].every(Object.isFrozen));
      assert.deepEqual([driver.state.battery, reads], [91, 1]);
    });
  });

  describe('reading', () => {
    for (const quirks of [{}, { upperCaseUuids: true, missingMembers: true, paddedViews: true }]) {
      it(`takes any form of a name, with quirks ${JSON.stringify(quirks)}`, async () => {
        const { driver } = await sensor({ quirks });
        const entry = driver.state.services[0].characteristics[0];
        for (const what of ['temperature', 0x2a6e, '2A6E', '0x2a6e', full('2a6e').toUpperCase(), entry])
          assert.equal(await driver.read(what), 21.5);
        assert.deepEqual(await driver.read('temperature', { raw: true }), bytes('6608'));
        assert.equal(await driver.read(ENCLOSURE), 24);
        const own = { service: 'environmental_sensing', uuid: 'pressure', decode: toHex };
        assert.equal(await driver.read(defineCharacteristic(own)), '02760f00');
      });
    }

    it('describes values and reads descriptors', async () => {
      const { driver } = await sensor();
      assert.equal((await driver.describe('pressure')).unit, 'Pa');
      assert.equal((await driver.describe(ENCLOSURE)).unit, '°C');
      const [description] = await driver.descriptors(ENCLOSURE);
      assert.equal(await driver.readDescriptor(ENCLOSURE, description), 'Enclosure temperature');
      assert.equal((await driver.readDescriptor(ENCLOSURE, '2904')).exponent, -1);
      assert.deepEqual(
        await driver.readDescriptor(ENCLOSURE, 0x2904, { raw: true }),
        bytes('0eff2f27010000'),
      );
      assert.deepEqual(await driver.descriptors('pressure'), []);
      await assert.rejects(driver.readDescriptor('pressure', 0x2901), { code: 'not-found' });
    });

    it('refuses to guess between two characteristics with one UUID', async () => {
      const { driver } = await gadget([
        service(0xaa00, open(0xaa01, '01'), open(0xaa02, '02'), open(0xaa02, '03')),
        service(0xbb00, open(0xaa01, '04')),
      ]);
      await assert.rejects(driver.read('aa01'), { code: 'invalid-value', message: /aa00.* and .*bb00/ });
      await assert.rejects(driver.read('aa02'), { code: 'invalid-value', message: /2 times/ });
      const definition = defineCharacteristic({ service: 0xaa00, uuid: 0xaa02 });
      const whats = [
        { service: 'bb00', uuid: 'aa01' },
        { uuid: 'aa02', instance: 1 },
        definition,
        { ...definition, instance: 1 },
      ];
      const values = await Promise.all(whats.map((what) => driver.read(what)));
      assert.deepEqual(
        values.map((value) => toHex(value)),
        ['04', '03', '02', '03'],
      );
    });

    it('reaches an included service, even in a cycle', async () => {
      const { driver } = await gadget([
        { ...service(0xaa00), includes: [0xbb00] },
        { ...service(0xbb00, open(0xbb01, '07')), primary: false, includes: [0xaa00] },
      ]);
      assert.deepEqual(
        driver.state.services.map(({ primary, includes }) => [primary, includes]),
        [
          [true, [full('bb00')]],
          [false, [full('aa00')]],
        ],
      );
      assert.deepEqual(await driver.read('bb01'), bytes('07'));
    });

    it('does not take a maker’s reuse of a standard UUID for the standard value', async () => {
      const { driver } = await gadget([service(0xaa00, open(0x2a37, '0048'))]);
      assert.equal(driver.state.services[0].characteristics[0].name, undefined);
      assert.deepEqual(await driver.read(0x2a37), bytes('0048'));
    });

    it('says what came in place of a standard value', async () => {
      const { driver } = await gadget([service(0xaa00, open(0x2a6e, '32 33 2e 35 30'))]);
      await assert.rejects(driver.read('temperature'), {
        code: 'malformed',
        message: /format.*32 33 2e 35 30.*"23\.50"/,
      });
    });

    it('believes a descriptor that says a standard number is a float', async () => {
      const read = async (uuid, hex, format) => {
        const descriptors = [{ uuid: 0x2904, value: bytes(format) }];
        const { driver } = await gadget([service(0xaa00, open(uuid, hex, { descriptors }))]);
        return [await driver.read(uuid), (await driver.describe(uuid)).unit];
      };
      assert.deepEqual(await read(0x2a6e, '0000bc41', '14 00 0027 01 0000'), [23.5, '°C']);
      assert.deepEqual(await read(0x2a6e, '0000bc41', '14 00 ac27 01 0000'), [23.5, '°F']);
      assert.deepEqual(await read(0x2a19, '0000aa42', '14 00 ad27 01 0000'), [85, '%']);
      await assert.rejects(read(0x2a6f, '0000ce42', '14 00 ad27 01 0000'), { message: /103.*out of range/ });
      // Neither a descriptor that the size contradicts nor one of an integer overrules the standard.
      assert.deepEqual(await read(0x2a6e, '2e09', '14 00 2f27 01 0000'), [23.5, '°C']);
      assert.deepEqual(await read(0x2a6e, '2e09', '0e 00 2f27 01 0000'), [23.5, '°C']);
    });

    it('tells why a characteristic may be missing', async () => {
      const { driver } = await sensor();
      await assert.rejects(driver.read('serial_number_string'), {
        code: 'not-found',
        message: /"services".*bar/,
      });
    });

    it('gives a value or `malformed` for any descriptor and any bytes', async () => {
      const format = fc
        .tuple(fc.nat(28), fc.uint8Array({ maxLength: 8 }))
        .map(([kind, rest]) => [kind, ...rest]);
      const property = fc.asyncProperty(
        format,
        fc.uint8Array({ maxLength: 18 }),
        async (descriptor, value) => {
          const descriptors = [{ uuid: 0x2904, value: descriptor }];
          const { driver } = await gadget([service(0xaa00, open(0xaa01, '', { value, descriptors }))]);
          await driver.read('aa01').catch((error) => assert.equal(error.code, 'malformed'));
        },
      );
      await fc.assert(property, { seed: 5, numRuns: 100 });
    });

    it('waits for a pairing prompt on a first access, unless the user set a deadline', async () => {
      const late = { effect: 'late', on: 'read', delay: 20_000 };
      const { driver, radio } = await sensor();
      radio.inject({ ...late, times: 2 });
      assert.equal(await clock.settle(driver.read('humidity')), 48);
      await assert.rejects(clock.settle(driver.read('humidity')), { code: 'timeout' });

      const strict = await sensor({ timeout: 5000 });
      strict.radio.inject(late);
      await assert.rejects(clock.settle(strict.driver.read('humidity')), { code: 'timeout' });
    });
  });

  describe('writing', () => {
    it('sends the bytes as they were when it was called', async () => {
      const { driver, device } = await gadget([service(0xaa00, open(0xaa01))]);
      const [buffer, list] = [bytes('ee01ee'), [3]];
      const writes = [driver.write('aa01', buffer.subarray(1, 2))];
      buffer[1] = 2;
      writes.push(
        driver.write(defineCharacteristic({ service: 0xaa00, uuid: 0xaa01 }), buffer),
        driver.write('aa01', list),
      );
      buffer.fill(0);
      list[0] = 0;
      await Promise.all(writes);
      assert.deepEqual(writesTo(device), ['aa01 01', 'aa01 ee02ee', 'aa01 03']);
    });

    it('refuses what it would have to guess at where it knows no layout', async () => {
      const { driver, device } = await gadget([service(0xaa00, open(0xaa01))]);
      for (const value of [-1, 0.5, [256], [1.5], undefined, {}])
        await assert.rejects(driver.write('aa01', value), { code: 'invalid-value' });
      await assert.rejects(driver.write('aa01', 256), {
        message: /256 does not fit one byte.*set format/,
      });
      assert.deepEqual(device.writes, []);
    });

    it('uses either write type', async () => {
      const properties = ['write', 'writeWithoutResponse'];
      const { driver, radio } = await gadget([service(0xaa00, open(0xaa01, '', { properties }))]);
      const acknowledged = [];
      radio.write = async (...args) => void acknowledged.push(args[3]);
      await driver.write('aa01', [1]);
      await clock.settle(driver.write('aa01', [1], { response: false }));
      assert.deepEqual(acknowledged, [true, false]);
    });

    it('encodes by a Presentation Format, and writes descriptors', async () => {
      const descriptors = [{ uuid: 0x2904, value: bytes('0eff2f27010000') }, { uuid: 0x2901 }];
      const { driver, device } = await gadget([service(0xaa00, open(0xaa01, '', { descriptors }))]);
      await driver.write('aa01', -1.5);
      await driver.writeDescriptor('aa01', 'gatt.characteristic_user_description', [0x41]);
      assert.deepEqual(writesTo(device), ['aa01 f1ff', '2901 41']);
    });
  });

  describe('watching', () => {
    it('starts before connecting, and lasts through a lost link and a disconnect', async () => {
      const { driver, device, radio } = rig(GattDriver, new VirtualEnvironmentSensor({ interval: 0 }));
      const heard = [];
      driver.watch('temperature', (value, raw) => heard.push([value, toHex(raw)]));
      await driver.connect();
      device.set({ temperature: -5 });
      const { services } = driver.state;
      radio.drop();
      await clock.settle(stateWhere(driver, ({ status }) => status === 'connected'));
      device.set({ temperature: null });
      await driver.disconnect();
      await driver.connect();
      await driver.read('temperature');
      device.set({ temperature: 0 });
      assert.deepEqual(heard, [
        [-5, '0cfe'],
        [null, '0080'],
        [0, '0000'],
      ]);
      assert.equal(driver.state.services, services);
    });

    it('starts a watcher that is added at any moment of connecting', async () => {
      for (let delay = 0; delay < 90; delay += 10) {
        const { driver, device } = rig(GattDriver, new VirtualEnvironmentSensor({ interval: 0 }), {
          latency: 15,
        });
        void driver.connect();
        await clock.tick(delay);
        driver.watch('humidity', () => {});
        await clock.tick(500);
        assert.ok(device.isSubscribed('humidity'), `after ${delay} ms`);
      }
    });

    it('stops notifications, and the sensor’s timer, when the last watcher leaves', async () => {
      const { driver, device } = await connectedRig(GattDriver, new VirtualEnvironmentSensor());
      const heard = [];
      const stops = ['humidity', 0x2a6f].map((what) => driver.watch(what, () => heard.push(what)));
      driver.watch('temperature', assert.fail)();
      await clock.tick(1000);
      stops[0]();
      stops[0]();
      await clock.tick(1000);
      stops[1]();
      await clock.tick(0);
      assert.deepEqual(heard, ['humidity', 0x2a6f, 0x2a6f]);
      assert.deepEqual([device.isSubscribed('humidity'), device.isSubscribed('temperature')], [false, false]);
      assert.equal(clock.timers(), 0);
    });

    it('takes indications, and skips a malformed frame', async () => {
      const table = [service(0x1809, { uuid: 0x2a1c, properties: ['indicate'] })];
      const { driver, device } = await connectedRig(GattDriver, new VirtualDevice({ services: table }));
      const heard = [];
      driver.watch('temperature_measurement', ({ temperature }) => heard.push(temperature));
      await clock.tick(0);
      device.notify(0x2a1c, bytes('00'));
      device.notify(0x2a1c, bytes('006e0100ff'));
      assert.deepEqual([heard, driver.malformedFrames], [[36.6], 1]);
    });

    it('tells `onMalformed` of a refused frame, and not `onError`', async () => {
      const { driver, device } = await sensor();
      const heard = [];
      driver.watch('humidity', (value) => heard.push(value), {
        onMalformed: ({ code, message }) => heard.push(`${code} ${/It sent .*/.exec(message)}`),
        onError: () => heard.push('error'),
      });
      await clock.tick(0);
      for (const hex of ['3c28', '7c15']) device.notify(0x2a6f, bytes(hex));
      assert.deepEqual(heard, ['malformed It sent 3c 28, which is the text "<(".', 55]);
    });

    it('reports each failure once, and still connects', async () => {
      const { driver } = rig(GattDriver, new VirtualEnvironmentSensor({ interval: 0 }));
      const codes = [];
      for (const what of ['temprature', 'pressure', 'heart_rate_measurement'])
        driver.watch(what, assert.fail, { onError: ({ code }) => codes.push(code) });
      await driver.connect();
      await driver.read('uv_index').catch(() => {});
      await clock.tick(1000);
      assert.deepEqual(codes, ['invalid-value', 'not-permitted', 'not-found']);
    });

    it('gives up on a watcher that keeps taking the link down', async () => {
      const { driver, radio } = await sensor();
      const codes = [];
      radio.inject({ effect: 'drop', on: 'subscribe', uuid: 'humidity', times: Infinity });
      driver.watch('humidity', assert.fail, { onError: ({ code }) => codes.push(code) });
      await clock.tick(60_000);
      assert.deepEqual([driver.state.status, codes], ['connected', ['not-permitted']]);
    });

    it('follows a change of services', async () => {
      const kept = service(0xaa00, open(0xaa01));
      const { driver, device } = await gadget([kept]);
      const heard = [];
      for (const what of ['aa01', 'bb01'])
        driver.watch(what, (value) => heard.push(toHex(value)), { onError: ({ code }) => heard.push(code) });
      await clock.tick(0);
      for (const hex of ['01', '02']) {
        device.setServices([kept, service(0xbb00, open(0xbb01))]);
        await clock.tick(0);
        device.notify(0xbb01, bytes(hex));
      }
      device.notify(0xaa01, bytes('03'));
      assert.equal(driver.state.services.length, 2);
      device.setServices([kept]);
      await clock.tick(0);
      assert.deepEqual(heard, ['not-found', '01', '02', '03', 'not-found']);
      assert.deepEqual([driver.state.services.length, driver.state.status], [1, 'connected']);
    });

    it('finds a new service in a browser that does not announce it', async () => {
      const { driver, device } = await gadget([service(0xaa00)]);
      driver.device.dispatchEvent = () => true;
      device.setServices([service(0xbb00, open(0xbb01, '09'))]);
      await clock.tick(0);
      assert.deepEqual(await driver.read('bb01'), bytes('09'));
    });
  });

  it('works on a fake that can only look things up, and behind a proxy', async () => {
    const missing = () => Promise.reject(new DOMException('No such thing.', 'NotFoundError'));
    const characteristic = Object.assign(new EventTarget(), {
      readValue: async () => view('6608'),
      startNotifications: async () => {},
      stopNotifications: async () => {},
    });
    const found = { getCharacteristic: async (uuid) => (uuid === full('2a6e') ? characteristic : missing()) };
    const gatt = {
      connect: async () => gatt,
      disconnect() {},
      getPrimaryService: async (uuid) => (uuid === full('181a') ? found : missing()),
    };
    const bluetooth = { requestDevice: async () => Object.assign(new EventTarget(), { gatt }) };
    const driver = new Proxy(new GattDriver({ bluetooth }), {});
    const heard = [];
    driver.watch('temperature', (value) => heard.push(value));
    await driver.connect();
    heard.push(await driver.read('temperature'));
    characteristic.value = view('0100');
    characteristic.dispatchEvent(new Event('characteristicvaluechanged'));
    assert.deepEqual(heard, [21.5, 0.01]);
    await assert.rejects(driver.read('humidity'), { code: 'not-found' });
  });
});
