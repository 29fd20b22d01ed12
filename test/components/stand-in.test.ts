import { expect, fixture } from '@open-wc/testing';
import '../../components/index.js';
import { innerControl, isEnabled, statesOf } from '../support/board.js';
import { click, eventually, part, press, record, textOf } from '../support/browser.js';
import { allowSkippingTime } from '../support/skip-time.js';

const SERVICE = '19b10000-e8f2-537e-4f6c-d104768a1214';

describe('<ble-device simulate> with a service that the kit does not know', () => {
  let device, time, errors;

  async function mount(markup, attributes = `type="gatt" services="${SERVICE}"`) {
    const stage = await fixture(
      `<div><ble-device id="board" ${attributes} simulate>${markup}</ble-device></div>`,
    );
    errors = record(stage, 'ble-error');
    device = stage.firstElementChild;
    await device.updateComplete;
    await device.driver.connect();
    return [...device.children];
  }

  beforeEach(() => (time = allowSkippingTime()));
  afterEach(async () => {
    time.restore();
    expect(errors.map(({ detail }) => detail.error.message)).to.eql([]);
    await device.driver.disconnect();
  });

  const valueOf = async (element) => (await eventually(() => element.value !== undefined), element.value);

  /** What a characteristic holds over half a minute. */
  async function series(uuid, options) {
    const values = [];
    for (let step = 0; step < 15; step++) {
      values.push(await device.driver.read(uuid, options));
      time.skip(2000);
    }
    return values;
  }

  for (const [tag, attributes, low, high] of [
    ['ble-value', { format: 'number', unit: '°C' }, 15, 30],
    ['ble-value', { format: 'float32', unit: 'fahrenheit' }, 60, 85],
    ['ble-value', { format: 'uint24be', unit: 'hPa', scale: 0.01 }, 990, 1030],
    ['ble-value', { format: 'int16be', unit: '%', offset: 2, scale: 0.1 }, 0, 100],
    ['ble-value', { format: 'int8', unit: 'rpm' }, -128, 127],
    ['ble-chart', { format: 'float64', min: -1, max: 0 }, -1, 0],
    ['ble-chart', { format: 'uint8', min: 200, max: 400 }, 200, 255],
  ]) {
    it(`moves between ${low} and ${high} for ${JSON.stringify(attributes)}`, async () => {
      const written = Object.entries(attributes).map(([name, value]) => `${name}="${value}"`);
      await mount(`<${tag} characteristic="aa01" ${written.join(' ')}></${tag}>`);
      const { format, offset, scale } = attributes;
      const values = await series('aa01', { format, offset, scale });
      expect(values.filter((value) => !(value >= low && value <= high))).to.eql([]);
      expect(new Set(values).size).to.be.above(3);
    });
  }

  for (const service of ['ffe0', 'ffd5', 'fff0', '181a']) {
    it(`serves a board whose service, ${service}, a known device has too`, async () => {
      const [element] = await mount(
        '<ble-value characteristic="aa01" format="uint16"></ble-value>',
        `type="gatt" services="${service}"`,
      );
      expect(await valueOf(element)).to.be.a('number');
    });
  }

  it('does not take an HM-10’s page for a SensorTag’s, whose keys have the same UUIDs', async () => {
    const [element] = await mount(
      '<ble-value characteristic="ffe1" format="text"></ble-value>',
      'type="gatt" services="ffe0"',
    );
    expect(await valueOf(element)).to.match(/^Hello/);
  });

  for (const [service, uuid, field, value] of [
    ['1809', '2a1c', 'temperature', 36.8],
    ['1818', '2a63', 'power', 160],
    ['1816', '2a5b', 'crank.count', 0],
  ]) {
    it(`makes up a true frame of ${uuid}`, async () => {
      await mount(`<ble-value characteristic="${uuid}"></ble-value>`, `type="gatt" services="${service}"`);
      expect(await device.driver.read(uuid))
        .to.have.nested.property(field)
        .that.is.closeTo(value, 9);
    });
  }

  it('makes frames that every tag can read: bytes that could be digits, and hex at an offset', async () => {
    const percent = 'characteristic="aa01" format="uint8" unit="%"';
    await mount(`<ble-value ${percent}></ble-value><ble-value ${percent} offset="1"></ble-value>
      <ble-value characteristic="aa02" format="hex" offset="6"></ble-value>`);
    expect((await series('aa01', { format: 'uint8' })).length).to.equal(15);
    expect(await device.driver.read('aa02', { format: 'hex', offset: 6 })).to.equal('00');
  });

  it('notifies, and gives each other format something of its kind', async () => {
    const tags = ['text', 'bool', 'hex', 'numbers', 'json'].map(
      (format, index) => `<ble-value characteristic="aa0${index}" format="${format}"></ble-value>`,
    );
    const elements = await mount(tags.join(''));
    const values = await Promise.all(elements.map(valueOf));
    expect(values.map((value) => value.constructor.name)).to.eql([
      'String',
      'Boolean',
      'String',
      'Array',
      'Array',
    ]);
    time.skip(1000);
    await eventually(() => elements[0].value !== values[0]);
  });

  it('puts the fields and offsets of several tags in one frame', async () => {
    const elements = await mount(`
      <ble-value characteristic="aa01" format="json" field="room.temp"></ble-value>
      <ble-value characteristic="aa01" format="json" field="list.1" unit="V"></ble-value>
      <ble-value characteristic="aa02" format="numbers" field="hum"></ble-value>
      <ble-value characteristic="aa02" format="numbers" field="temp"></ble-value>
      <ble-value characteristic="aa03" format="int16" offset="0" scale="0.01" unit="°C"></ble-value>
      <ble-value characteristic="aa03" format="float32" offset="2" unit="hPa"></ble-value>
      <ble-value characteristic="temperature"></ble-value>`);
    const values = await Promise.all(elements.map(valueOf));
    for (const [index, about] of [22, 3.2, 50, 22, 22, 1013, 22].entries()) {
      expect(values[index], elements[index].outerHTML).to.be.closeTo(about, about / 4);
    }
  });

  it('reads back what the controls write', async () => {
    const [led, fan, shown] = await mount(`
      <ble-switch characteristic="aa01"></ble-switch>
      <ble-slider characteristic="aa02" format="uint16" min="10" max="1000"></ble-slider>
      <ble-value characteristic="aa02" format="uint16"></ble-value>`);
    await eventually(() => statesOf(led) === '' && shown.value === 10 && isEnabled(fan));
    await click(innerControl(led));
    fan.focus();
    await press('End');
    await eventually(() => statesOf(led) === 'checked' && shown.value === 1000);
    expect(await series('aa02', { format: 'uint16' })).to.eql(Array(15).fill(1000));
  });

  it('serves a tag that is added later, in a shadow root, with `for`, and keeps the link', async () => {
    const [first] = await mount('<ble-value characteristic="aa01" format="uint8"></ble-value>');
    await valueOf(first);
    const statuses = new Set();
    device.driver.subscribe(({ status }) => statuses.add(status));
    const root = device.parentElement
      .appendChild(document.createElement('div'))
      .attachShadow({ mode: 'open' });
    root.innerHTML = `<ble-value for="board" characteristic="aa02" format="number"></ble-value>
      <ble-button for="board" characteristic="aa03" value="7"></ble-button>`;
    expect(await valueOf(root.firstElementChild)).to.be.a('number');
    await eventually(() => isEnabled(root.lastElementChild));
    root.lastElementChild.click();
    expect(await device.driver.read('aa03', { format: 'uint8' })).to.equal(7);
    await eventually(() => statesOf(first) === '');
    expect([...statuses]).to.eql(['connected']);
  });

  it('follows a tag whose format changes', async () => {
    const [element] = await mount('<ble-value characteristic="aa01" format="uint8"></ble-value>');
    await valueOf(element);
    element.format = 'text';
    await eventually(() => textOf(part(element, 'value')).startsWith('Hello'));
  });

  for (const [attributes, name, tag] of [
    ['type="candle" services="aa00"', 'PLAYBULB', '<ble-value field="color"></ble-value>'],
    [
      'services="environmental_sensing aa00"',
      'Room Sensor',
      '<ble-value characteristic="humidity"></ble-value>',
    ],
    ['services="aa00" name-prefix="ESP32"', 'ESP32', '<ble-value field="battery"></ble-value>'],
  ]) {
    it(`keeps the rest of the device with ${attributes}`, async () => {
      const elements = await mount(
        `${tag}<ble-value characteristic="aa01" format="uint8"></ble-value>`,
        attributes,
      );
      await Promise.all(elements.map(valueOf));
      expect(device.driver.state.name).to.contain(name);
    });
  }
});
