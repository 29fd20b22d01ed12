import { nextFrame } from '@open-wc/testing';
import { BleError, CandleDriver, GattDriver, GrillDriver } from '../../drivers/index.js';
import { VirtualCandle, VirtualEnvironmentSensor, VirtualGrill } from '../../drivers/virtual.js';
import { click, control, textOf } from './browser.js';
import { connectedRig } from './rig.js';

/** What the contract suite needs to know of an element. It is the default export of test/components/samples/<tag>.ts. */
export interface Sample {
  /** The driver's class. */
  driver;
  /** Makes the virtual device. */
  device: () => unknown;
  /** Runs once the driver is connected. */
  prepare?: (rig) => unknown;
  /** Attributes that the element needs to show anything. */
  attributes?: Record<string, string>;
  /** Truthy once the element shows the device. */
  shows: (element) => unknown;
  /**
   * Each way that text from a device, a user or the page reaches the element, by what it is. A function is given the
   * rig, with the mounted `element`, and makes it show `text`.
   */
  texts?: Record<string, (rig, text: string) => unknown>;
  /** Properties for code to set, which must fire no event and write nothing. */
  set?: object;
  /** Brings on whatever the element animates. */
  animate?: (rig) => unknown;
  /** Reads what a drag on the `surface` part changes. */
  dragged?: (element, rig) => unknown;
  /** Starts a write as a person would. */
  write?: (element) => unknown;
  /** The notifications that it shows, with any fields of the sample that must differ for it to show them. */
  frames?: Partial<Sample> & {
    uuid: number | string;
    /** A frame that decodes, and one that does not, in hex with spaces. */
    good: string;
    bad: string;
    /** For a streamed value, the ms after which it is overdue. */
    staleAfter?: number;
  };
  /** Its controls work with no driver. */
  worksAlone?: boolean;
  /** It shows no words to translate while the link is up. */
  wordless?: boolean;
  /** False if it shows nothing that goes stale with the link. */
  showsValues?: boolean;
}

// None of these sends by itself, so that the tests can count timers and frames.
export const candle = { driver: CandleDriver, device: () => new VirtualCandle() };
export const grill = { driver: GrillDriver, device: () => new VirtualGrill({ probes: [41.5], interval: 0 }) };
export const sensor = { driver: GattDriver, device: () => new VirtualEnvironmentSensor({ interval: 0 }) };

export const grillFrames = {
  uuid: 0xffb2,
  good: '55 00 01 9f ff ff ff ff ff ff ff ff ff ff',
  bad: '55 00 01',
  staleAfter: 15_000,
};

export const says = (pattern) => (element) => pattern.test(textOf(element) ?? '');

// Common entries for `texts`.
export const asName = ({ driver }, name) => driver.update({ name });
export const asLabel = ({ element }, label) => Object.assign(element, { label });

/** Makes a method of the driver fail with the text, and clicks the button that calls it. */
export function asFailureOf(method, button) {
  return ({ driver, element }, text) => {
    driver[method] = () => Promise.reject(new BleError('unknown', text));
    return click(control(element, button));
  };
}

export async function start({ driver, device, prepare }) {
  const rig = await connectedRig(driver, device());
  prepare?.(rig);
  return rig;
}

export function createElement(tag, { attributes = {} }, owner = document) {
  const element = owner.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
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
