/** The drawing. This module and uPlot load when a chart first has a driver. */
import uPlot from 'uplot';
import { formatNumber } from '../format/numbers.js';
import { formatQuantity } from '../format/units.js';
import type { Window } from './cursor.js';
import type { History } from './history.js';
import { reduce } from './reduce.js';
import type { Series } from './series.js';
import { formatTime } from './time.js';

export interface Scene {
  readonly history: History;
  readonly series: readonly Series[];
  readonly window: Window;
  readonly language: string;
  /** Values hold until they change, so lines are steps. */
  readonly stepped: boolean;
  /** The ends of the first unit's axis; NaN follows the data. */
  readonly min: number;
  readonly max: number;
}

/** The radius of the numbered dot at a line's end, in CSS pixels. */
const BADGE = 8;
const FONT_SIZE = 12;

const scaleOf = (unit = '') => `y${unit}`;

/** A reading with none either side of it has no line, so it gets a dot. */
const lonePoints = ({ data }: uPlot, index: number) =>
  (data[index] as (number | null)[]).flatMap((value, row, values) =>
    value !== null && values[row - 1] == null && values[row + 1] == null ? row : [],
  );

/** A line that zigzags at every pixel is a band at any width, and a hairline is far cheaper to paint. */
function thinBusyLines({ series, data, scales, bbox }: uPlot) {
  series.slice(1).forEach((line, index) => {
    const values = data[index + 1] as (number | null)[];
    const { min = 0, max = 1 } = scales[line.scale!]!;
    let travel = 0;
    for (let row = 1; row < values.length; row++)
      travel += Math.abs((values[row] ?? NaN) - (values[row - 1] ?? NaN)) || 0;
    const busy =
      values.length > bbox.width / uPlot.pxRatio && (travel / (max - min)) * bbox.height > 2 * bbox.width;
    line.width = busy ? 1 : 2;
  });
}

/** Draws scenes into a box. A canvas cannot see CSS, so the colours are read from the box and the legend. */
export class Plot {
  readonly #box: HTMLElement;
  #chart: uPlot | undefined;
  #scene!: Scene;
  /** What the chart was built for. */
  #shape = '';
  #colors: string[] = [];
  #ink = { text: '', grid: '', surface: '', font: '' };
  #size = { width: 0, height: 0 };

  constructor(box: HTMLElement) {
    this.#box = box;
  }

  /** Where a point of the screen is along the time axis, from 0 to 1. */
  shareAt(clientX: number): number {
    const { left = 0, width = 1 } = this.#chart?.over.getBoundingClientRect() ?? {};
    return (clientX - left) / width;
  }

  /** Draws the readout's line at a share of the time axis, or hides it. */
  point(share: number | undefined): void {
    this.#chart?.over.classList.toggle('pointed', share !== undefined);
    this.#chart?.over.style.setProperty('--_x', `${share ?? 0}`);
  }

