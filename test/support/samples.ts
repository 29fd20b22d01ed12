import { nextFrame } from '@open-wc/testing';
import { CandleDriver, GattDriver, GrillDriver, HeartRateDriver, RobotDriver } from '../../drivers/index.js';
import {
  VirtualCandle,
  VirtualEnvironmentSensor,
  VirtualGrill,
  VirtualHeartRate,
  VirtualRobot,
} from '../../drivers/virtual.js';
import { control, textOf } from './browser.js';
import { connectedRig } from './rig.js';

// None of these sends by itself, so that the tests can count timers and frames.
const candle = { driver: CandleDriver, device: () => new VirtualCandle() };
const grill = { driver: GrillDriver, device: () => new VirtualGrill({ probes: [41.5], interval: 0 }) };
const sensor = { driver: GattDriver, device: () => new VirtualEnvironmentSensor({ interval: 0 }) };

const says = (pattern) => (element) => pattern.test(textOf(element) ?? '');

/**
 * What the contract suite needs of each element: a driver and a device, and `shows`, which is true once the element
 * shows them. `set` holds properties for code to set, and `dragged` reads what a drag on its surface changes.
 */
export const SAMPLES = {
  'ble-connect': {
    ...candle,
    shows: (element) => element.matches(':state(connected)'),
    animate: ({ radio }) => radio.setConditions({ inRange: false }),
  },
  'ble-battery': { ...candle, shows: says(/\d.*%/), set: { low: 90 } },
  'ble-name': { ...candle, shows: says(/PLAYBULB|img/) },
  'candle-color-picker': {
    ...candle,
    worksAlone: true,
    shows: (element) => element.shadowRoot && control(element, 'White'),
    set: { value: '#123456', effect: 'flash' },
    animate: ({ driver }) => driver.setEffect('flash'),
    dragged: (element) => element.value,
  },
  'robot-pad': {
    driver: RobotDriver,
    device: () => new VirtualRobot(),
    shows: (element) => element.shadowRoot?.querySelector('button:enabled'),
    dragged: (element, { device }) => device.writes.length,
  },
  'probe-gauge': {
    ...grill,
    shows: says(/41/),
    set: { target: 80, unit: 'fahrenheit' },
    dragged: (element) => element.target,
  },
  'ble-chart': { ...grill, shows: says(/41/) },
  'heart-rate-monitor': {
    driver: HeartRateDriver,
    device: () => new VirtualHeartRate({ bpm: 77 }),
    prepare: ({ device }) => (device.paused = true),
    shows: says(/77/),
    set: { max: 100 },
  },
  'ble-value': {
    ...sensor,
    attributes: { characteristic: 'temperature' },
    wordless: true,
    shows: says(/\d.*°C/),
    set: { unit: 'fahrenheit' },
  },
  'ble-device-info': { ...candle, shows: says(/Mipow/) },
  'ble-scanner': {
    ...candle,
    attributes: { autostart: '' },
    showsValues: false,
    shows: says(/PLAYBULB/),
    set: { maxAge: 60 },
  },
  'ble-adapter': { ...candle, showsValues: false, shows: (element) => element.matches(':state(powered)') },
  'gatt-explorer': { ...sensor, shows: says(/181a/i) },
};

export async function start({ driver, device, prepare }) {
  const rig = await connectedRig(driver, device());
  prepare?.(rig);
  return rig;
}

export function create(tag, owner = document) {
  const element = owner.createElement(tag);
  for (const [name, value] of Object.entries(SAMPLES[tag].attributes ?? {}))
    element.setAttribute(name, value);
  return element;
}

export async function settled(element) {
  await element.updateComplete;
  await nextFrame();
  await element.updateComplete;
}

/** The controls that a person can see and use. */
export const controlsOf = (element) =>
  [...element.shadowRoot.querySelectorAll('button, input, select, textarea, summary, [tabindex="0"]')].filter(
    (node) => node.checkVisibility() && !node.matches(':disabled, [aria-disabled=true]'),
  );
