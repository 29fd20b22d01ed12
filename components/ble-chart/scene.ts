import type { History } from './history.js';
import type { Series } from './series.js';
import type { TimeRange } from './time.js';

/** What the canvas is to show. */
export interface Scene {
  readonly history: History;
  readonly series: readonly Series[];
  readonly range: TimeRange;
  readonly language: string;
  /** Values hold until they change, so lines are steps. */
  readonly stepped: boolean;
  /** The ends of the first unit's axis. One that is undefined follows the values. */
  readonly min: number | undefined;
  readonly max: number | undefined;
}

/** What the canvas needs of the element's CSS, which it cannot see. */
export interface Theme {
  readonly text: string;
  readonly grid: string;
  readonly surface: string;
  readonly fontFamily: string;
  /** In the order of the series. */
  readonly lines: readonly string[];
}

/** uPlot's callbacks keep this object, and each redraw replaces what it holds. */
export interface Drawing {
  scene: Scene;
  theme: Theme;
}

/** Lines in one unit share a scale. */
export function scaleKeyOf(unit = ''): string {
  return `y${unit}`;
}
