import { html, type TemplateResult } from 'lit';
import { formatNumber } from '../format/numbers.js';
import { formatQuantity } from '../format/units.js';
import type { History } from './history.js';
import type { messages } from './messages.js';
import type { Series } from './series.js';
import { formatTime } from './time.js';

const COLORS = 6;

/** The chart in words: its legend, and what a screen reader gets in place of the picture. */
export function readout(
  history: History,
  series: readonly Series[],
  text: typeof messages.english,
  language: string,
) {
  const first = history.times[0]!;
  const last = history.times[history.length - 1]!;
  const clock = (time: number) => formatTime(language, time, last - first);
  const quantity = ({ show, unit }: Series, value: number) => formatQuantity(language, show(value), unit);
  const valueAt = (one: Series, row: number) =>
    isNaN(one.column.values[row]!) ? undefined : quantity(one, one.column.values[row]!);

  return {
    clock,

    summary: (): string =>
      [
        text.period(clock(first), clock(last)),
        ...series.map((one) =>
          text.range(one.label, quantity(one, one.column.min), quantity(one, one.column.max)),
        ),
      ].join(' '),

    spoken: (row: number, time: number): string =>
      [
        text.reading(text.time, clock(time)),
        ...series.map((one) => text.reading(one.label, valueAt(one, row) ?? text.noReading)),
      ].join(' '),

    legend: (row: number): TemplateResult[] =>
      series.map(
        (one) =>
          html`<li class="row" part="series">
            <span class="swatch c${((one.number - 1) % COLORS) + 1}" aria-hidden="true"
              >${series.length > 1 ? formatNumber(language, one.number) : ''}</span
            >
            <span class="muted">${one.label}</span>
            <b part="value"><bdi>${valueAt(one, row) ?? '–'}</bdi></b>
          </li>`,
      ),
  };
}
