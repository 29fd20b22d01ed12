import { html, type PropertyValues } from 'lit';
import { BleError } from '../../drivers/core/errors.js';
import type { GattAddress, GattDescription } from '../../drivers/devices/gatt/attributes.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { DriverElement } from '../base/driver-element.js';
import { emit } from '../base/events.js';
import { borrowGatt, whileConnected } from '../../drivers/devices/gatt/sharing.js';
import { baseStyles } from '../styles/base.js';
import { unitOfField, valueAt } from '../format/units.js';
import { follow } from '../../drivers/devices/gatt/follow.js';
import { messages } from './messages.js';
import { styles } from './styles.js';
import { DASH, textOf } from './text.js';

export type BleValueChangeEvent = CustomEvent<{ value: unknown }>;

declare global {
  interface GlobalEventHandlersEventMap {
    'ble-value-change': BleValueChangeEvent;
  }
}

const DEFAULT_POLL = 5000;
const FASTEST_POLL = 100;
const SLOWEST_POLL = 2 ** 31 - 1;

/**
 * Shows one value with its unit, in the page's language: a `field` of the driver's state, or a `characteristic`.
 * An unknown value is a dash, and one that may be out of date is greyed and marked.
 *
 * @tag ble-value
 * @fires {BleValueChangeEvent} ble-value-change - The value changed. It is in the device's unit, whatever `unit` is.
 * @csspart base - The box that holds it all.
 * @csspart label - The label.
 * @csspart value - The value and its unit.
 * @csspart note - "Last known".
 * @cssstate unknown - There is no value.
 * @cssstate stale - The value is from a link that has ended, or the last read failed.
 */
export class BleValue extends DriverElement {
  static override styles = [baseStyles, styles];
  static override properties = {
    field: {},
    characteristic: {},
    service: {},
    instance: { type: Number },
    unit: {},
    digits: { type: Number },
    label: {},
    poll: { type: Number },
  };

  /** A path in the driver's state, such as `probes.0`; with `characteristic`, a path in its value. */
  declare field?: string;
  /** A standard name or a UUID. As a property, also the result of `defineCharacteristic`. */
  declare characteristic?: string | GattAddress;
  /** The service to look in, where two have the characteristic. */
  declare service?: string;
  /** Which one, from 0, where a service has the characteristic more than once. */
  declare instance?: number;
  /** The unit to convert to, such as `fahrenheit` or `hPa`; or the symbol for a value that has no unit of its own. */
  declare unit?: string;
  /** How many decimals to show. By default up to two. */
  declare digits?: number;
  /** What the value is, shown above it. */
  declare label?: string;
  /** The time in ms between reads of a characteristic that cannot notify. At 0 it is read once on each connection. */
  poll = DEFAULT_POLL;

  #following: AbortController | undefined;
  #reading:
    { value: unknown; meaning: Partial<GattDescription>; device: unknown; fresh: boolean } | undefined;
  #announced: unknown;
  /** The properties that it last started following with. */
  #started: unknown[] = [];

  /** The value, in the device's unit; undefined when it is unknown. */
  get value(): unknown {
    if (!this.characteristic) return this.field ? valueAt(this.state, this.field) : undefined;
    const { value, meaning } = this.#reading ?? {};
    const path = this.field || meaning?.primary;
    return path && (this.field || typeof value === 'object') ? valueAt(value, path) : value;
  }

  /** @internal */
  protected override stateChanged(_state?: StateSource['state'], previous?: StateSource['state']): void {
    if (!previous) return this.#restart();
    if (this.#reading?.device !== this.#device) this.#reading = undefined;
    this.#announce();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (this.#recipe().some((part, at) => !Object.is(part, this.#started[at]))) this.#restart();
    if (changed.has('field')) this.#announced = this.value;
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const { field, characteristic, value } = this;
    const { unit, primary } = this.#reading?.meaning ?? {};
    const ownUnit = characteristic && (!field || field === primary || !primary) ? unit : undefined;
    const shown = textOf(field === 'updatedAt' && typeof value === 'number' ? new Date(value) : value, {
      language: this.language,
      text,
      // A field of a user's own characteristic need not mean what a driver's field of that name does.
      unit: ownUnit ?? (field && (!characteristic || primary) ? unitOfField(field) : undefined),
      wanted: this.unit,
      digits: this.digits,
    });
    const stale = !!shown && !(this.linked && (!characteristic || this.#reading?.fresh));
    this.setStates(!shown && 'unknown', stale && 'stale');

    return html`<div class="reading ${stale || !shown ? 'stale' : ''}" part="base">
        <span part="label" ?hidden=${!this.label}>${this.label}</span>
        ${
          shown
            ? html`<bdi part="value">${shown}</bdi>`
            : html`<bdi part="value" role="img" aria-label=${text.unknown}>${DASH}</bdi>`
        }
        <small part="note" ?hidden=${!stale}>${stale ? text.lastKnown : ''}</small>
      </div>
      ${this.renderFailure()}`;
  }

  get #device() {
    return (this.source as { device?: unknown } | undefined)?.device;
  }

  #recipe() {
    return [this.characteristic, this.service, this.instance, this.poll];
  }

  #announce() {
    const { value } = this;
    if (Object.is(value, this.#announced)) return;
    this.#announced = value;
    emit(this, 'ble-value-change', { value });
  }

  #restart() {
    this.#following?.abort();
    this.#reading = this.failure = undefined;
    this.#announced = this.value;
    this.#started = this.#recipe();
    const { source, characteristic, service, instance } = this;
    if (!source || !characteristic) return;
    const { signal } = (this.#following = new AbortController());
    const where = { ...(service && { service }), ...(typeof instance === 'number' && { instance }) };
    const address = typeof characteristic === 'object' ? characteristic : { uuid: characteristic };
    const what = Object.keys(where).length ? { ...address, ...where } : characteristic;
    const poll = this.poll >= 0 && this.poll !== null ? this.poll : DEFAULT_POLL;
    const interval = poll && Math.min(Math.max(poll, FASTEST_POLL), SLOWEST_POLL);

    const onError = (error: BleError) => {
      this.#outdate();
      // A poll that keeps failing is one failure.
      if (error.message !== this.failure?.message) void this.attempt(() => Promise.reject(error));
    };

    void this.attempt(async () => {
      const gatt = await borrowGatt(source, signal, onError);
      if (signal.aborted) return;
      if (!gatt) throw new BleError('invalid-value', this.localize(messages).cannotRead);
      whileConnected(gatt, signal, (connection) => {
        connection.addEventListener('abort', () => this.#outdate());
        void follow(gatt, what, connection, {
          interval,
          onValue: (value, meaning) => {
            this.#reading = { value, meaning, device: this.#device, fresh: true };
            this.failure = undefined;
            this.requestFrame();
            this.#announce();
          },
          onError,
        });
      });
    });
  }

  #outdate() {
    if (this.#reading) this.#reading.fresh = false;
    this.requestUpdate();
  }
}
