import type { View, ViewHost } from '../base/lazy-element.js';
import { toCsv } from './csv.js';
import { messages } from './messages.js';
import { ChartRecording } from './recording.js';
import { describeSeries } from './series.js';
import type { ChartView } from './view.js';

/** An empty attribute is no value, rather than 0. */
const optionalNumber = {
  converter: (text: string | null) => (text ? Number(text.replace(',', '.')) : undefined),
};

/**
 * A live chart of a driver's values over time, with gaps where the link was lost. The pointer or the arrow keys
 * read out any moment.
 *
 * @tag ble-chart
 * @csspart base - The card.
 * @csspart label - The heading.
 * @csspart note - The time that is read out, or "Last known".
 * @csspart button - The download button.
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
 * @cssstate empty - There is no reading yet.
 * @cssstate stale - The newest values are not live.
 */
export class BleChart extends ChartRecording {
  static override properties = {
    label: {},
    labels: { type: Object },
    unit: {},
    duration: optionalNumber,
    min: optionalNumber,
    max: optionalNumber,
  };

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

  /** @internal */
  declare protected view: ChartView | undefined;

  /** The whole history as CSV, in the units that are shown. */
  toCSV(): string {
    return toCsv(this.recorder.history, this.#series, this.localize(messages).time);
  }

  /** @internal */
  protected override mounted(signal: AbortSignal): void {
    const redraw = () => {
      this.view?.invalidate();
      this.requestFrame();
    };
    const resizes = new ResizeObserver(redraw);
    resizes.observe(this);
    document.addEventListener('visibilitychange', redraw, { signal });
    this.renderRoot.addEventListener('transitionend', redraw, { signal });
    signal.addEventListener('abort', () => {
      resizes.disconnect();
      this.view?.suspend();
    });
  }

  /** @internal */
  protected override async loadView(host: ViewHost): Promise<View> {
    return new (await import('./view.js')).ChartView(this, host, {
      recorder: () => this.recorder,
      series: () => this.#series,
      status: () => (this.linked ? 'connected' : this.state?.status),
    });
  }

  protected override updated(changed: Map<PropertyKey, unknown>): void {
    if (this.source && !document.hidden) this.view?.draw(changed.size > 0, this.meaning);
  }

  get #series() {
    const { characteristic, meaning, labels, unit, language } = this;
    const name = meaning.name ?? (typeof characteristic === 'string' ? characteristic : '');
    return describeSeries(this.recorder.history.columns, {
      text: this.localize(messages),
      language,
      labels,
      unit,
      characteristic: characteristic ? { ...meaning, name } : undefined,
    });
  }
}
