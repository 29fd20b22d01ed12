import { html } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { BleError } from '../../drivers/core/errors.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { borrowGatt, whileConnected, type GattAccess } from '../../drivers/devices/gatt/sharing.js';
import { DriverElement } from '../base/driver-element.js';
import { loadCompanion } from '../controllers/companion.js';
import { TaskController } from '../controllers/task.js';
import { baseStyles } from '../styles/base.js';
import { messages } from './messages.js';
import { readInformation, type Row } from './read.js';
import { styles } from './styles.js';

/** If the link drops during the reads this many times in a row, they may be the cause, and stop until the next `connect()`. */
const MAX_ATTEMPTS = 3;

/**
 * Shows a device's maker, model and versions, under any driver. What the device lacks or the browser bars is left out.
 *
 * @tag ble-device-info
 * @csspart base - The card.
 * @csspart title - The heading.
 * @csspart label - The name of each row.
 * @csspart value - The value of each row.
 * @csspart note - "Last known", or why there is nothing to show.
 * @cssstate empty - There are no rows.
 * @cssstate stale - The rows are from a link that has ended.
 */
export class BleDeviceInfo extends DriverElement {
  static override styles = [baseStyles, styles];

  readonly #following = new TaskController(this);
  #values: ReadonlyMap<Row, string> = new Map();
  /** The device that the values are from. */
  #device: unknown;
  #readOnThisLink = false;
  #attempts = 0;

  /** @internal */
  protected override driverChanged(): void {
    this.#forget();
    this.#attempts = 0;
    const { source } = this;
    if (source) void this.#following.run((signal) => this.#follow(source, signal));
    else this.#following.abort();
  }

  /** @internal */
  protected override stateChanged({ status }: StateSource['state']): void {
    if (this.#currentDevice !== this.#device) this.#forget();
    if (status === 'disconnected') this.#attempts = 0;
    if (!this.linked) this.#readOnThisLink = false;
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const rows = [...this.#values];
    const empty = rows.length === 0;
    const stale = !empty && !(this.linked && this.#readOnThisLink);
    const note = empty ? this.#whyEmpty() : text.lastKnown;
    const showNote = empty ? !this.failure : stale;
    this.toggleStates({ empty, stale });

    return html`<div
      class=${classMap({ card: true, stale })}
      part="base"
      role="group"
      aria-labelledby="title"
    >
      <b id="title" part="title">${text.title}</b>
      <dl ?hidden=${empty}>
        ${rows.map(
          ([row, value]) =>
            html`<dt class="muted" part="label">${text[row]}</dt>
              <dd part="value"><bdi>${value}</bdi></dd>`,
        )}
      </dl>
      <span class="muted" part="note" ?hidden=${!showNote}>${showNote ? note : ''}</span>
      ${this.renderFailure()}
    </div>`;
  }

  #whyEmpty() {
    const text = this.localize(messages);
    if (!this.linked) return text.notConnected;
    return this.#readOnThisLink ? text.none : text.reading;
  }

  get #currentDevice() {
    return (this.source as { device?: unknown } | undefined)?.device;
  }

  #forget() {
    this.#values = new Map();
    this.#device = this.#currentDevice;
    this.#readOnThisLink = false;
  }

  async #follow(source: StateSource, signal: AbortSignal) {
    await loadCompanion(this, source, signal);
    const gatt = await borrowGatt(source, signal, (error) => this.reportFailure(error));
    if (signal.aborted) return;
    if (!gatt) {
      this.#show(new Map());
      return;
    }
    whileConnected(gatt, signal, (connection) => {
      void this.attempt(() => this.#read(gatt, connection), signal);
    });
  }

  async #read(gatt: GattAccess, connection: AbortSignal) {
    this.#attempts++;
    if (this.#attempts > MAX_ATTEMPTS) {
      throw new BleError(
        'unknown',
        'The link drops whenever this is read. Pair the device, then connect again.',
      );
    }
    const { values, failure } = await readInformation(gatt, connection);
    if (connection.aborted) return;
    this.#attempts = 0;
    this.#show(values);
    if (failure) throw failure;
  }

  #show(values: ReadonlyMap<Row, string>) {
    this.#values = values;
    this.#readOnThisLink = true;
    this.requestUpdate();
  }
}
