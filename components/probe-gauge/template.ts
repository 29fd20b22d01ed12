import { html, nothing, type TemplateResult } from 'lit';
import type { BleElement } from '../base/element.js';
import { DASH } from '../format/dash.js';
import type { Localized } from '../i18n/common.js';
import { CHECK, CLOCK, icon, WARNING } from '../styles/icons.js';
import type { Scale } from './dial.js';
import { messages } from './messages.js';
import type { Progress } from './progress.js';
import { otherUnit, type TemperatureUnit } from './temperature.js';

type Text = Localized<typeof messages>;

const UNIT_LETTERS = { celsius: 'C', fahrenheit: 'F' };

export function renderUnitSwitch(
  text: Text,
  unit: TemperatureUnit,
  disabled: boolean,
  switchTo: (unit: TemperatureUnit) => void,
): TemplateResult {
  const other = otherUnit(unit);
  return html`<button
    class="quiet"
    part="button"
    dir="ltr"
    title=${text[other]}
    ?disabled=${disabled}
    @click=${() => switchTo(other)}
  >
    °${UNIT_LETTERS[unit]}
  </button>`;
}

interface Reading {
  label: string;
  value: number | undefined;
  unit: TemperatureUnit;
  scale: Scale;
  caption: string | undefined;
}

/** The meter speaks in whole degrees and is not a live region, so it does not chatter. */
export function renderReading(
  host: BleElement,
  { label, value, unit, scale, caption }: Reading,
): TemplateResult {
  const content = (shown: string, letter?: string) =>
    html`<div class="degrees" dir="ltr"><b part="value">${shown}</b><span part="unit">${letter}</span></div>
      <span class="muted" part="trend">${caption ?? nothing}</span>`;
  if (value === undefined) {
    const name = caption ?? host.localize(messages).unknown;
    return html`<div class="reading" role="img" aria-label=${name}>${content(DASH)}</div>`;
  }
  const spoken = host.formatNumber(Math.round(value), { style: 'unit', unit });
  return html`<div
    class="reading"
    role="meter"
    aria-label=${label}
    aria-valuemin=${Math.min(scale.min, value)}
    aria-valuemax=${Math.max(scale.max, value)}
    aria-valuenow=${value}
    aria-valuetext=${caption ? `${spoken} ${caption}` : spoken}
  >
    ${content(`${host.formatNumber(value, { minimumFractionDigits: 1 })}°`, UNIT_LETTERS[unit])}
  </div>`;
}

interface Notes {
  label: string;
  /** The words of each alarm that waits. */
  alarms: string[];
  progress: Progress | undefined;
  note: string | undefined;
  stale: boolean;
}

/** The line under the dial. An alarm takes the place of the progress. */
export function renderNotes(text: Text, { label, alarms, progress, note, stale }: Notes): TemplateResult {
  return html`<div class="row notes">
    ${alarms.length > 0 ? renderAlarms(label, alarms) : renderProgress(text, progress)}
    <span class="row muted" part="note">${stale ? icon(CLOCK) : nothing}${note}</span>
  </div>`;
}

function renderAlarms(label: string, alarms: string[]) {
  return html`<div class="row notice" part="alarm" role="alert">
    <span class="unseen">${label}</span>
    ${alarms.map((words) => html`<b class="row">${icon(WARNING)} ${words}</b>`)}
  </div>`;
}

function renderProgress(text: Text, progress: Progress | undefined) {
  if (!progress) return nothing;
  return html`<b class="row muted" part="progress">
    ${progress === 'done' ? icon(CHECK) : nothing}${text[progress]}
  </b>`;
}

export function renderAcknowledge(text: Text, acknowledge: () => void): TemplateResult {
  const onClick = (event: Event) => {
    // The button is about to go, and the focus must not go with it.
    (event.currentTarget as Element).parentElement?.focus();
    acknowledge();
  };
  return html`<button class="primary" part="button" title=${text.acknowledge} @click=${onClick}>
    ${icon(CHECK)}<span>${text.acknowledge}</span>
  </button>`;
}
