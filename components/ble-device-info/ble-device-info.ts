import { html } from 'lit';
import { BleError, toBleError } from '../../drivers/core/errors.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { DriverElement } from '../base/driver-element.js';
import { borrowGatt, whileConnected, type GattAccess } from '../../drivers/devices/gatt/sharing.js';
import { baseStyles } from '../styles/base.js';
import { messages } from './messages.js';
import { styles } from './styles.js';

const SERVICE = 'device_information';

/** Each row's message, and the standard name of its characteristic. */
const ROWS = [
  ['manufacturer', 'manufacturer_name_string'],
  ['model', 'model_number_string'],
  ['serial', 'serial_number_string'],
  ['hardware', 'hardware_revision_string'],
  ['firmware', 'firmware_revision_string'],
  ['software', 'software_revision_string'],
] as const;

type Row = (typeof ROWS)[number][0];

/** If the link dies under the reads this often in a row, they may be the cause, and wait for the next `connect()`. */
const TRIES = 3;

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

  #following: AbortController | undefined;
  #values = new Map<Row, string>();
  /** Whether the values were read on this connection. */
  #fresh = false;
  #device: unknown;
  #tries = 0;

  /** @internal */
  protected override stateChanged(state?: StateSource['state'], previous?: StateSource['state']): void {
    const { source } = this;
    const { device } = (source ?? {}) as { device?: unknown };
    if (!previous || device !== this.#device) this.#values = new Map();
    if (!previous || state?.status === 'disconnected') this.#tries = 0;
    if (!previous || !this.linked) this.#fresh = false;
    this.#device = device;
    if (previous) return;
    this.#following?.abort();
    if (!source) return;
    const { signal } = (this.#following = new AbortController());
    void this.attempt(async () => {
      const gatt = await borrowGatt(
        source,
        signal,
        (error) => void this.attempt(() => Promise.reject(error)),
      );
      if (gatt)
        whileConnected(gatt, signal, (connection) => void this.attempt(() => this.#read(gatt, connection)));
      else if (!signal.aborted) this.#show(new Map());
    });
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const rows = [...this.#values];
    const stale = rows.length > 0 && !(this.linked && this.#fresh);
    const why = !this.linked ? text.notConnected : this.#fresh ? text.none : text.reading;
    const note = stale ? text.lastKnown : rows.length || this.failure ? '' : why;
    this.setStates(!rows.length && 'empty', stale && 'stale');

    return html`<div class="card ${stale ? 'stale' : ''}" part="base" role="group" aria-labelledby="title">
      <b id="title" part="title">${text.title}</b>
      <dl ?hidden=${!rows.length}>
        ${rows.map(
          ([row, value]) =>
            html`<dt class="muted" part="label">${text[row]}</dt>
              <dd part="value"><bdi>${value}</bdi></dd>`,
        )}
      </dl>
      <span class="muted" part="note" ?hidden=${!note}>${note}</span>
      ${this.renderFailure()}
    </div>`;
  }

  async #read(gatt: GattAccess, connection: AbortSignal) {
    if (this.#tries++ >= TRIES) throw new BleError('unknown');
    const { services } = gatt.state as Partial<GattAccess['state']>;
    const listed = services?.find(({ name }) => name === SERVICE)?.characteristics;
    const values = new Map<Row, string>();
    let failure;
    for (const [row, uuid] of services && !listed ? [] : ROWS) {
      if (listed?.length && !listed.some(({ name }) => name === uuid)) continue;
      try {
        const value = await gatt.read({ service: SERVICE, uuid, instance: 0 });
        if (typeof value === 'string' && value.trim()) values.set(row, value.trim());
      } catch (thrown) {
        const error = toBleError(thrown);
        if (!/^not-(found|permitted)$/.test(error.code)) failure = error;
      }
      if (connection.aborted) return;
      // Each further read would ask for pairing again.
      if (failure?.code === 'pairing-required') break;
    }
    this.#tries = 0;
    this.#show(values);
    if (failure) throw failure;
  }

  #show(values: Map<Row, string>) {
    this.#values = values;
    this.#fresh = true;
    this.requestUpdate();
  }
}
