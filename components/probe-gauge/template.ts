import { html, nothing, type TemplateResult } from 'lit';
import type { BleElement } from '../base/element.js';
import { DASH } from '../format/text.js';
import type { Localized } from '../i18n/common.js';
import { icon, WARNING } from '../styles/icons.js';
import type { ProbeAlarmReason } from './alarms.js';
import type { Scale } from './dial.js';
import { messages } from './messages.js';
import type { TemperatureUnit } from './temperature.js';

type Text = Localized<typeof messages>;

export function renderUnitSwitch(
  text: Text,
  unit: TemperatureUnit,
  disabled: boolean,
  switchTo: (unit: TemperatureUnit) => void,
): TemplateResult {
  const other = unit === 'celsius' ? 'fahrenheit' : 'celsius';
  return html`<button
    part="button"
    dir="ltr"
    title=${text[other]}
    ?disabled=${disabled}
    @click=${() => switchTo(other)}
  >
    ${unit === 'celsius' ? '°C' : '°F'}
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
  const content = (shown: string) =>
    html`<b part="value" dir="auto">${shown}</b>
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
    ${content(`${host.formatNumber(value, { minimumFractionDigits: 1 })}°`)}
  </div>`;
}

export function renderAlarms(
  text: Text,
  label: string,
  alarms: ProbeAlarmReason[],
  acknowledge: () => void,
): TemplateResult | undefined {
  if (alarms.length === 0) return undefined;
  const onClick = (event: Event) => {
    // The button is about to go, and the focus must not go with it.
    (event.target as Element).parentElement?.focus();
    acknowledge();
  };
  return html`<div class="notice" part="alarm" role="alert">
      <span class="unseen">${label}</span>
      ${alarms.map((reason) => html`<b class="row">${icon(WARNING)} ${text[`${reason}Alarm`]}</b>`)}
    </div>
    <button class="primary" part="button" @click=${onClick}>${text.acknowledge}</button>`;
}
