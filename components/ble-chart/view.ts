import { html, nothing, type ReactiveController } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { View } from '../controllers/view.js';
import { clamp } from '../format/clamp.js';
import { controlStyles } from '../styles/controls.js';
import { icon } from '../styles/icons.js';
import type { BleChart } from './ble-chart.js';
import { CanvasController } from './canvas.js';
import { downloadCsv } from './csv.js';
import { momentAt, shareOf, timeAfterKey, type Cursor, type Moment } from './cursor.js';
import { messages, type ChartText } from './messages.js';
import { Readout } from './readout.js';
import { styles } from './styles.js';
import { timeRangeOf } from './time.js';

const DOWNLOAD = 'M12 4v11m-4.5-4 4.5 4.5 4.5-4.5M5 19.5h14';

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

export function createView(host: BleChart): View {
  return new ChartView(host);
}

/** The picture, its legend and its cursor. */
class ChartView implements View, ReactiveController {
  readonly styles = [controlStyles, styles];

  readonly #host: BleChart;
  readonly #canvas: CanvasController;
  #cursor: Cursor | undefined;
  #staleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: BleChart) {
    this.#host = host;
    this.#canvas = new CanvasController(host);
    host.addController(this);
  }

  hostUpdated(): void {
    const range = this.#range;
    const pointed = this.#pointed;
    this.#canvas.draw(range);
    this.#canvas.plot?.showCursor(pointed ? shareOf(pointed.time, range) : undefined);
  }

  hostDisconnected(): void {
    clearTimeout(this.#staleTimer);
  }

  render(): unknown {
    const host = this.#host;
    const { history, series, sampler } = host.historyController;
    const { liveFor } = sampler;
    this.#renderAgainIn(liveFor);
    const text = host.localize(messages);
    const name = host.label || text.chart;
    const empty = series.length === 0;
    const stale = !empty && (liveFor === 0 || host.state?.status === 'reconnecting');
    const readout = new Readout(history, series, text, host.language);
    const moment = this.#pointed ?? { row: history.latestRow, time: history.lastTime };
    const context = { text, name, readout, empty, stale, moment };
    host.toggleStates({ empty, stale });

    return html`<div class="card" part="base" role="group" aria-label=${name}>
      <b part="label" ?hidden=${!host.label}>${host.label}</b>
      <div class="frame">
        <div class="empty muted" ?hidden=${!empty}>${empty ? text.empty : nothing}</div>
        ${this.#renderPlot(context)}
      </div>
      <span class="unseen" id="summary">${empty ? nothing : readout.summary()}</span>
      ${this.#renderFooter(context)} ${host.renderFailure(this.#fieldMistake(text))}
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
      @pointerdown=${this.#onPointer}
      @pointermove=${this.#onPointer}
      @pointerleave=${this.#onPointerLeave}
      @pointercancel=${this.#hideCursor}
      @focus=${this.#onFocus}
      @blur=${this.#hideCursor}
      @keydown=${this.#onKeyDown}
    ></div>`;
  }

  #renderFooter(context: Context) {
    const { text, name, readout, empty, stale, moment } = context;
    return html`<div class="row footer">
      <div class="grow">
        <ul class=${classMap({ stale: stale && !this.#cursor })} part="legend" ?hidden=${empty}>
          ${readout.renderLegend(moment.row)}
        </ul>
        <span class="muted" part="note">${this.#noteText(context)}</span>
      </div>
      <button
        part="button"
        aria-label=${text.download}
        title=${text.download}
        ?disabled=${empty}
        @click=${() => downloadCsv(this.#host.toCSV(), name)}
      >
        ${icon(DOWNLOAD)}
      </button>
    </div>`;
  }

  #noteText({ text, readout, empty, stale, moment }: Context) {
    if (this.#cursor && !empty) return readout.timeText(moment.time);
    return stale ? text.lastKnown : '';
  }

  /** A driver's state may gain fields as it connects, so none is missed before then. */
  #fieldMistake(text: ChartText) {
    if (!this.#host.linked) return undefined;
    const { missingField, nothingToChart } = this.#host.historyController.sampler;
    if (missingField !== undefined) return text.noField(missingField);
    return nothingToChart ? text.nothingObvious : undefined;
  }

  get #history() {
    return this.#host.historyController.history;
  }

  get #range() {
    const duration = Number(this.#host.duration);
    return timeRangeOf(this.#history, duration > 0 ? duration : undefined);
  }

  get #pointed() {
    return this.#cursor ? momentAt(this.#history, this.#range, this.#cursor) : undefined;
  }

  /** Takes the figure that the render used: a second look at the clock could find the moment already past. */
  #renderAgainIn(ms: number) {
    clearTimeout(this.#staleTimer);
    if (!this.#host.isConnected || ms === 0 || ms >= 2 ** 31) return;
    this.#staleTimer = setTimeout(() => this.#host.requestUpdate(), ms);
  }

  #moveCursor(cursor: Cursor | undefined) {
    this.#cursor = cursor;
    this.#host.requestUpdate();
  }

  readonly #hideCursor = () => this.#moveCursor(undefined);

  readonly #onPointer = ({ clientX }: PointerEvent) => {
    const share = this.#canvas.plot?.shareAt(clientX);
    if (share !== undefined) this.#moveCursor({ share: clamp(share) });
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
