import { html, nothing } from 'lit';
import { clamp } from '../base/drag.js';
import { icon } from '../base/icons.js';
import { baseStyles, controlStyles } from '../base/styles.js';
import { downloadCsv, toCsv } from './csv.js';
import { pointAt, timeAfterKey, windowOf } from './cursor.js';
import { messages } from './messages.js';
import type { Plot } from './plot.js';
import { readout } from './readout.js';
import { ChartRecording } from './recording.js';
import { describeSeries } from './series.js';
import { styles } from './styles.js';

const DOWNLOAD = 'M12 4v11m-4.5-4 4.5 4.5 4.5-4.5M5 19.5h14';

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
  static override styles = [baseStyles, controlStyles, styles];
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

  #plot: Plot | undefined;
  #loading = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** A pointer stays at its share of the axis as the lines move under it; the keys stay at a time. */
  #cursor: { share: number } | { time: number } | undefined;
  /** What the canvas shows, so that moving the readout does not redraw it. */
  #drawn: unknown[] = [];

  /** The whole history as CSV, in the units that are shown. */
  toCSV(): string {
    return toCsv(this.recorder.history, this.#series, this.localize('chart', messages).time);
  }

  /** @internal */
  protected override mounted(signal: AbortSignal): void {
    const resizes = new ResizeObserver(this.#redraw);
    resizes.observe(this);
    document.addEventListener('visibilitychange', this.#redraw, { signal });
    this.renderRoot.addEventListener('transitionend', this.#redraw, { signal });
    signal.addEventListener('abort', () => {
      resizes.disconnect();
      clearTimeout(this.#timer);
      this.#plot?.destroy();
      this.#drawn = [];
    });
  }

  protected override render(): unknown {
    const text = this.localize('chart', messages);
    const { history, liveFor, missing } = this.recorder;
    this.#renderAgainIn(liveFor);
    const series = this.#series;
    const empty = !series.length;
    const stale = !empty && (!liveFor || this.state?.status === 'reconnecting');
    const words = readout(history, series, text, this.language);
    const [from, to] = this.#window;
    const pointed = empty ? undefined : this.#pointed;
    const [row, time] = pointed ?? [history.latest, history.times[history.latest]!];
    const name = this.label || text.chart;
    const mistake =
      missing === undefined || !this.live ? undefined : missing ? text.noField(missing) : text.nothingObvious;
    this.setStates(empty && 'empty', stale && 'stale');

    return html`<div class="card" part="base" role="group" aria-label=${name}>
      <b part="label" ?hidden=${!this.label}>${this.label}</b>
      <div class="frame">
        <div class="empty muted" ?hidden=${!empty}>${empty ? text.empty : ''}</div>
        <div
          class="plot"
          part="plot"
          dir="ltr"
          role="slider"
          tabindex="0"
          ?hidden=${empty}
          aria-label=${name}
          aria-describedby="summary"
          aria-valuenow=${empty ? nothing : Math.round(clamp((time - from) / (to - from)) * 100)}
          aria-valuetext=${empty ? nothing : words.spoken(row, time)}
          @pointerdown=${this.#onPointer}
          @pointermove=${this.#onPointer}
          @pointerleave=${this.#onLeave}
          @pointercancel=${this.#release}
          @focus=${this.#onFocus}
          @blur=${this.#release}
          @keydown=${this.#onKey}
        ></div>
      </div>
      <span class="unseen" id="summary">${empty ? '' : words.summary()}</span>
      <div class="row footer">
        <div class="grow">
          <ul class=${stale && !pointed ? 'stale' : ''} part="legend" ?hidden=${empty}>
            ${words.legend(row)}
          </ul>
          <span class="muted" part="note">${pointed ? words.clock(time) : stale ? text.lastKnown : ''}</span>
        </div>
        <button
          part="button"
          aria-label=${text.download}
          title=${text.download}
          ?disabled=${empty}
          @click=${() => downloadCsv(this.toCSV(), name)}
        >
          ${icon(DOWNLOAD)}
        </button>
      </div>
      ${this.renderFailure(mistake)}
    </div>`;
  }

  protected override updated(changed: Map<PropertyKey, unknown>): void {
    if (!this.isConnected) return;
    const { history, holds } = this.recorder;
    if (this.source && !this.#plot && !this.#loading && !this.failure) void this.attempt(() => this.#load());
    if (!this.#plot || document.hidden) return;

    const window = this.#window;
    const content = [history, history.length, window[1], this.language, this.meaning];
    if (changed.size || content.some((part, index) => part !== this.#drawn[index])) {
      this.#drawn = content;
      const [min, max] = [Number(this.min ?? NaN), Number(this.max ?? NaN)];
      this.#plot.draw(
        { history, series: this.#series, window, language: this.language, stepped: holds, min, max },
        this.renderRoot.querySelectorAll('.swatch'),
      );
    }
    const time = this.#pointed?.[1];
    this.#plot.point(time === undefined ? time : clamp((time - window[0]) / (window[1] - window[0])));
  }

  get #series() {
    const { characteristic, meaning, labels, unit, language } = this;
    const name = meaning.name ?? (typeof characteristic === 'string' ? characteristic : '');
    return describeSeries(this.recorder.history.columns, {
      text: this.localize('chart', messages),
      language,
      labels,
      unit,
      characteristic: characteristic ? { ...meaning, name } : undefined,
    });
  }

  get #window() {
    return windowOf(this.recorder.history, Number(this.duration));
  }

  get #pointed() {
    const cursor = this.#cursor;
    const [from, to] = this.#window;
    return (
      cursor &&
      pointAt(
        this.recorder.history,
        'time' in cursor ? Math.max(from, cursor.time) : from + cursor.share * (to - from),
      )
    );
  }

  /** Takes the figure that the render used: a second look at the clock could find the moment already past. */
  #renderAgainIn(ms: number) {
    clearTimeout(this.#timer);
    if (ms && ms < 2 ** 31) this.#timer = setTimeout(() => this.requestUpdate(), ms);
  }

  async #load() {
    this.#loading = true;
    try {
      const { Plot } = await import('./plot.js');
      this.#plot = new Plot(this.renderRoot.querySelector('.plot')!);
      this.requestUpdate();
    } finally {
      this.#loading = false;
    }
  }

  readonly #redraw = () => {
    this.#drawn = [];
    this.requestUpdate();
  };

  #moveTo(cursor: { share: number } | { time: number } | undefined) {
    this.#cursor = cursor;
    this.requestUpdate();
  }

  #onPointer({ clientX }: PointerEvent) {
    if (this.#plot) this.#moveTo({ share: clamp(this.#plot.shareAt(clientX)) });
  }

  #onLeave({ pointerType }: PointerEvent) {
    // A finger hides what it points at, so its readout stays until the focus moves.
    if (pointerType !== 'touch') this.#release();
  }

  #release() {
    this.#moveTo(undefined);
  }

  /** Holds the readout still, or a screen reader would speak every reading. */
  #onFocus() {
    const { times, latest } = this.recorder.history;
    this.#moveTo(this.#cursor ?? { time: times[latest]! });
  }

  #onKey(event: KeyboardEvent) {
    const { history } = this.recorder;
    const time = timeAfterKey(history, this.#window, this.#pointed?.[1] ?? Infinity, event.key);
    if (time === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.#moveTo({ time });
  }
}
