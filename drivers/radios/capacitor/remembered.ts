import type { RememberedDevice } from '../radio.js';

const KEY = 'ble-elements:capacitor-devices';
const VERSION = 1;
const DEVICES_KEPT = 200;

function isDevice(value: unknown): value is RememberedDevice {
  const { id, name, services = [] } = Object(value) as Record<string, unknown>;
  const hasServices = Array.isArray(services) && services.every((uuid) => typeof uuid === 'string');
  return typeof id === 'string' && (name === undefined || typeof name === 'string') && hasServices;
}

function loadRecord(): Record<string, unknown> {
  try {
    return Object(JSON.parse(localStorage.getItem(KEY) ?? '{}')) as Record<string, unknown>;
  } catch {
    // There is no storage, or it holds something else.
    return {};
  }
}

/** The devices that were chosen in this app, oldest first. */
export function loadDevices(): RememberedDevice[] {
  const { version, devices } = loadRecord();
  return version === VERSION && Array.isArray(devices) ? devices.filter(isDevice) : [];
}

/** Leaves the record of a newer release as it is, so that going back a release and forward again loses nothing. */
export function saveDevices(devices: readonly RememberedDevice[]): void {
  const { version } = loadRecord();
  if (typeof version === 'number' && version > VERSION) return;
  localStorage.setItem(KEY, JSON.stringify({ version: VERSION, devices: devices.slice(-DEVICES_KEPT) }));
}
