import uPlot from 'uplot';
import { plotOptions } from './plot-options.js';
import { Reducer } from './reduce.js';
import type { Drawing, Scene, Theme } from './scene.js';

interface Chart {
  readonly uplot: uPlot;
  readonly drawing: Drawing;
  /** What its options were made from. uPlot cannot change them later. */
  readonly optionsKey: string;
}

/** Draws scenes into a box, with uPlot. */
export class Plot {
  readonly #box: HTMLElement;
  readonly #reducer = new Reducer();
  #chart: Chart | undefined;
  /** Reading it forces a layout, so it is kept until `remeasure`. */
  #size: { width: number; height: number } | undefined;

  constructor(box: HTMLElement) {
    this.#box = box;
  }

  /** Where a point of the screen is along the time axis, which runs from 0 to 1. */
  shareAt(clientX: number): number | undefined {
    if (!this.#chart) return undefined;
    const { left, width } = this.#chart.uplot.over.getBoundingClientRect();
    return (clientX - left) / width;
  }

  /** Draws the cursor's line at a share of the time axis, or hides it. */
  showCursor(share: number | undefined): void {
    if (!this.#chart) return;
    const { over } = this.#chart.uplot;
    over.classList.toggle('pointed', share !== undefined);
    over.style.setProperty('--_x', String(share ?? 0));
  }

  /** Does the part of drawing that grows with the history, so that `draw` finds it done. */
  prepare({ history, series, range }: Scene): void {
    const { clientWidth } = this.#box;
    if (clientWidth > 0) this.#reducer.reduce(history, series, history.rowAt(range.from), clientWidth);
  }

  /** Each line takes the colour of its swatch in the legend. */
  draw(scene: Scene, swatches: Iterable<Element>): void {
    const { history, series, range, language, stepped } = scene;
    this.#size ??= { width: this.#box.clientWidth, height: this.#box.clientHeight };
    const { width, height } = this.#size;
    if (series.length === 0 || width === 0 || height === 0) {
      this.destroy();
      return;
    }
    const theme = readTheme(this.#box, swatches);
    const points = this.#reducer.reduce(history, series, history.rowAt(range.from), width);
    const optionsKey = JSON.stringify([language, stepped, theme.fontFamily, series.map(({ unit }) => unit)]);

    if (this.#chart?.optionsKey !== optionsKey) {
      this.destroy();
      const drawing = { scene, theme };
      const uplot = new uPlot(plotOptions(drawing, width, height), points, (chart, start) => {
        // Given the box itself, uPlot would not know one from another window for an element.
        this.#box.append(chart.root);
        (start as () => void)();
      });
      this.#chart = { uplot, drawing, optionsKey };
      return;
    }
    const { uplot, drawing } = this.#chart;
    drawing.scene = scene;
    drawing.theme = theme;
    if (width !== uplot.width || height !== uplot.height) uplot.setSize({ width, height });
    uplot.setData(points);
  }

  remeasure(): void {
    this.#size = undefined;
  }

  destroy(): void {
    this.remeasure();
    this.#chart?.uplot.destroy();
    this.#chart = undefined;
  }
}

function readTheme(box: HTMLElement, swatches: Iterable<Element>): Theme {
  const style = getComputedStyle(box);
  return {
    text: style.color,
    grid: style.borderTopColor,
    surface: style.backgroundColor,
    fontFamily: style.fontFamily,
    lines: Array.from(swatches, (swatch) => getComputedStyle(swatch).backgroundColor),
  };
}
