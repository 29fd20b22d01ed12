import type { StateSource } from '../../drivers/core/state-source.js';
import type { LineEnding } from '../../drivers/devices/uart/protocol.js';
import type { UartTraffic } from '../../drivers/devices/uart/serial-driver.js';
import { DriverElement } from '../base/driver-element.js';
import { choiceProperty, flag } from '../base/properties.js';
import { ViewController, type View } from '../controllers/view.js';
import { LogController } from './log-controller.js';

/** What `<ble-terminal>` needs of a driver. */
export interface TerminalSource extends StateSource<{ readonly line?: string; readonly lineCount?: number }> {
  send(text: string, options?: { lineEnding?: LineEnding }): Promise<void>;
  /** Without it, the terminal shows each new `state.line`. */
  watchTraffic?(listener: (traffic: UartTraffic) => void): () => void;
}

/**
 * A serial monitor: a log of what a board prints, and a box to send it a line. It keeps the latest 5,000 lines, and
 * loads on first use.
 *
 * @tag ble-terminal
 * @fires {Event} input - A person has changed the text in the box.
 * @fires {Event} change - A person has sent a message, which `value` still holds.
 * @csspart base - The card.
 * @csspart label - The heading.
 * @csspart log - The log.
 * @csspart line - Each line. It is also `received` or `sent`.
 * @csspart received - Each line from the device.
 * @csspart sent - Each message to the device.
 * @csspart time - A line's timestamp.
 * @csspart mark - Where a link ended.
 * @csspart field - The text box.
 * @csspart button - Each button.
 * @cssprop --ble-terminal-height - The height of the log.
 * @cssstate loading - The code of its body has not arrived yet.
 * @cssstate stale - The device is not connected.
 */
export class BleTerminal extends DriverElement<TerminalSource> {
  static override properties = {
    label: {},
    value: {},
    lineEnding: { ...choiceProperty(['lf', 'crlf', 'cr', 'none']), attribute: 'line-ending' },
    hex: flag,
    timestamps: flag,
    disabled: { type: Boolean, reflect: true },
  };

  /** The heading, and the name of the saved file. */
  declare label?: string;
  /** The text in the box. */
  value = '';
  /** What is added to each message: `lf`, `crlf`, `cr` or `none`. By default the driver's own, which is `lf`. */
  declare lineEnding?: LineEnding;
  /** Shows each line's bytes in place of its text. */
  hex = false;
  /** Shows when each line began. */
  timestamps = false;
  /** Turns off the box and the buttons. The log goes on. */
  disabled = false;

  /** @internal */
  readonly logController = new LogController(this);

  readonly #view = new ViewController<BleTerminal, View>(this, () => import('./view.js'));

  /** Empties the log. */
  clear(): void {
    this.logController.log.clear();
    this.requestUpdate();
  }

  /** Focuses the text box. */
  override focus(options?: FocusOptions): void {
    this.shadowRoot?.querySelector('input')?.focus(options);
  }

  protected override render(): unknown {
    this.toggleStates({ stale: this.source !== undefined && !this.linked });
    return this.#view.render();
  }
}
