import { html, nothing } from 'lit';
import type { Beacon } from '../../drivers/radios/sightings.js';
import { formatNumber } from '../format/numbers.js';
import type { ScannerText } from './messages.js';

interface BeaconDescription {
  readonly label: string;
  readonly values: readonly unknown[];
}

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

export function renderBeacon(beacon: Beacon, text: ScannerText, language: string): unknown {
  const { label, values } = describe(beacon, text, language);
  return html`<div class="beacon" part="beacon">
    <span class="muted">${label}</span
    >${values.map((value) => (value ? html` <bdi>${value}</bdi>` : nothing))}
  </div>`;
}

/** A link only to the web, whatever the decoder let through: anyone can broadcast a beacon. */
export function renderUrl(text: string): unknown {
  try {
    const { protocol, href } = new URL(text);
    if (protocol !== 'http:' && protocol !== 'https:') return text;
    return html`<a href=${href} target="_blank" rel="noopener noreferrer">${text}</a>`;
  } catch {
    return text;
  }
}

function describe(beacon: Beacon, text: ScannerText, language: string): BeaconDescription {
  switch (beacon.type) {
    case 'url':
      return { label: text.eddystoneUrl, values: [renderUrl(beacon.url)] };
    case 'uid':
      return { label: text.eddystoneUid, values: [beacon.namespace, beacon.instance] };
    case 'eid':
      return { label: text.eddystoneEid, values: [beacon.id] };
    case 'ibeacon': {
      const major = formatNumber(language, beacon.major, { useGrouping: false });
      const minor = formatNumber(language, beacon.minor, { useGrouping: false });
      return { label: text.iBeacon, values: [beacon.uuid, text.majorMinor(major, minor)] };
    }
    case 'encrypted-tlm':
      return { label: text.telemetry, values: [text.encrypted] };
    case 'tlm': {
      const { voltage, temperature, uptime } = beacon;
      const values = [];
      if (voltage !== null) {
        values.push(text.volts(formatNumber(language, voltage, { maximumFractionDigits: 2 })));
      }
      if (temperature !== null) values.push(formatUnit(language, temperature, 'celsius'));
      values.push(text.uptime(formatUptime(language, uptime)));
      return { label: text.telemetry, values };
    }
  }
}

function formatUptime(language: string, ms: number) {
  if (ms < HOUR) return formatUnit(language, ms / MINUTE, 'minute');
  if (ms < 2 * DAY) return formatUnit(language, ms / HOUR, 'hour');
  return formatUnit(language, ms / DAY, 'day');
}

function formatUnit(language: string, value: number, unit: string) {
  return formatNumber(language, value, { style: 'unit', unit, maximumFractionDigits: 1 });
}
