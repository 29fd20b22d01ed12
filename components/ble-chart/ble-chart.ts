import type { GattAddress } from '../../drivers/devices/gatt/attributes.js';
import { DriverElement } from '../base/driver-element.js';
import { formatProperties, type Formatted } from '../controllers/format.js';
import { persistProperty } from '../controllers/persist.js';
import { ViewController, type View } from '../controllers/view.js';
import { toCsv } from './csv.js';
import { HistoryController } from './history-controller.js';
import { messages } from './messages.js';
import { loadView } from './load-view.js';
import { durationProperty, labelsProperty, limitProperty, staleAfterProperty } from './properties.js';

export interface BleChart extends Formatted {}

/**
 * A live chart of a driver's values over time, with gaps where the link was lost. The pointer or the arrow keys
 * read out any moment.
 *
 * @tag ble-chart
 * @csspart base - The card.
 * @csspart label - The heading.
 * @csspart note - The time that is read out, or "Last known".
 * @csspart button - Each button.
 * @csspart question - What is asked before a stored history is deleted.
 * @csspart plot - The picture.
 * @csspart legend - The list of lines.
 * @csspart series - Each line's entry.
 * @csspart value - Each line's value.
 * @cssprop --ble-chart-height - The height of the picture.
 * @cssprop --ble-chart-1 - The first line's colour.
 * @cssprop --ble-chart-2 - The second line's colour.
 * @cssprop --ble-chart-3 - The third line's colour.
 * @cssprop --ble-chart-4 - The fourth line's colour.
 * @cssprop --ble-chart-5 - The fifth line's colour.
 * @cssprop --ble-chart-6 - The sixth line's colour.
 * @cssstate loading - The code of its body has not arrived yet.
 * @cssstate empty - There is no reading yet.
 * @cssstate stale - The newest values are not live.
 * @cssstate assumed - The newest values were written to a device that cannot confirm them.
 * @cssstate unknown - The device has reported no value.
 */
export class BleChart extends DriverElement {
  static override properties = {
    field: {},
    characteristic: {},
    service: {},
    ...formatProperties,
    label: {},
    labels: labelsProperty,
    unit: {},
    duration: durationProperty,
    min: limitProperty,
    max: limitProperty,
    persist: persistProperty,
    staleAfter: { ...staleAfterProperty, attribute: 'stale-after' },
  };

  /**
   * Paths in the driver's state, separated by spaces or commas, such as `probes.0 probes.2`. A list or an object gives a
   * line for each number in it. By default `probes`, `bpm`, `lux` or `temperature`. With `characteristic`, paths in its value.
   */
  declare field?: string;
  /** A standard name or a UUID. As a property, also the result of `defineCharacteristic`. */
  declare characteristic?: string | GattAddress;
  /** The service to look in, where two have the characteristic. */
  declare service?: string;
  /** The heading, and the name of the downloaded file. */
  declare label?: string;
  /** Names for the lines, by path: `{"probes.0": "Brisket"}`. */
  declare labels?: Readonly<Record<string, string>>;
  /** The unit to convert to, such as `fahrenheit` or `hPa`; or the symbol for a value that has no unit of its own. */
  declare unit?: string;
  /** Shows only the latest so many ms. The rest is still kept. */
  declare duration?: number;
  /** The bottom of the axis. By default it follows the values. */
  declare min?: number;
  /** The top of the axis. By default it follows the values. */
  declare max?: number;
  /** The time in ms with no report after which the values are stale and the lines break. By default a field's driver decides, and a characteristic does not age. */
  declare staleAfter?: number;
  /** Keeps the history across reloads, under this name. */
  declare persist?: string;

  /** @internal */
  readonly historyController = new HistoryController(this);

  readonly #view = new ViewController<BleChart, View>(this, loadView);

  /** Forgets the history. With `persist`, it deletes the stored one too. */
  clear(): void {
    this.historyController.clear();
  }

  /** The whole history as CSV, in the units that are shown. */
  toCSV(): string {
    const { history, series } = this.historyController;
    return toCsv(history, series, this.localize(messages).time);
  }

  protected override render(): unknown {
    return this.#view.render();
  }
}
