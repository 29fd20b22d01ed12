import { html } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { unitOf } from '../../drivers/core/units.js';
import type { GattAddress } from '../../drivers/devices/gatt/attributes.js';
import { DriverElement } from '../base/driver-element.js';
import { emit } from '../base/events.js';
import { numberProperty } from '../base/properties.js';
import {
  CharacteristicController,
  DEFAULT_POLL,
  pollProperty,
  unitAt,
} from '../controllers/characteristic.js';
import { formatOf, formatProperties, unusedFormatError, type Formatted } from '../controllers/format.js';
import { FreshnessController } from '../controllers/freshness.js';
import { valueAt } from '../format/paths.js';
import { DASH } from '../format/dash.js';
import { MAX_DIGITS, textOf } from '../format/text.js';
import { conversionError } from '../format/units.js';
import { baseStyles } from '../styles/base.js';
import { messages } from './messages.js';
import { styles } from './styles.js';

export type BleValueChangeEvent = CustomEvent<{ value: unknown; measuredAt?: number }>;

declare global {
  interface GlobalEventHandlersEventMap {
    'ble-value-change': BleValueChangeEvent;
  }
}

const index = numberProperty({ min: 0, whole: true });
const decimals = numberProperty({ min: 0, max: MAX_DIGITS, whole: true });
const lifetime = numberProperty({ min: 1 });

export interface BleValue extends Formatted {}

/**
 * Shows one value with its unit, in the page's language: a `field` of the driver's state, or a `characteristic`.
 * An unknown value is a dash, and one that may be out of date is greyed and marked.
 *
 * @tag ble-value
 * @fires {BleValueChangeEvent} ble-value-change - The value changed, or a measurement came with another time of its own, `measuredAt`. The value is in the device's unit, whatever `unit` is.
 * @csspart base - The box that holds it all.
 * @csspart label - The label.
 * @csspart value - The value and its unit.
 * @csspart note - "Last known" and the value's age, "Assumed", or when it was measured.
 * @cssstate unknown - There is no value.
 * @cssstate stale - The value is from a link that has ended, it is overdue, or newer ones failed or were refused.
 * @cssstate assumed - The value was written to a device that cannot confirm it.
 */
export class BleValue extends DriverElement {
  static override styles = [baseStyles, styles];
  static override properties = {
    field: {},
    characteristic: {},
    service: {},
    instance: index,
    ...formatProperties,
    unit: {},
    digits: decimals,
    label: {},
    poll: pollProperty,
    staleAfter: { ...lifetime, attribute: 'stale-after' },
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
  /** The time in ms with no report after which the value is stale. By default a field's driver decides, and a characteristic does not age. */
  declare staleAfter?: number;

  readonly #characteristic = new CharacteristicController(this, {
    request: () => ({
      characteristic: this.characteristic,
      service: this.service,
      instance: index.read(this.instance),
      poll: pollProperty.read(this.poll),
      ...formatOf(this),
    }),
    expectation: () => ({ fields: this.field ? [this.field] : [], unit: this.unit }),
    unreachable: () => this.localize(messages).cannotRead,
    onReading: () => this.#announce(),
  });

  readonly #freshness = new FreshnessController(this, {
    fields: () => (this.field && !this.characteristic ? [this.field] : []),
    staleAfter: () => lifetime.read(this.staleAfter),
    observe: () => this.#characteristic.observation,
  });

  /** The value that the page last knew of, by an event or because its own code chose it. */
  #announced: unknown;
  #announcedTime: number | undefined;

  /** The value, in the device's unit; undefined when it is unknown. */
  get value(): unknown {
    const { field } = this;
    if (!this.characteristic) return field ? valueAt(this.state, field) : undefined;
    const { reading } = this.#characteristic;
    if (!reading) return undefined;
    if (field) return valueAt(reading.value, field);
    const { primary } = reading.meaning;
    return primary && typeof reading.value === 'object' ? valueAt(reading.value, primary) : reading.value;
  }

  /** @internal */
  protected override driverChanged(): void {
    this.#announced = this.value;
  }

  /** @internal */
  protected override stateChanged(): void {
    this.#announce();
  }

  protected override willUpdate(): void {
    this.setLastingError('unit', conversionError(this.#deviceUnit, this.unit));
    this.setLastingError('format', this.source && unusedFormatError(this));
  }

  protected override updated(): void {
    // A value that changes because code set a property is no news.
    this.#announced = this.value;
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const shown = textOf(this.#displayValue, {
      language: this.language,
      text,
      unit: this.#deviceUnit,
      wanted: this.unit,
      digits: decimals.read(this.digits),
    });
    const unknown = shown === undefined;
    // A note on the age of nothing would only puzzle.
    const note = unknown ? '' : this.#freshness.note;
    const stale = !unknown && this.#freshness.stale;
    this.toggleStates({ unknown, stale });

    return html`<div class=${classMap({ reading: true, stale: stale || unknown })} part="base">
        <span part="label" ?hidden=${!this.label}>${this.label}</span>
        ${
          unknown
            ? html`<bdi part="value" role="img" aria-label=${text.unknown}>${DASH}</bdi>`
            : html`<bdi part="value">${shown}</bdi>`
        }
        <small part="note" ?hidden=${!note}>${note}</small>
      </div>
      ${this.renderFailure()}`;
  }

  get #displayValue(): unknown {
    const { value } = this;
    return this.field === 'updatedAt' && typeof value === 'number' ? new Date(value) : value;
  }

  /** The unit that `value` is in, if that is known. */
  get #deviceUnit(): string | undefined {
    const { field } = this;
    if (!this.characteristic) return field ? unitOf(this.source, field) : undefined;
    return unitAt(this.#characteristic.reading?.meaning ?? {}, field);
  }

  #announce() {
    const { value } = this;
    const measuredAt = this.#characteristic.reading?.measuredAt;
    if (Object.is(value, this.#announced) && measuredAt === this.#announcedTime) return;
    this.#announced = value;
    this.#announcedTime = measuredAt;
    emit(this, 'ble-value-change', measuredAt === undefined ? { value } : { value, measuredAt });
  }
}
