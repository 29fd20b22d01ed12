import { html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { formatNumber } from '../format/numbers.js';
import { DASH } from '../format/dash.js';
import { formatQuantity } from '../format/units.js';
import type { Moment } from './cursor.js';
import type { History } from './history.js';
import type { ChartText } from './messages.js';
import type { Series } from './series.js';
import { formatTime } from './time.js';

const COLORS = 6;

/** The chart in words: its legend, and what a screen reader gets in place of the picture. */
export class Readout {
  readonly #history: History;
  readonly #series: readonly Series[];
  readonly #text: ChartText;
  readonly #language: string;

  constructor(history: History, series: readonly Series[], text: ChartText, language: string) {
    this.#history = history;
    this.#series = series;
    this.#text = text;
    this.#language = language;
  }

  timeText(time: number): string {
    const { firstTime, lastTime } = this.#history;
    return formatTime(this.#language, time, lastTime - firstTime);
  }

  /** The period, and each line's range. */
  summary(): string {
    const { firstTime, lastTime } = this.#history;
    const period = this.#text.period(this.timeText(firstTime), this.timeText(lastTime));
    const ranges = this.#series.map((series) => {
      const { min, max } = series.column;
      return this.#text.range(series.label, this.#quantity(series, min), this.#quantity(series, max));
    });
    return [period, ...ranges].join(' ');
  }

  /** A moment's time and values. */
  describe({ row, time }: Moment): string {
    const text = this.#text;
    const values = this.#series.map((series) =>
      text.reading(series.label, this.#valueText(series, row) ?? text.noReading),
    );
    return [text.reading(text.time, this.timeText(time)), ...values].join(' ');
  }

  /** `lastKnown` has the values of the lines that are stale while others are live. */
  renderLegend(row: number, lastKnown: ReadonlyMap<Series, number>): unknown {
    const numbered = this.#series.length > 1;
    return this.#series.map((series) => {
      const color = ((series.number - 1) % COLORS) + 1;
      const number = numbered ? formatNumber(this.#language, series.number) : nothing;
      const oldValue = lastKnown.get(series);
      const stale = oldValue !== undefined;
      const value = stale ? this.#quantity(series, oldValue) : this.#valueText(series, row);
      return html`<li class=${classMap({ row: true, stale })} part="series">
        <span class="swatch c${color}" aria-hidden="true">${number}</span>
        <span class="muted">${series.label}</span>
        <b part="value"><bdi>${value ?? DASH}</bdi></b>
        ${stale ? html`<span class="muted">${this.#text.lastKnown}</span>` : nothing}
      </li>`;
    });
  }

  #valueText(series: Series, row: number) {
    const value = series.column.get(row);
    return value === undefined ? undefined : this.#quantity(series, value);
  }

  #quantity({ convert, unit }: Series, value: number) {
    return formatQuantity(this.#language, convert(value), unit);
  }
}
