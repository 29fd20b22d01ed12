import type { RememberedDevice } from '../radio.js';

const KEY = 'ble-elements:capacitor-devices';
const VERSION = 1;
const DEVICES_KEPT = 200;

function isDevice(value: unknown): value is RememberedDevice {
  const { id, name, services = [] } = Object(value) as Record<string, unknown>;
  const hasServices = Array.isArray(services) && services.every((uuid) => typeof uuid === 'string');
  return typeof id === 'string' && (name === undefined || typeof name === 'string') && hasServices;
}

/** The devices that were chosen in this app, oldest first. */
export function loadDevices(): RememberedDevice[] {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? '{}') as Record<string, unknown>;
    return stored.version === VERSION && Array.isArray(stored.devices) ? stored.devices.filter(isDevice) : [];
  } catch {
    // There is no storage, or it holds something else.
    return [];
  }
}

export function saveDevices(devices: readonly RememberedDevice[]): void {
  localStorage.setItem(KEY, JSON.stringify({ version: VERSION, devices: devices.slice(-DEVICES_KEPT) }));
}
