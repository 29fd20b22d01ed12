/// <reference types="web-bluetooth" preserve="true" />
import { toUuid } from '../../core/uuid.js';
import { strictUuid } from './uuids.js';

const MAX_ALIAS = 0xffffffff;

/** The standard `BluetoothUUID`, for where there is none. */
export const BluetoothUUID = {
  getService: (name: BluetoothServiceUUID): string => strictUuid('Service', name),
  getCharacteristic: (name: BluetoothCharacteristicUUID): string => strictUuid('Characteristic', name),
  getDescriptor: (name: BluetoothDescriptorUUID): string => strictUuid('Descriptor', name),

  canonicalUUID(alias: number | string): string {
    const number = Math.trunc(Number(alias));
    if (number >= 0 && number <= MAX_ALIAS) return toUuid(number);
    throw new TypeError("Value is outside the 'unsigned long' value range.");
  },
};

/** Defines a property, since assigning to a browser's own does nothing. Returns a function that puts it back. */
function replaceProperty(target: object, name: string, value: unknown): () => void {
  const original = Object.getOwnPropertyDescriptor(target, name);
  Object.defineProperty(target, name, { value, configurable: true, enumerable: true, writable: true });
  return () => {
    if (original) Object.defineProperty(target, name, original);
    else Reflect.deleteProperty(target, name);
  };
}

function replaceGlobals(bluetooth: Bluetooth): () => void {
  const restorers = [replaceProperty(globalThis, 'BluetoothUUID', BluetoothUUID)];
  // Node 20 has no navigator.
  if (!globalThis.navigator) restorers.push(replaceProperty(globalThis, 'navigator', {}));
  restorers.push(replaceProperty(navigator, 'bluetooth', bluetooth));
  return () => {
    for (const restore of restorers) restore();
  };
}

/** Those that have not been undone. They can be undone in any order, and the latest one counts. */
const installations = new Set<{ readonly bluetooth: Bluetooth }>();
let restoreGlobals: (() => void) | undefined;

function installLatest() {
  restoreGlobals?.();
  const latest = [...installations].at(-1);
  restoreGlobals = latest && replaceGlobals(latest.bluetooth);
}

/**
 * Makes `bluetooth` the `navigator.bluetooth` of this page or process, in place of any that it has, and sets
 * `BluetoothUUID`. Returns a function that undoes both.
 */
export function installBluetooth(bluetooth: Bluetooth): () => void {
  if (typeof bluetooth?.requestDevice !== 'function') {
    throw new TypeError('installBluetooth() takes a Bluetooth object, such as createBluetooth(radio).');
  }
  const installation = { bluetooth };
  installations.add(installation);
  installLatest();
  return () => {
    if (installations.delete(installation)) installLatest();
  };
}