  draw(scene: Scene, swatches: Iterable<Element>): void {
    const { history, series, window, language, stepped } = (this.#scene = scene);
    const { clientWidth: width, clientHeight: height } = this.#box;
    if (!series.length || !width || !height) return this.destroy();
    const style = getComputedStyle(this.#box);
    this.#ink = {
      text: style.color,
      grid: style.borderTopColor,
      surface: style.backgroundColor,
      font: style.fontFamily,
    };
    this.#colors = Array.from(swatches, (swatch) => getComputedStyle(swatch).backgroundColor);

    const data = reduce(history, series, history.rowAt(window[0]), width);

    const shape = JSON.stringify([language, stepped, style.fontFamily, series.map(({ unit }) => unit)]);
    if (shape !== this.#shape) this.destroy();
    this.#shape = shape;
    const resized = width !== this.#size.width || height !== this.#size.height;
    this.#size = { width, height };
    if (!this.#chart) this.#chart = new uPlot(this.#options(), data, this.#box);
    else {
      if (resized) this.#chart.setSize(this.#size);
      this.#chart.setData(data);
    }
  }

  destroy(): void {
    this.#chart?.destroy();
    this.#chart = undefined;
  }

  #options(): uPlot.Options {
    const { series, stepped, language } = this.#scene;
    const units = [...new Set(series.map(({ unit }) => unit))];
    const font = `${FONT_SIZE}px ${this.#ink.font}`;
    const axis = (grid: boolean): uPlot.Axis => ({
      font,
      stroke: () => this.#ink.text,
      ticks: { show: false },
      grid: { show: grid, width: 1, stroke: () => this.#ink.grid },
    });
    const span = () => this.#scene.window[1] - this.#scene.window[0];
    const range = (index: number) => (_: uPlot, low: number | null, high: number | null) => {
      const { min, max } = index ? { min: NaN, max: NaN } : this.#scene;
      const [from, to] = uPlot.rangeNum(
        isNaN(min) ? (low ?? 0) : min,
        isNaN(max) ? (high ?? 1) : max,
        0.1,
        true,
      );
      const ends: [number, number] = [isNaN(min) ? from! : min, isNaN(max) ? to! : max];
      return ends[0] < ends[1] ? ends : ([ends[0], ends[0] + 1] as typeof ends);
    };
    return {
      ...this.#size,
      ms: 1,
      padding: [BADGE + 2, units.length > 1 ? 0 : 2 * BADGE, 0, 0],
      cursor: { show: false },
      legend: { show: false },
      scales: {
        x: { range: () => [...this.#scene.window] },
        ...Object.fromEntries(units.map((unit, index) => [scaleOf(unit), { range: range(index) }])),
      },
      axes: [
        {
          ...axis(false),
          size: 2 * FONT_SIZE + 2,
          gap: 10,
          space: () => (span() > 86_400_000 ? 130 : 90),
          values: (chart, times, _axis, _space, step) =>
            times.map((time) => {
              const label = formatTime(language, time, span(), step);
              // A label that would be cut by the edge is left out.
              const x = chart.valToPos(time, 'x') + chart.bbox.left / uPlot.pxRatio;
              const half = label.length * FONT_SIZE * 0.3;
              return x < half || x + half > chart.width ? '' : label;
            }),
        },
        // A third unit has a scale of its own but no axis.
        ...units.slice(0, 2).map((unit, index): uPlot.Axis => ({
          ...axis(!index),
          scale: scaleOf(unit),
          side: index ? 1 : 3,
          gap: index ? BADGE + 4 : 6,
          space: 36,
          values: (_, ticks) =>
            ticks.map((tick) => formatQuantity(language, tick, unit, { maximumFractionDigits: 6 })),
          size: (_, labels) =>
            Math.max(2, ...(labels ?? []).map(({ length }) => length)) * FONT_SIZE * 0.6 + BADGE + 4,
        })),
      ],
      series: [
        {},
        ...series.map(({ unit }, index): uPlot.Series => {
          const color = () => this.#colors[index]!;
          return {
            scale: scaleOf(unit),
            stroke: color,
            width: 2,
            pxAlign: false,
            ...(stepped && { paths: uPlot.paths.stepped!({ align: 1 }) }),
            points: { show: false, size: 4, fill: color, filter: lonePoints },
          };
        }),
      ],
      hooks: { drawClear: [thinBusyLines], draw: [(chart) => this.#drawBadges(chart)] },
    };
  }

  #drawBadges(chart: uPlot) {
    const { series, language } = this.#scene;
    const { ctx, data, bbox } = chart;
    const { pxRatio } = uPlot;
    ctx.save();
    ctx.font = `600 ${11 * pxRatio}px ${this.#ink.font}`;
    ctx.textAlign = 'center';
    ctx.textBaseline = 'middle';
    series.forEach(({ number, unit }, index) => {
      const values = data[index + 1]!;
      let row = values.length - 1;
      while (values[row] === null) row--;
      const x = chart.valToPos(data[0][row]!, 'x', true);
      const y = chart.valToPos(values[row]!, scaleOf(unit), true);
      if (!(x >= bbox.left - 1 && y >= bbox.top - 1 && y <= bbox.top + bbox.height + 1)) return;
      ctx.fillStyle = this.#colors[index]!;
      ctx.beginPath();
      ctx.arc(x, y, (series.length > 1 ? BADGE : BADGE / 2) * pxRatio, 0, 2 * Math.PI);
      ctx.fill();
      ctx.fillStyle = this.#ink.surface;
      if (series.length > 1) ctx.fillText(formatNumber(language, number), x, y + pxRatio / 2);
    });
    ctx.restore();
  }
}
