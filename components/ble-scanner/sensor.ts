import { html, nothing } from 'lit';
import { SENSOR_FORMAT_NAMES, type Sensor, type SensorReading } from '../../drivers/radios/sensors.js';
import { textOf, type ValueWords } from '../format/text.js';
import type { ScannerText } from './messages.js';

interface SensorContext {
  readonly text: ScannerText;
  readonly valueWords: ValueWords;
  readonly language: string;
}

const NAMES_WITH_MESSAGES = [
  'temperature',
  'humidity',
  'pressure',
  'battery',
  'voltage',
  'illuminance',
  'acceleration',
  'movements',
  'window',
  'door',
  'motion',
  'button',
] as const;

/** These are the same in every language. */
const SYMBOLS = new Map([
  ['co2', 'CO₂'],
  ['pm25', 'PM2.5'],
  ['pm10', 'PM10'],
  ['voc', 'VOC'],
  ['tvoc', 'TVOC'],
  ['nox', 'NOx'],
]);

export function renderSensor({ format, encrypted, readings }: Sensor, context: SensorContext): unknown {
  return html`<div class="beacon" part="beacon">
    <span class="muted">${SENSOR_FORMAT_NAMES[format]}</span>
    ${encrypted ? html`<bdi>${context.text.encrypted}</bdi>` : nothing}
    ${readings.map((reading) => renderReading(reading, context))}
  </div>`;
}

function renderReading({ name, value, unit }: SensorReading, { text, valueWords, language }: SensorContext) {
  const wanted = unit === 'Pa' ? 'hPa' : undefined;
  const shown = textOf(value, { language, text: valueWords, unit, wanted });
  return html`<span class="reading"
    ><span class="muted">${labelOf(name, text)}</span> <bdi>${shown}</bdi></span
  > `;
}

/** A rarer reading goes by its decoder's name for it. */
function labelOf(name: string, text: ScannerText) {
  const message = NAMES_WITH_MESSAGES.find((known) => known === name);
  return message ? text[message] : (SYMBOLS.get(name) ?? name);
}
