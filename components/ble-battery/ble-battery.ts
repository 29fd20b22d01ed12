import { html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { DriverElement } from '../base/driver-element.js';
import { emit } from '../base/events.js';
import { numberProperty } from '../base/properties.js';
import { FreshnessController } from '../controllers/freshness.js';
import { DASH } from '../format/dash.js';
import { baseStyles } from '../styles/base.js';
import { messages } from './messages.js';
import { styles } from './styles.js';

export type BleBatteryChangeEvent = CustomEvent<{ battery: number | undefined }>;

declare global {
  interface GlobalEventHandlersEventMap {
    'ble-battery-change': BleBatteryChangeEvent;
  }
}

const DEFAULT_LOW = 20;

/** The width of the icon's charge when it is full. */
const CHARGE_WIDTH = 20;

const threshold = numberProperty();
const percentage = numberProperty({ min: 0, max: 100 });

/**
 * Shows a device's battery. An unknown level is a dash, and one from a lost link is greyed and marked.
 *
 * @tag ble-battery
 * @fires {BleBatteryChangeEvent} ble-battery-change - The level changed.
 * @csspart base - The row that holds it all.
 * @csspart icon - The battery.
 * @csspart value - The percentage.
 * @csspart note - "Low", or "Last known" and the level's age.
 * @cssstate unknown - There is no level.
 * @cssstate low - The level is at or below `low`.
 * @cssstate stale - The level is from a link that has ended, or newer ones were refused.
 * @cssstate assumed - The driver set the level, and the device has not confirmed it.
 */
export class BleBattery extends DriverElement {
  static override styles = [baseStyles, styles];
  static override properties = { low: threshold };

  /** The percentage at or below which the battery is low. */
  low = DEFAULT_LOW;

  readonly #freshness = new FreshnessController(this, { fields: () => ['battery'] });

  /** @internal */
  protected override stateChanged({ battery }: StateSource['state'], previous: StateSource['state']): void {
    if (battery !== previous.battery) emit(this, 'ble-battery-change', { battery });
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const level = percentage.read(this.state?.battery);
    const known = level !== undefined;
    const low = known && level <= (threshold.read(this.low) ?? DEFAULT_LOW);
    const stale = known && this.#freshness.stale;
    const value = known ? this.formatNumber(level / 100, { style: 'percent' }) : DASH;
    const lowNote = low ? text.low : '';
    const note = known ? this.#freshness.note || lowNote : '';
    this.toggleStates({ unknown: !known, low, stale });

    return html`<div
        class=${classMap({ row: true, stale: stale || !known, low: low && !stale })}
        part="base"
        data-caption=${text.battery}
        role=${known ? 'meter' : 'img'}
        aria-label=${known ? text.battery : `${text.battery}: ${text.unknown}`}
        aria-valuenow=${level ?? nothing}
        aria-valuetext=${known ? `${value} ${note}`.trim() : nothing}
      >
        ${renderIcon(level)}
        <span part="value">${value}</span>
        <small part="note" ?hidden=${!note}>${note}</small>
      </div>
      ${this.renderFailure()}`;
  }
}

/** An unknown level has a dotted outline, so that it does not pass for an empty battery. */
function renderIcon(level: number | undefined) {
  const dashes = level === undefined ? '2 3' : nothing;
  const charge = (CHARGE_WIDTH * (level ?? 0)) / 100;
  return html`<svg part="icon" viewBox="0 0 30 16" aria-hidden="true">
    <rect x="1" y="1" width="25" height="14" rx="4" stroke-dasharray=${dashes} />
    <path d="M28.5 6v4" />
    <rect class="charge" x="3.5" y="3.5" width=${charge} height="9" rx="1.8" />
  </svg>`;
}
