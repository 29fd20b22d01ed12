import type { ReactiveController } from 'lit';
import { windowOf } from '../base/windows.js';
import type { BleChart } from './ble-chart.js';
import type { History } from './history.js';
import type { Plot } from './plot.js';
import { limitProperty } from './properties.js';
import type { Scene } from './scene.js';
import type { Series } from './series.js';
import type { TimeRange } from './time.js';

/** The first picture of more rows than this would make a long task. */
const LONG_HISTORY = 10_000;

/** Keeps a chart's canvas up to date, and draws it only when what it shows has changed. */
export class CanvasController implements ReactiveController {
  plot: Plot | undefined;

  readonly #host: BleChart;
  readonly #PlotClass: typeof Plot | undefined;
  #history: History | undefined;
  #stepTimer: ReturnType<typeof setTimeout> | undefined;
  #mounted: AbortController | undefined;
  /** What the canvas was last drawn from, so that moving the cursor does not redraw it. */
  #drawnFrom: readonly unknown[] = [];

  /** With no `PlotClass`, it draws nothing. */
  constructor(host: BleChart, PlotClass: typeof Plot | undefined) {
    this.#host = host;
    this.#PlotClass = PlotClass;
    if (PlotClass) host.addController(this);
  }

  hostConnected(): void {
    this.#mounted = new AbortController();
    const { signal } = this.#mounted;
    const resizes = new (windowOf(this.#host).ResizeObserver)(this.#redraw);
    resizes.observe(this.#host);
    signal.addEventListener('abort', () => resizes.disconnect());
    this.#host.ownerDocument.addEventListener('visibilitychange', this.#redraw, { signal });
    // The styles give the plot and the swatches a transition, so that a change of colour is heard of.
    this.#host.renderRoot.addEventListener('transitionend', this.#redraw, { signal });
  }

  hostDisconnected(): void {
    this.#mounted?.abort();
    clearTimeout(this.#stepTimer);
    this.#stepTimer = undefined;
    this.plot?.destroy();
    this.#drawnFrom = [];
  }

  /** Call it after a render, since the colours come from the legend. */
  draw(series: readonly Series[], range: TimeRange): void {
    const { isConnected, source, renderRoot, historyController, language, unit } = this.#host;
    const min = limitProperty.read(this.#host.min);
    const max = limitProperty.read(this.#host.max);
    const { history, sampler, meaning } = historyController;
    if (!isConnected || this.#stepTimer || this.#host.ownerDocument.hidden) return;
    const inputs = [
      source,
      history,
      history.length,
      history.edits,
      range.from,
      range.to,
      meaning,
      language,
      unit,
      min,
      max,
    ];
    if (inputs.every((input, index) => Object.is(input, this.#drawnFrom[index]))) return;

    const box = renderRoot.querySelector<HTMLElement>('.plot');
    if (!box || !this.#PlotClass) return;
    this.#drawnFrom = inputs;
    this.plot ??= new this.#PlotClass(box);
    const scene = { history, series, range, language, stepped: sampler.holds, min, max };
    const isNewAndLong = history !== this.#history && history.length > LONG_HISTORY;
    this.#history = history;
    if (isNewAndLong) this.#drawInSteps(this.plot, scene);
    else this.plot.draw(scene, renderRoot.querySelectorAll('.swatch'));
  }

  /** The legend, the points and the picture each get a task, as when a history has been restored. */
  #drawInSteps(plot: Plot, scene: Scene) {
    this.#stepTimer = setTimeout(() => {
      plot.prepare(scene);
      this.#stepTimer = setTimeout(() => {
        this.#stepTimer = undefined;
        this.#redraw();
      });
    });
  }

  readonly #redraw = () => {
    this.plot?.remeasure();
    this.#drawnFrom = [];
    this.#host.requestFrame();
  };
}
