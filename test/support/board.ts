import { fixture } from '@open-wc/testing';
import { toHex } from '../../drivers/core/bytes.js';
import { GattDriver } from '../../drivers/devices/gatt/driver.js';
import { VirtualDevice } from '../../drivers/radios/virtual-device.js';
import { eventually } from './browser.js';
import { bytes, connectedRig, fakeDriver } from './rig.js';

/** A maker's board with one characteristic, aa01. */
export function board(properties = ['read', 'write', 'notify'], value = '00', handlers = {}) {
  const characteristic = { uuid: 0xaa01, properties, value: bytes(value), ...handlers };
  return new VirtualDevice({
    advertisement: { services: [0xaa00] },
    services: [{ uuid: 0xaa00, characteristics: [characteristic] }],
  });
}

export class BoardDriver extends GattDriver {
  constructor(options) {
    super({ ...options, services: ['aa00'] });
  }
}

/** For a control's contract sample. */
export const onBoard = { driver: BoardDriver, device: () => board() };

export const innerControl = (element) => element.shadowRoot?.querySelector('button, input');
export const isEnabled = (element) => innerControl(element)?.matches(':enabled');
export const statesOf = (element) => [...element.internals.states].sort().join(' ');
/** What a device has received, in hex. */
export const received = (device) => device.writes.map(({ value }) => toHex(value));

/** Gives the controls in the markup a driver, and waits until they can be used. */
export async function mountOn(driver, markup) {
  const stage = await fixture(`<div>${markup}</div>`);
  const elements = [...stage.querySelectorAll('ble-switch, ble-slider, ble-button')];
  for (const element of elements) element.driver = driver;
  await eventually(() => elements.every(isEnabled), 'never usable');
  return { stage, elements, element: elements[0] };
}

/** Call it in a `describe`. It gives a function that mounts markup on a connected device. */
export function useBoard() {
  let rig;
  afterEach(() => rig?.driver.disconnect());
  return async (markup, device = board(), Driver = BoardDriver) => {
    rig = await connectedRig(Driver, device);
    return { ...rig, ...(await mountOn(rig.driver, markup)) };
  };
}

/** A driver that has only `send`, and keeps the `lines` that it is given. */
export function lineDriver() {
  const lines = [];
  return fakeDriver({}, { lines, send: async (line) => lines.push(line) });
}

/** Write handlers for `board` that hold each write until `open()`. `arrived` counts those that have come. */
export function slowWrites() {
  const { promise, resolve } = Promise.withResolvers();
  const gate = { arrived: 0, open: resolve, handlers: { write: () => (gate.arrived++, promise) } };
  return gate;
}
