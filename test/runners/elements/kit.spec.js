/* global expect */
// One file for Vitest and for Jest. There is no set-up: whatever the DOM lacks, the kit must do without.
import { CandleDriver, uartTextDecoder } from 'ble-elements';
import { createBluetooth, installBluetooth, VirtualCandle, VirtualRadio } from 'ble-elements/virtual';
// Written by runners.test.ts, from the manifest and the list of device types.
import { tags, types } from './derived.js';

const PATIENCE = 60_000;
const problems = [];
const consoleError = console.error;
const note = (problem) => problems.push(String(problem?.stack ?? problem));

beforeEach(() => {
  console.error = note;
  window.onerror = note;
});

afterEach(async () => {
  for (const device of document.querySelectorAll('ble-device')) await device.driver?.disconnect();
  document.body.replaceChildren();
  console.error = consoleError;
  expect(problems.splice(0)).toEqual([]);
});

const $ = (selector) => document.querySelector(selector);

function textOf(element) {
  const shown = [...element.shadowRoot.children].filter(({ localName }) => localName !== 'style');
  return shown
    .map((child) => child.textContent)
    .join(' ')
    .replace(/\s+/g, ' ');
}

async function until(test) {
  for (const end = Date.now() + PATIENCE / 3; !test() && !problems.length && Date.now() < end;) {
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

async function shows(selector, pattern) {
  await until(() => pattern.test(textOf($(selector))));
  expect(textOf($(selector))).toMatch(pattern);
}

async function settled() {
  for (const element of document.querySelectorAll(tags.join())) await element.updateComplete;
}

async function mount(html) {
  document.body.innerHTML = html;
  await settled();
}

function button(selector, name) {
  const buttons = [...$(selector).shadowRoot.querySelectorAll('button')];
  return buttons.find((one) => (one.getAttribute('aria-label') ?? one.textContent).trim() === name);
}

async function connect() {
  await until(() => button('ble-connect', 'Connect')?.disabled === false);
  button('ble-connect', 'Connect').click();
  await until(() => $('ble-device').driver.state.status === 'connected');
  expect($('ble-device').driver.state.status).toBe('connected');
  await settled();
}

const simulated = (type, content) =>
  `<ble-device type="${type}" simulate keep-awake><ble-connect></ble-connect>${content}</ble-device>`;

/** An element that could not load its body has a notice and nothing else. */
const hasBody = (tag) =>
  $(tag).shadowRoot.querySelector(':not(style, [part=error], [part=error] *)') !== null;

test.each(tags)(
  '<%s> mounts alone, with no driver',
  async (tag) => {
    await mount(`<${tag}></${tag}>`);
    expect($(tag)).toBeInstanceOf(customElements.get(tag));
    expect(textOf($(tag))).not.toMatch(/load/i);
  },
  PATIENCE,
);

test.each(types)(
  'a simulated %s connects, and its state shows',
  async (type) => {
    await mount(simulated(type, '<ble-value field="name"></ble-value>'));
    await connect();
    const [{ name }] = $('ble-device').simulator.devices;
    await shows('ble-value', new RegExp(name.trim().replace(/\W/g, '.')));
  },
  PATIENCE,
);

test.each(['candle', 'grill', 'robot', 'uart'])(
  'every element draws a simulated %s',
  async (type) => {
    const others = tags.filter((tag) => tag !== 'ble-device' && tag !== 'ble-connect');
    await mount(simulated(type, others.map((tag) => `<${tag} field="status"></${tag}>`).join('')));
    await connect();
    await shows('ble-connect', /Connected/);
    expect(others.filter((tag) => !hasBody(tag))).toEqual([]);
  },
  PATIENCE,
);

test.each([
  ['candle', '<ble-battery></ble-battery>', /82%/],
  ['candle', '<ble-device-info></ble-device-info>', /Mipow/i],
  ['candle', '<ble-scanner autostart></ble-scanner>', /PLAYBULB/],
  ['candle', '<ble-adapter></ble-adapter>', /PLAYBULB/],
  ['candle', '<gatt-explorer></gatt-explorer>', /Battery/i],
  ['grill', '<probe-gauge></probe-gauge>', /\d+\.\d/],
  ['grill', '<ble-chart></ble-chart>', /\d\s?°/],
  ['grill', '<ble-chart persist="cook"></ble-chart>', /\d\s?°/],
  ['grill', '<probe-gauge persist="cook" notify></probe-gauge>', /\d+\.\d/],
  ['uart', '<ble-chart field="values"></ble-chart>', /\d/],
  ['uart', '<ble-terminal></ble-terminal>', /temp:\d/],
  ['heart-rate', '<heart-rate-monitor></heart-rate-monitor>', /\d\d/],
  ['gatt', '<ble-value characteristic="temperature"></ble-value>', /\d\s?°C/],
])(
  'a %s shows its values in %s',
  async (type, html, pattern) => {
    await mount(simulated(type, html));
    await connect();
    await shows('ble-device > :last-child', pattern);
  },
  PATIENCE,
);

test(
  'the picker writes a colour from inside a form, and is valid',
  async () => {
    await mount(
      `<form>${simulated('candle', '<candle-color-picker name="color"></candle-color-picker>')}</form>`,
    );
    await connect();
    const picker = $('candle-color-picker');
    const [candle] = $('ble-device').simulator.devices;
    button('candle-color-picker', 'Red').click();
    await until(() => candle.light.green === 0);
    expect([picker.value, candle.light.green, picker.checkValidity()]).toEqual(['#ff0000', 0, true]);
    expect(picker.form).toBe($('form'));
  },
  PATIENCE,
);

test(
  'a switch and a slider read their characteristics',
  async () => {
    await mount(`<ble-device type="gatt" services="ab00" simulate>
    <ble-connect></ble-connect>
    <ble-switch characteristic="ab01" label="LED"></ble-switch>
    <ble-slider characteristic="ab02" label="Fan" value="40"></ble-slider>
  </ble-device>`);
    await connect();
    await shows('ble-switch', /LED Off/);
    await shows('ble-slider', /Fan 40/);
  },
  PATIENCE,
);

test(
  'a switch and a button send their lines, and a switch takes a custom validity',
  async () => {
    await mount(simulated('uart', '<ble-switch on="on"></ble-switch><ble-button value="go">Go</ble-button>'));
    await connect();
    const [{ writes }] = $('ble-device').simulator.devices;
    for (const tag of ['ble-switch', 'ble-button']) $(tag).shadowRoot.querySelector('button').click();
    await until(() => writes.length === 2);
    expect(writes.map(({ value }) => String.fromCharCode(...value))).toEqual(['on\n', 'go\n']);
    $('ble-switch').setCustomValidity('Not now');
    expect([$('ble-switch').checkValidity(), $('ble-switch').validationMessage]).toEqual([false, 'Not now']);
  },
  PATIENCE,
);

test(
  'an installed Bluetooth serves a page that does not simulate, and text goes both ways',
  async () => {
    const candle = new VirtualCandle();
    const undo = installBluetooth(createBluetooth(new VirtualRadio([candle])));
    await mount('<ble-device type="candle"><ble-connect></ble-connect></ble-device>');
    await connect();
    expect($('ble-device').driver).toBeInstanceOf(CandleDriver);
    await $('ble-device').driver.setName('Büro ☀');
    expect(candle.name).toBe('Büro ☀');
    expect([[0xe2, 0x98], [0x80]].map(uartTextDecoder())).toEqual(['', '☀']);
    undo();
    expect(navigator.bluetooth).toBeUndefined();
  },
  PATIENCE,
);

test(
  'an error on the radio keeps its code',
  async () => {
    await mount(simulated('candle', ''));
    const { driver, simulator } = $('ble-device');
    simulator.powered = false;
    await expect(driver.connect()).rejects.toMatchObject({ code: 'no-adapter' });
    await shows('ble-connect', /Bluetooth is off/);
  },
  PATIENCE,
);
