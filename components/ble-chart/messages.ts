import type { Localized } from '../i18n/common.js';
import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('chart', {
  chart: 'Chart',
  empty: 'No readings yet',
  download: 'Download CSV',
  time: 'Time',
  value: 'Value',
  probe: (number: string) => `Probe ${number}`,
  core: 'Core',
  ambient: 'Ambient',
  bpm: 'Heart rate',
  lux: 'Light',
  temperature: 'Temperature',
  humidity: 'Humidity',
  pressure: 'Pressure',
  battery: 'Battery',
  noReading: 'No reading',
  /** For screen readers, as are the next two. */
  period: (from: string, to: string) => `Readings from ${from} to ${to}.`,
  range: (label: string, lowest: string, highest: string) =>
    `${label}: lowest ${lowest}, highest ${highest}.`,
  reading: (label: string, value: string) => `${label}: ${value}.`,
  noField: (field: string) => `This driver has no field "${field}".`,
  nothingObvious: 'Name what to chart with "field" or "characteristic".',
  rawBytes:
    'This characteristic sends raw bytes. Say what they mean with "format", such as float32, int16 or number.',
  cannotWatch: 'This driver cannot watch characteristics. Use "field", or a GattDriver.',
});

export type ChartText = Localized<typeof messages>;
