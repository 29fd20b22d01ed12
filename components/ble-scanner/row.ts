import { html } from 'lit';
import { serviceLabel, type Beacon, type Sighting } from '../../drivers/radios/sightings.js';
import type { ViewHost } from '../base/lazy-element.js';
import type { messages } from './messages.js';

export interface RowContext {
  readonly text: typeof messages.english & { lastKnown: string };
  readonly format: ViewHost['format'];
  /** The device has not been heard lately. */
  readonly stale: boolean;
  readonly disabled: boolean;
  /** Present when rows can be picked. */
  readonly select?: (id: string) => void;
}

const SERVICES_SHOWN = 8;
/** The weakest signal that lights each bar, in dBm. */
const BARS = [-Infinity, -85, -72, -60];

/** A link only to the web, whatever the decoder let through: anyone can broadcast a beacon. */
export function renderUrl(text: string): unknown {
  try {
    const { protocol, href } = new URL(text);
    if (protocol === 'http:' || protocol === 'https:')
      return html`<a href=${href} target="_blank" rel="noopener noreferrer">${text}</a>`;
  } catch {
    // Shown as text.
  }
  return text;
}

function describe(beacon: Beacon, { text, format }: RowContext): [label: string, ...values: unknown[]] {
  const plain = (value: number) => format(value, { useGrouping: false });
  const unit = (value: number, name: string) =>
    format(value, { style: 'unit', unit: name, maximumFractionDigits: 1 });
  switch (beacon.type) {
    case 'url':
      return [text.eddystoneUrl, renderUrl(beacon.url)];
    case 'uid':
      return [text.eddystoneUid, beacon.namespace, beacon.instance];
    case 'eid':
      return [text.eddystoneEid, beacon.id];
    case 'ibeacon':
      return [text.iBeacon, beacon.uuid, text.majorMinor(plain(beacon.major), plain(beacon.minor))];
    case 'encrypted-tlm':
      return [text.telemetry, text.encrypted];
    case 'tlm': {
      const { voltage, temperature, uptime } = beacon;
      const hours = uptime / 3_600_000;
      return [
        text.telemetry,
        voltage !== null && text.volts(format(voltage, { maximumFractionDigits: 2 })),
        temperature !== null && unit(temperature, 'celsius'),
        text.uptime(
          hours < 1 ? unit(hours * 60, 'minute') : hours < 48 ? unit(hours, 'hour') : unit(hours / 24, 'day'),
        ),
      ];
    }
  }
}

function renderBeacon(beacon: Beacon, context: RowContext) {
  const [label, ...values] = describe(beacon, context);
  return html`<div class="beacon" part="beacon">
    <span class="muted">${label}</span>${values.map((value) => (value ? html` <bdi>${value}</bdi>` : ''))}
  </div>`;
}

function renderSignal(rssi: number | undefined, { text, format, stale }: RowContext) {
  if (rssi === undefined) return '';
  const bars = (lit: boolean) =>
    BARS.map((least, at) => (rssi >= least === lit ? `M${2 + at * 5} 15v${-1 - at * 4}` : '')).join('');
  return html`<span class="signal ${stale ? 'stale' : ''}" part="signal">
    <span class="muted"
      ><bdi>${text.signal(format(rssi))}</bdi> ${stale ? html`<small>${text.lastKnown}</small>` : ''}</span
    >
    <svg viewBox="0 0 19 17" aria-hidden="true">
      <path class="unlit" d=${bars(false)} />
      <path d=${bars(true)} />
    </svg>
  </span>`;
}

export function renderRow({ advertisement, beacons }: Sighting, context: RowContext): unknown {
  const { text, format, select, disabled } = context;
  const { id, name, rssi, services } = advertisement;
  const more = services.length - SERVICES_SHOWN;
  const summary = html`<span class="grow">
      <b part="name" class=${name ? '' : 'unnamed'}><bdi>${name || text.unnamed}</bdi></b>
      <span class="tags muted">
        <bdi>${id}</bdi>
        ${services.slice(0, SERVICES_SHOWN).map((uuid) => html`<bdi class="tag" title=${uuid}>${serviceLabel(uuid)}</bdi> `)}
        ${more > 0 ? format(more, { signDisplay: 'always' }) : ''}
      </span>
    </span>
    ${renderSignal(rssi, context)}`;
  return html`<li part="device">
    ${
      select
        ? html`<button class="summary row" ?disabled=${disabled} @click=${() => select(id)}>
            ${summary}
          </button>`
        : html`<div class="summary row">${summary}</div>`
    }
    ${beacons.map((beacon) => renderBeacon(beacon, context))}
  </li>`;
}
