import { html } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { DriverElement } from '../base/driver-element.js';
import { FreshnessController } from '../controllers/freshness.js';
import { DASH } from '../format/dash.js';
import { baseStyles } from '../styles/base.js';
import { messages } from './messages.js';
import { styles } from './styles.js';

/**
 * Shows a device's charge. An unknown one is a dash, and one from a lost link is marked.
 *
 * @tag my-element
 * @csspart base - The row that holds it all.
 * @csspart value - The percentage.
 * @cssstate unknown - There is no value.
 * @cssstate stale - The value is from a link that has ended, or newer ones were refused.
 * @cssstate assumed - The driver set the value, and the device has not confirmed it.
 */
export class MyElement extends DriverElement {
  static override styles = [baseStyles, styles];
  static override properties = { label: {} };

  /** The caption, in place of "Charge". */
  declare label?: string;

  readonly #freshness = new FreshnessController(this, { fields: () => ['battery'] });

  protected override render(): unknown {
    const text = this.localize(messages);
    const level = this.state?.battery;
    const value = level === undefined ? DASH : this.formatNumber(level / 100, { style: 'percent' });
    const { stale, note } = this.#freshness;

    return html`<div class=${classMap({ row: true, stale })} part="base">
        <span>${this.label ?? text.charge}</span>
        <strong part="value">${value}</strong>
        <small ?hidden=${!note}>${note}</small>
      </div>
      ${this.renderFailure()}`;
  }
}
