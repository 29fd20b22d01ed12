import type { Localized } from '../i18n/common.js';
import { defineMessages } from '../i18n/messages.js';

/** Numbers arrive formatted. */
export const messages = defineMessages('scanner', {
  title: 'Nearby devices',
  choose: 'Choose a device',
  scan: 'Scan',
  stop: 'Stop',
  idle: 'Not scanning',
  looking: 'Looking for devices…',
  found: (count: string) => `In range: ${count}`,
  matching: (shown: string, count: string) => `Showing ${shown} of ${count}`,
  waiting: 'Waiting to scan again…',
  hint: 'Not listed? Turn it on, move closer, and close other apps that use it.',
  filter: 'Filter by name, ID or service',
  unnamed: 'Unnamed device',
  signal: (dBm: string) => `${dBm} dBm`,
  noBluetooth: 'This browser has no Web Bluetooth, so it can scan only through the bridge.',
  noScanning:
    'This browser does not let pages scan. Use the bridge, or turn on Chrome’s experimental web platform features.',
  eddystoneUrl: 'Eddystone URL',
  eddystoneUid: 'Eddystone UID',
  eddystoneEid: 'Eddystone EID',
  telemetry: 'Telemetry',
  encrypted: 'Encrypted',
  volts: (volts: string) => `${volts} V`,
  uptime: (time: string) => `On for ${time}`,
  iBeacon: 'iBeacon',
  majorMinor: (major: string, minor: string) => `Major ${major}, minor ${minor}`,
  temperature: 'Temperature',
  humidity: 'Humidity',
  pressure: 'Pressure',
  battery: 'Battery',
  voltage: 'Voltage',
  illuminance: 'Light',
  acceleration: 'Acceleration',
  movements: 'Movements',
  window: 'Window open',
  door: 'Door open',
  motion: 'Motion',
  button: 'Button',
});

export type ScannerText = Localized<typeof messages>;
