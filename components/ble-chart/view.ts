import { html, nothing, type ReactiveController } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { clamp } from '../../drivers/core/clamp.js';
import { TouchIntent } from '../controllers/touch.js';
import type { View } from '../controllers/view.js';
import { controlStyles } from '../styles/controls.js';
import { DOWNLOAD, icon } from '../styles/icons.js';
import type { BleChart } from './ble-chart.js';
import { CanvasController } from './canvas.js';
import { momentAt, shareOf, timeAfterKey, type Cursor, type Moment } from './cursor.js';
import { downloadCsv } from './download.js';
import { messages, type ChartText } from './messages.js';
import { fieldMistake, formatMistake, limitsMistake, unitMistake } from './mistakes.js';
import type { Plot } from './plot.js';
import { durationProperty } from './properties.js';
import { Readout } from './readout.js';
import type { Series } from './series.js';
import { styles } from './styles.js';
import { timeRangeOf } from './time.js';

/** What one render is made from. */
interface Context {
  readonly text: ChartText;
  readonly name: string;
  readonly readout: Readout;
  readonly empty: boolean;
  readonly stale: boolean;
  /** What the cursor points at, else the latest reading. */
  readonly moment: Moment;
}

export function createView(host: BleChart, PlotClass: typeof Plot | undefined): View {
  return new ChartView(host, PlotClass);
}

/** The picture, its legend and its cursor. */
class ChartView implements View, ReactiveController {
  readonly styles = [controlStyles, styles];

  readonly #host: BleChart;
  readonly #canvas: CanvasController;
  #cursor: Cursor | undefined;
  /** The press on the picture that is under way. */
  #press: TouchIntent | undefined;
  #isDownloading = false;
  /** The lines, as of this update. */
  #series: readonly Series[] = [];

  constructor(host: BleChart, PlotClass: typeof Plot | undefined) {
    this.#host = host;
    this.#canvas = new CanvasController(host, PlotClass);
    host.addController(this);
  }

  hostUpdate(): void {
    const host = this.#host;
    this.#series = host.historyController.series;
    host.setLastingError('unit', unitMistake(host, this.#series));
    host.setLastingError('format', formatMistake(host, host.localize(messages)));
    host.setLastingError('limits', limitsMistake(host));
  }

  hostUpdated(): void {
    const range = this.#range;
    const pointed = this.#pointed;
    this.#canvas.draw(this.#series, range);
    this.#canvas.plot?.showCursor(pointed ? shareOf(pointed.time, range) : undefined);
  }

  render(): unknown {
    const host = this.#host;
    const { history, freshness } = host.historyController;
    const series = this.#series;
    const text = host.localize(messages);
    const name = host.label || text.chart;
    const empty = series.length === 0;
    // The legend keeps the last readings when the value itself has gone.
    const stale = !empty && (freshness.stale || this.#valueHasGone);
    const readout = new Readout(history, series, text, host.language);
    const moment = this.#pointed ?? { row: history.latestRow, time: history.timeAt(history.latestRow) };
    const context = { text, name, readout, empty, stale, moment };
    host.toggleStates({ empty, stale });

    return html`<div class="card" part="base" role="group" aria-label=${name} tabindex="-1">
      <b part="label" ?hidden=${!host.label}>${host.label}</b>
      <div class="frame">
        <div class="empty muted" ?hidden=${!empty}>${empty ? text.empty : nothing}</div>
        ${this.#renderPlot(context)}
      </div>
      <span class="unseen" id="summary">${empty ? nothing : readout.summary()}</span>
      ${this.#renderFooter(context)} ${host.renderFailure(fieldMistake(host, text))}
      ${host.historyController.persistence?.render()}
    </div>`;
  }

  #renderPlot({ name, readout, empty, moment }: Context) {
    return html`<div
      class="plot"
      part="plot"
      dir="ltr"
      role="slider"
      tabindex="0"
      ?hidden=${empty}
      aria-label=${name}
      aria-describedby="summary"
      aria-valuenow=${empty ? nothing : Math.round(shareOf(moment.time, this.#range) * 100)}
      aria-valuetext=${empty ? nothing : readout.describe(moment)}
      @pointerdown=${this.#onPointerDown}
      @pointermove=${this.#onPointer}
      @pointerup=${this.#onPointerEnd}
      @pointercancel=${this.#onPointerEnd}
      @pointerleave=${this.#onPointerLeave}
      @focus=${this.#onFocus}
      @blur=${this.#hideCursor}
      @keydown=${this.#onKeyDown}
    ></div>`;
  }

  #renderFooter(context: Context) {
    const { text, name, readout, empty, stale, moment } = context;
    // The note speaks for all the lines if there is a cursor, or if all are stale.
    const lastKnown =
      this.#cursor || stale ? new Map() : this.#host.historyController.staleValues(this.#series);
    return html`<div class="row footer">
      <div class="grow">
        <ul class=${classMap({ stale: stale && !this.#cursor })} part="legend" ?hidden=${empty}>
          ${readout.renderLegend(moment.row, lastKnown)}
        </ul>
        <span class="muted" part="note">${this.#noteText(context)}</span>
      </div>
      ${this.#host.historyController.persistence?.renderButton()}
      <button
        part="button"
        aria-label=${text.download}
        title=${text.download}
        ?disabled=${empty}
        aria-busy=${this.#isDownloading}
        @click=${() => this.#download(name)}
      >
        ${icon(DOWNLOAD)}
      </button>
    </div>`;
  }

  async #download(name: string) {
    if (this.#isDownloading) return;
    this.#isDownloading = true;
    this.#host.requestUpdate();
    await this.#host.attempt(() => downloadCsv(this.#host, name));
    this.#isDownloading = false;
    this.#host.requestUpdate();
  }

  #noteText({ text, readout, empty, stale, moment }: Context) {
    if (empty) return '';
    if (this.#cursor) return readout.timeText(moment.time);
    const { note } = this.#host.historyController.freshness;
    return note || (stale ? text.lastKnown : '');
  }

  get #valueHasGone() {
    const { history, freshness } = this.#host.historyController;
    return history.endsInGap && freshness.current.measuredAt === undefined;
  }

