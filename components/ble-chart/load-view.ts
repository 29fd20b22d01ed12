import type { View } from '../controllers/view.js';
import type { BleChart } from './ble-chart.js';

/** False in jsdom, where uPlot throws as it is imported. The chart then has its legend and history, and no picture. */
const canDraw = () => typeof matchMedia === 'function' && typeof ResizeObserver === 'function';

/** Fetches the chart's body and, side by side with it, the code that draws. */
export async function loadView(): Promise<{ createView(host: BleChart): View }> {
  const [view, plot] = await Promise.all([import('./view.js'), canDraw() ? import('./plot.js') : undefined]);
  return { createView: (host) => view.createView(host, plot?.Plot) };
}
