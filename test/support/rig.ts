import { toHex } from '../../drivers/core/bytes.js';
import { createBluetooth, VirtualRadio } from '../../drivers/radios/virtual/index.js';

/** A driver and a virtual device on a radio of their own. It runs in Node and in a browser. */
export function rig(DriverClass, device, { latency = 0, quirks = {}, ...options } = {}) {
  const radio = new VirtualRadio([device], { latency, quirks });
  const bluetooth = createBluetooth(radio);
  return { radio, bluetooth, device, driver: new DriverClass({ bluetooth, ...options }) };
}

export async function connectedRig(...args: Parameters<typeof rig>) {
  const made = rig(...args);
  await made.driver.connect();
  return made;
}

/** What a device received, such as "fffc 00ff0000". */
export const writesTo = (device) =>
  device.writes.map(({ uuid, value }) => `${uuid.slice(4, 8)} ${toHex(value)}`);

export const bytes = (hex) => Uint8Array.from(hex.match(/[\da-f]{2}/gi) ?? [], (pair) => parseInt(pair, 16));

export const view = (hex) => new DataView(bytes(hex).buffer);

/** Resolves with the driver's first state, from now on, that passes the test. */
export const stateWhere = (driver, test) =>
  new Promise((resolve) => {
    const stop = driver.subscribe((state) => {
      if (!test(state)) return;
      resolve(state);
      queueMicrotask(() => stop());
    });
  });

/** The least that an element needs of a driver, with `set` to change its state. */
export function fakeDriver(state, methods = {}) {
  const listeners = new Set();
  const driver = {
    state: { status: 'connected', ...state },
    listeners,
    subscribe(listener) {
      listeners.add(listener);
      listener(driver.state);
      return () => listeners.delete(listener);
    },
    set(patch) {
      driver.state = { ...driver.state, ...patch };
      for (const listener of [...listeners]) listener(driver.state);
    },
    ...methods,
  };
  return driver;
}
