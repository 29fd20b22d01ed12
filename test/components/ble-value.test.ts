import { aTimeout, expect, fixture, html } from '@open-wc/testing';
import '../../components/ble-value/define.js';
import { defineCharacteristic } from '../../drivers/core/characteristic.js';
import { CandleDriver } from '../../drivers/devices/candle/driver.js';
import { VirtualCandle } from '../../drivers/devices/candle/virtual.js';
import { GattDriver } from '../../drivers/devices/gatt/driver.js';
import { VirtualEnvironmentSensor } from '../../drivers/devices/gatt/virtual.js';
import { VirtualDevice } from '../../drivers/radios/virtual/index.js';
import { eventually, part, record, textOf } from '../support/browser.js';
import { bytes, connectedRig, fakeDriver } from '../support/rig.js';
import { allowSkippingTime } from '../support/skip-time.js';

async function mount(driver, properties) {
  const element = await fixture(html`<ble-value .driver=${driver}></ble-value>`);
  await Object.assign(element, properties).updateComplete;
  return element;
}

const shows = (element, text) => eventually(() => textOf(element) === text, `never showed "${text}"`);

describe('<ble-value>', () => {
  let rig;
  const connect = async (device = new VirtualEnvironmentSensor({ interval: 0 }), Driver = GattDriver) =>
    (rig = await connectedRig(Driver, device));
  afterEach(() => rig?.driver.disconnect());

  const state = {
    probes: [21.55, null],
    battery: 0,
    current: 0.0042,
    tiny: -4.639935e-35,
    contact: false,
    name: '<b>Tag</b>',
    motion: { gyro: { x: 1, y: -2 } },
  };
  const fields = [
    [{ field: 'probes.0' }, '21.55°C'],
    [{ field: 'probes.0', unit: 'fahrenheit', digits: 0 }, '71°F'],
    [{ field: 'probes.0', lang: 'de', label: 'Braten' }, 'Braten 21,55 °C'],
    [{ field: 'current', unit: 'pA' }, '0.0042 pA'],
    [
      { field: 'battery', scale: 0.1 },
      '0% format, offset and scale are for a characteristic. Name one, or remove them.',
    ],
    [{ field: 'probes.0', unit: 'hPa' }, '21.55°C A value in °C cannot be shown in "hPa".'],
    [
      { field: 'probes.0', digits: -1 },
      '21.55°C digits="-1" is not understood. Use a whole number from 0 to 20.',
    ],
    [{ field: 'probes.0', digits: '১', unit: 'ºF' }, '70.8°F'],
    [{ field: 'probes.0', lang: 'de_DE' }, '21,55 °C'],
    [{ field: 'tiny' }, '-4.64E-35'],
    [{ field: 'probes.1' }, '–'],
    [{ field: 'probes' }, '21.55°C, –'],
    [{ field: 'battery' }, '0%'],
    [{ field: 'current', unit: 'A' }, '0.0042 A'],
    [{ field: 'contact' }, 'No'],
    [{ field: 'name' }, '<b>Tag</b>'],
    [{ field: 'motion.gyro' }, 'x: 1 °/s, y: -2 °/s'],
    [{}, '–'],
  ];
  for (const [properties, text] of fields)
    it(`shows ${JSON.stringify(properties)} as ${text}`, async () =>
      shows(await mount(fakeDriver(state), properties), text));

  it('fires once for each change of its own field, and marks an old value', async () => {
    const driver = fakeDriver({ bpm: 60 });
    const element = await mount(driver, { field: 'bpm' });
    const events = record(element, 'ble-value-change');
    for (const patch of [{ name: 'News' }, { bpm: 61 }, { bpm: 62 }, { status: 'reconnecting' }])
      driver.set(patch);
    await shows(element, '62 bpm Last known');
    expect(events.map(({ detail }) => detail.value)).to.eql([61, 62]);
  });

  it('reads a characteristic, follows it through a lost link, and lets go when removed', async () => {
    const { driver, device, radio } = await connect();
    const element = await mount(driver, { characteristic: 'temperature' });
    await shows(element, '21.5°C');
    device.set({ temperature: -3 });
    await shows(element, '-3°C');
    radio.setConditions({ inRange: false });
    await eventually(() => /^-3°C Last known · \d+ sec. ago$/.test(textOf(element)));
    device.set({ temperature: 4 });
    radio.heal();
    await shows(element, '4°C');
    device.set({ temperature: null });
    await shows(element, '–');
    element.remove();
    await eventually(() => !device.isSubscribed('temperature'));
  });

  it('never shows one characteristic’s value as another’s', async () => {
    const { driver, device } = await connect();
    const element = await mount(driver, { characteristic: 'temperature' });
    await shows(element, '21.5°C');
    element.characteristic = 'humidity';
    await element.updateComplete;
    expect(textOf(element)).not.to.contain('21.5');
    await shows(element, '48%');
    expect(device.isSubscribed('temperature')).to.equal(false);
  });

  it('polls what cannot notify, and marks the value while reads fail', async () => {
    const { driver, device, radio } = await connect();
    const element = await mount(driver, { characteristic: 'pressure', unit: 'hPa', poll: 100 });
    const errors = record(element, 'ble-error');
    await shows(element, '1,013.25 hPa');
    const mend = radio.inject({ effect: 'fail', on: 'read', times: Infinity });
    await eventually(() => element.matches(':state(stale)') && part(element, 'error'));
    await aTimeout(300);
    device.set({ pressure: 99_000 });
    mend();
    await shows(element, '990 hPa');
    expect(errors).to.have.length(1);
  });

  it('polls where the browser refuses to subscribe', async () => {
    const { driver, device, radio } = await connect();
    radio.inject({ effect: 'fail', on: 'subscribe', times: Infinity });
    const element = await mount(driver, { characteristic: 'humidity', poll: 100 });
    await shows(element, '48%');
    device.set({ humidity: 50 });
    await shows(element, '50%');
  });

  it('takes a Presentation Format, a definition, and a field of a structured value', async () => {
    const sensor = new VirtualEnvironmentSensor({ interval: 0 });
    const { driver } = await connect(sensor);
    await shows(await mount(driver, { characteristic: 'b1e00001-5e45-4c8a-9d0b-6f1c2a7e3d54' }), '24°C');
    const characteristic = defineCharacteristic({
      service: 0x181a,
      uuid: 0x2a6e,
      decode: (view) => view.getUint8(1),
    });
    await shows(await mount(driver, { characteristic }), '8');
    await driver.disconnect();

    const services = [{ uuid: 0x180d, characteristics: [{ uuid: 0x2a37, properties: ['notify'] }] }];
    const strap = await connect(new VirtualDevice({ services }));
    const pulse = await mount(strap.driver, { characteristic: 'heart_rate_measurement' });
    const energy = await mount(strap.driver, { characteristic: 'heart_rate_measurement', field: 'energy' });
    await eventually(() => (strap.device.notify(0x2a37, bytes('08480500')), energy.value));
    await shows(pulse, '72 bpm');
    await shows(energy, '5 kJ');
  });

  it('reads a characteristic under another kind of driver', async () => {
    const { driver } = await connect(new VirtualCandle(), CandleDriver);
    await shows(await mount(driver, { characteristic: 'fffc' }), '00 ff 88 00');
  });

  describe('on a characteristic that only notifies', () => {
    async function mountOn(uuid, properties, more = {}) {
      const services = [{ uuid: 0x181a, characteristics: [{ uuid, properties }] }];
      const { driver, device } = await connect(new VirtualDevice({ services }));
      const element = await mount(driver, { characteristic: uuid.toString(16), ...more });
      await eventually(() => device.isSubscribed(uuid));
      return { element, send: (hex) => device.notify(uuid, bytes(hex)) };
    }

    it('is stale, with the reason, while frames are refused', async () => {
      const { element, send } = await mountOn(0x2a6f, ['notify']);
      send('7c 15');
      await shows(element, '55%');
      send('3c 28');
      await eventually(() => /^55% Last known.*It sent 3c 28/.test(textOf(element)));
      send('7c 15');
      await shows(element, '55%');
    });

    it('says what frames look like when none has been good', async () => {
      const { element, send } = await mountOn(0x2a6f, ['notify']);
      send('34 35 2e 30 30');
      await eventually(() => /^–.*format.*"45.00"/.test(textOf(element)));
      expect(element.matches(':state(unknown)')).to.equal(true);
    });

    it('ages only with `stale-after`', async () => {
      const time = allowSkippingTime();
      try {
        const { element, send } = await mountOn(0x2a6f, ['notify']);
        send('7c 15');
        await shows(element, '55%');
        time.skip(3_600_000);
        element.label = 'Cellar';
        await shows(element, 'Cellar 55%');
        element.setAttribute('stale-after', '60000');
        await shows(element, 'Cellar 55% Last known · 1 hr. ago');
        send('7c 15');
        await shows(element, 'Cellar 55%');
        time.skip(60_000);
        await shows(element, 'Cellar 55% Last known · 1 min. ago');
      } finally {
        time.restore();
      }
    });

    it('shows a stored measurement with its own time, and fires for each', async () => {
      const { element, send } = await mountOn(0x2a9d, ['indicate']);
      const events = record(element, 'ble-value-change');
      send('02 b8 41 e4 07 08 1b 04 39 01');
      send('02 b8 41 e4 07 08 1c 04 39 01');
      await shows(element, '84.12 kg Last known · Measured Aug 28, 2020, 4:57 AM');
      const days = events.map(({ detail }) => new Date(detail.measuredAt).getDate());
      expect(days).to.eql([27, 28]);
    });
  });

  it('says what is wrong with a name or a driver', async () => {
    const misspelled = await mount((await connect()).driver, { characteristic: 'temprature' });
    await eventually(() => textOf(misspelled).includes('Did you mean "temperature"'));
    const unable = await mount(fakeDriver({}), { characteristic: 'temperature' });
    await eventually(() => textOf(unable).includes('cannot read characteristics'));
  });

  it('ages a pulse that it follows as a characteristic, as the monitor does', async () => {
    const time = allowSkippingTime();
    try {
      const characteristics = [{ uuid: 0x2a37, properties: ['notify'] }];
      const { driver, device } = await connect(
        new VirtualDevice({ services: [{ uuid: 0x180d, characteristics }] }),
      );
      const element = await mount(driver, { characteristic: 'heart_rate_measurement' });
      await eventually(() => (device.notify(0x2a37, [0, 72]), /72/.test(textOf(element))));
      time.skip(6000);
      await eventually(() => element.matches(':state(stale)'));
    } finally {
      time.restore();
    }
  });
});
