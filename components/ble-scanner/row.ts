import { html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { Advertisement } from '../../drivers/radios/radio.js';
import { serviceLabel, type Sighting } from '../../drivers/radios/sightings.js';
import { formatNumber } from '../format/numbers.js';
import type { ValueWords } from '../format/text.js';
import { renderBeacon } from './beacon.js';
import type { ScannerText } from './messages.js';
import { renderSensor } from './sensor.js';

export interface RowContext {
  readonly text: ScannerText;
  readonly valueWords: ValueWords;
  readonly language: string;
  /** The device has not been heard lately. */
  readonly stale: boolean;
  readonly disabled: boolean;
  /** Present when rows can be picked. */
  readonly select?: (id: string) => void;
}

const SERVICES_SHOWN = 8;

/** The bars of the signal icon, each with the weakest signal that lights it, in dBm. */
const BARS = [
  { path: 'M2 15v-1', minRssi: -Infinity },
  { path: 'M7 15v-5', minRssi: -85 },
  { path: 'M12 15v-9', minRssi: -72 },
  { path: 'M17 15v-13', minRssi: -60 },
];

export function renderRow({ advertisement, beacons, sensor }: Sighting, context: RowContext): unknown {
  return html`<li part="device">
    ${renderSummary(advertisement, context)}
    ${beacons.map((beacon) => renderBeacon(beacon, context.text, context.language))}
    ${sensor ? renderSensor(sensor, context) : nothing}
  </li>`;
}

function renderSummary({ id, name, rssi, services }: Advertisement, context: RowContext) {
  const { text, language, select, disabled } = context;
  const content = html`<span class="grow">
      <b part="name" class=${classMap({ unnamed: !name })}><bdi>${name || text.unnamed}</bdi></b>
      <span class="tags muted"><bdi>${id}</bdi> ${renderServices(services, language)}</span>
    </span>
    ${rssi === undefined ? nothing : renderSignal(rssi, context)}`;
  if (!select) return html`<div class="summary row">${content}</div>`;
  return html`<button class="summary row" ?disabled=${disabled} @click=${() => select(id)}>
    ${content}
  </button>`;
}

function renderServices(services: readonly string[], language: string) {
  const tags = services
    .slice(0, SERVICES_SHOWN)
    .map((uuid) => html`<bdi class="tag" title=${uuid}>${serviceLabel(uuid)}</bdi> `);
  const notShown = services.length - SERVICES_SHOWN;
  if (notShown <= 0) return tags;
  return [...tags, formatNumber(language, notShown, { signDisplay: 'always' })];
}

function renderSignal(rssi: number, { text, language, stale }: RowContext) {
  let litBars = '';
  let unlitBars = '';
  for (const { path, minRssi } of BARS) {
    if (rssi >= minRssi) litBars += path;
    else unlitBars += path;
  }
  return html`<span class=${classMap({ signal: true, stale })} part="signal">
    <span class="muted">
      <bdi>${text.signal(formatNumber(language, rssi))}</bdi>
      ${stale ? html`<small>${text.lastKnown}</small>` : nothing}
    </span>
    <svg viewBox="0 0 19 17" aria-hidden="true">
      <path class="unlit" d=${unlitBars} />
      <path d=${litBars} />
    </svg>
  </span>`;
}
