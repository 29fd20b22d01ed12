import { html, nothing } from 'lit';
import type { Status } from '../../drivers/core/status.js';
import { clamp } from '../format/clamp.js';
import { icon } from '../styles/icons.js';
import type { View, ViewHost } from '../base/lazy-element.js';
import { controlStyles } from '../styles/controls.js';
import type { BleChart } from './ble-chart.js';
import { downloadCsv } from './csv.js';
import { pointAt, timeAfterKey, windowOf } from './cursor.js';
import { messages } from './messages.js';
import { Plot } from './plot.js';
import { readout } from './readout.js';
import type { Recorder } from './recorder.js';
import type { Series } from './series.js';
import { styles } from './styles.js';

const DOWNLOAD = 'M12 4v11m-4.5-4 4.5 4.5 4.5-4.5M5 19.5h14';

/** @internal What the chart has recorded, as of now. */
export interface ChartData {
  recorder(): Recorder;
  series(): Series[];
  status(): Status | undefined;
}

/** @internal The picture, its legend and its readout. */
export class ChartView implements View {
  readonly styles = [controlStyles, styles];

  readonly #chart: BleChart;
  readonly #host: ViewHost;
  readonly #data: ChartData;
  #plot: Plot | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** A pointer stays at its share of the axis as the lines move under it; the keys stay at a time. */
  #cursor: { share: number } | { time: number } | undefined;
  /** What the canvas shows, so that moving the readout does not redraw it. */
  #drawn: unknown[] = [];

  constructor(chart: BleChart, host: ViewHost, data: ChartData) {
    this.#chart = chart;
    this.#host = host;
    this.#data = data;
  }

  render(): unknown {
    const text = this.#host.localize(messages);
    const { history, liveFor, missing } = this.#data.recorder();
    this.#renderAgainIn(liveFor);
    const status = this.#data.status();
    const series = this.#data.series();
    const empty = !series.length;
    const stale = !empty && (!liveFor || status === 'reconnecting');
    const words = readout(history, series, text, this.#host.language());
    const [from, to] = this.#window;
    const pointed = empty ? undefined : this.#pointed;
    const [row, time] = pointed ?? [history.latest, history.times[history.latest]!];
    const name = this.#chart.label || text.chart;
    const mistake =
      missing === undefined || status !== 'connected'
        ? undefined
        : missing
          ? text.noField(missing)
          : text.nothingObvious;
    this.#host.setStates(empty && 'empty', stale && 'stale');

    return html`<div class="card" part="base" role="group" aria-label=${name}>
      <b part="label" ?hidden=${!this.#chart.label}>${this.#chart.label}</b>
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
          @click=${() => downloadCsv(this.#chart.toCSV(), name)}
        >
          ${icon(DOWNLOAD)}
        </button>
      </div>
      ${this.#host.renderFailure(mistake)}
    </div>`;
  }

  /** Draws the canvas, unless neither a property nor the data has changed. */
  draw(propertyChanged: boolean, meaning: unknown): void {
    const { renderRoot, min, max } = this.#chart;
    const { history, holds } = this.#data.recorder();
    const language = this.#host.language();
    const window = this.#window;
    const plot = (this.#plot ??= new Plot(renderRoot.querySelector('.plot')!));
    const content = [history, history.length, window[1], language, meaning];
    if (propertyChanged || content.some((part, index) => part !== this.#drawn[index])) {
      this.#drawn = content;
      const range = { min: Number(min ?? NaN), max: Number(max ?? NaN) };
      plot.draw(
        { history, series: this.#data.series(), window, language, stepped: holds, ...range },
        renderRoot.querySelectorAll('.swatch'),
      );
    }
    const time = this.#pointed?.[1];
    plot.point(time === undefined ? time : clamp((time - window[0]) / (window[1] - window[0])));
  }

  /** Lets go of the canvas and the timer, until the next `draw`. */
  suspend(): void {
    clearTimeout(this.#timer);
    this.#plot?.destroy();
    this.#drawn = [];
  }

  get #window() {
    return windowOf(this.#data.recorder().history, Number(this.#chart.duration));
  }

  get #pointed() {
    const cursor = this.#cursor;
    const [from, to] = this.#window;
    return (
      cursor &&
      pointAt(
        this.#data.recorder().history,
        'time' in cursor ? Math.max(from, cursor.time) : from + cursor.share * (to - from),
      )
    );
  }

  /** Takes the figure that the render used: a second look at the clock could find the moment already past. */
  #renderAgainIn(ms: number) {
    clearTimeout(this.#timer);
    if (this.#chart.isConnected && ms && ms < 2 ** 31)
      this.#timer = setTimeout(() => this.#chart.requestUpdate(), ms);
  }

  /** Makes the next `draw` paint, though the data is the same. */
  invalidate(): void {
    this.#drawn = [];
  }

  #moveTo(cursor: { share: number } | { time: number } | undefined) {
    this.#cursor = cursor;
    this.#chart.requestUpdate();
  }

  readonly #onPointer = ({ clientX }: PointerEvent) => {
    if (this.#plot) this.#moveTo({ share: clamp(this.#plot.shareAt(clientX)) });
  };

  readonly #onLeave = ({ pointerType }: PointerEvent) => {
    // A finger hides what it points at, so its readout stays until the focus moves.
    if (pointerType !== 'touch') this.#release();
  };

  readonly #release = () => {
    this.#moveTo(undefined);
  };

  /** Holds the readout still, or a screen reader would speak every reading. */
  readonly #onFocus = () => {
    const { times, latest } = this.#data.recorder().history;
    this.#moveTo(this.#cursor ?? { time: times[latest]! });
  };

  readonly #onKey = (event: KeyboardEvent) => {
    const { history } = this.#data.recorder();
    const time = timeAfterKey(history, this.#window, this.#pointed?.[1] ?? Infinity, event.key);
    if (time === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.#moveTo({ time });
  };
}