  get #history() {
    return this.#host.historyController.history;
  }

  get #range() {
    const duration = durationProperty.read(this.#host.duration);
    return timeRangeOf(this.#history, duration === 0 ? undefined : duration);
  }

  get #pointed() {
    return this.#cursor ? momentAt(this.#history, this.#range, this.#cursor) : undefined;
  }

  #moveCursor(cursor: Cursor | undefined) {
    this.#cursor = cursor;
    this.#host.requestUpdate();
  }

  readonly #hideCursor = () => this.#moveCursor(undefined);

  readonly #onPointerDown = (event: PointerEvent) => {
    this.#press = new TouchIntent(event);
    this.#onPointer(event);
  };

  /** A finger moves the cursor only once it is clear that it is not scrolling. */
  readonly #onPointer = (event: PointerEvent) => {
    this.#press?.follow(event);
    if (this.#press && this.#press.state !== 'deliberate') return;
    const share = this.#canvas.plot?.shareAt(event.clientX);
    if (share !== undefined) this.#moveCursor({ share: clamp(share) });
  };

  readonly #onPointerEnd = (event: PointerEvent) => {
    if (event.type === 'pointerup') this.#onPointer(event);
    else if (this.#press?.state === 'deliberate') this.#hideCursor();
    this.#press = undefined;
  };

  readonly #onPointerLeave = ({ pointerType }: PointerEvent) => {
    // A finger hides what it points at, so its cursor stays until the focus moves.
    if (pointerType !== 'touch') this.#hideCursor();
  };

  /** Holds the readout still, or a screen reader would speak every reading. */
  readonly #onFocus = () => {
    this.#moveCursor(this.#cursor ?? { time: this.#history.lastTime });
  };

  readonly #onKeyDown = (event: KeyboardEvent) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const time = timeAfterKey(this.#history, this.#range, this.#pointed?.time ?? Infinity, event.key);
    if (time === undefined) return;
    event.preventDefault();
    this.#moveCursor({ time });
  };
}
