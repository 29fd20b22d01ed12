import { html } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { DriverElement } from '../base/driver-element.js';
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
 * @cssstate stale - The value is from a link that has ended.
 */
export class MyElement extends DriverElement {
  static override styles = [baseStyles, styles];
  static override properties = { label: {} };

  /** The caption, in place of "Charge". */
  declare label?: string;

  protected override render(): unknown {
    const text = this.localize(messages);
    const level = this.state?.battery;
    const unknown = level === undefined;
    const stale = !unknown && !this.linked;
    const value = unknown ? '–' : this.formatNumber(level / 100, { style: 'percent' });
    this.toggleStates({ unknown, stale });

    return html`<div class=${classMap({ row: true, stale })} part="base">
        <span>${this.label ?? text.charge}</span>
        <strong part="value">${value}</strong>
        <small ?hidden=${!stale}>${stale ? text.lastKnown : ''}</small>
      </div>
      ${this.renderFailure()}`;
  }
}
