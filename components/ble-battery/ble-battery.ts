import { html, nothing } from 'lit';
import type { StateSource } from '../../drivers/core/state-source.js';
import { DriverElement } from '../base/driver-element.js';
import { emit } from '../base/events.js';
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

/**
 * Shows a device's battery. An unknown level is a dash, and one from a lost link is greyed and marked.
 *
 * @tag ble-battery
 * @fires {BleBatteryChangeEvent} ble-battery-change - The level changed.
 * @csspart base - The row that holds it all.
 * @csspart icon - The battery.
 * @csspart value - The percentage.
 * @csspart note - "Low" or "Last known".
 * @cssstate unknown - There is no level.
 * @cssstate low - The level is at or below `low`.
 * @cssstate stale - The level is from a link that has ended.
 */
export class BleBattery extends DriverElement {
  static override styles = [baseStyles, styles];
  static override properties = { low: { type: Number } };

  /** The percentage at or below which the battery is low. */
  low = DEFAULT_LOW;

  /** @internal */
  protected override stateChanged(state?: StateSource['state'], previous?: StateSource['state']): void {
    if (previous && state?.battery !== previous.battery)
      emit(this, 'ble-battery-change', { battery: state?.battery });
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const level = this.state?.battery ?? NaN;
    const known = level >= 0 && level <= 100;
    const low = known && level <= (this.low ?? DEFAULT_LOW);
    const stale = known && !this.linked;
    const value = known ? this.formatNumber(level / 100, { style: 'percent' }) : '–';
    const note = stale ? text.lastKnown : low ? text.low : '';
    this.setStates(!known && 'unknown', low && 'low', stale && 'stale');

    return html`<div
      class="row ${stale || !known ? 'stale' : low ? 'low' : ''}"
      part="base"
      role=${known ? 'meter' : 'img'}
      aria-label=${known ? text.battery : `${text.battery}: ${text.unknown}`}
      aria-valuenow=${known ? level : nothing}
      aria-valuetext=${known ? `${value} ${note}`.trim() : nothing}
    >
      <svg part="icon" viewBox="0 0 30 16" aria-hidden="true">
        <rect x="1" y="1" width="25" height="14" rx="4" stroke-dasharray=${known ? nothing : '2 3'} />
        <path d="M28.5 6v4" />
        <rect class="charge" x="3.5" y="3.5" width=${known ? level / 5 : 0} height="9" rx="1.8" />
      </svg>
      <span part="value">${value}</span>
      <small part="note" ?hidden=${!note}>${note}</small>
    </div>`;
  }
}
