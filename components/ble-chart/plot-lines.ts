// What the chart draws beyond uPlot's plain lines. uPlot numbers the lines from 1, after the times.
import uPlot from 'uplot';
import { formatNumber } from '../format/numbers.js';
import { scaleKeyOf, type Drawing } from './scene.js';
import { LineSimplifier } from './simplify.js';

// Sizes are in CSS pixels.
export const LINE_WIDTH = 2;
const HAIRLINE_WIDTH = 1;
/** A badge is the numbered dot at a line's end. */
export const BADGE_RADIUS = 8;
const BADGE_FONT_SIZE = 11;

type Values = readonly (number | null)[];

/** A line of straight segments. uPlot's own has one for every point. */
export function simplifiedPath({ data, series, scales, bbox }: uPlot, line: number): uPlot.Series.Paths {
  const [times] = data;
  const values = data[line] as Values;
  const { min: from = 0, max: to = 1 } = scales.x ?? {};
  const { min = 0, max = 1 } = scales[series[line]?.scale ?? ''] ?? {};
  const xScale = bbox.width / (to - from);
  const yScale = bbox.height / (max - min);
  const stroke = new Path2D();
  const simplifier = new LineSimplifier(stroke);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const time = times[index];
    if (typeof value !== 'number' || time === undefined) simplifier.lift();
    else simplifier.add(bbox.left + (time - from) * xScale, bbox.top + (max - value) * yScale);
  }
  simplifier.lift();
  return { stroke };
}

/** A reading with none either side of it has no line, so it gets a dot. */
export function isolatedPoints(chart: uPlot, line: number): number[] {
  const values = chart.data[line] as Values;
  if (values.length > 1 && !values.includes(null)) return [];
  const has = (index: number) => typeof values[index] === 'number';
  const isolated: number[] = [];
  for (let index = 0; index < values.length; index++) {
    if (has(index) && !has(index - 1) && !has(index + 1)) isolated.push(index);
  }
  return isolated;
}

/** A line that zigzags at every pixel is a band at any width, and a hairline is far cheaper to paint. */
export function thinBusyLines({ series, data, scales, bbox }: uPlot): void {
  for (const [line, options] of series.entries()) {
    if (line === 0 || options.scale === undefined) continue;
    const values = data[line] as Values;
    const { min = 0, max = 1 } = scales[options.scale] ?? {};
    const isDense = values.length > bbox.width / uPlot.pxRatio;
    const pixelsTraveled = (verticalTravel(values) / (max - min)) * bbox.height;
    options.width = isDense && pixelsTraveled > 2 * bbox.width ? HAIRLINE_WIDTH : LINE_WIDTH;
  }
}

/** The sum of a line's rises and falls. */
function verticalTravel(values: Values) {
  let travel = 0;
  let previous: number | null = null;
  for (const value of values) {
    if (value !== null && previous !== null) travel += Math.abs(value - previous);
    previous = value;
  }
  return travel;
}

export function drawBadges(chart: uPlot, { scene, theme }: Drawing): void {
  const { ctx } = chart;
  const { pxRatio } = uPlot;
  const numbered = scene.series.length > 1;
  const radius = numbered ? BADGE_RADIUS : BADGE_RADIUS / 2;
  ctx.save();
  ctx.font = `600 ${BADGE_FONT_SIZE * pxRatio}px ${theme.fontFamily}`;
  ctx.textAlign = 'center';
  ctx.textBaseline = 'middle';
  for (const [index, { number, unit }] of scene.series.entries()) {
    const end = endOfLine(chart, index + 1, scaleKeyOf(unit));
    if (!end) continue;
    ctx.fillStyle = theme.lines[index] ?? theme.text;
    ctx.beginPath();
    ctx.arc(end.x, end.y, radius * pxRatio, 0, 2 * Math.PI);
    ctx.fill();
    ctx.fillStyle = theme.surface;
    if (numbered) ctx.fillText(formatNumber(scene.language, number), end.x, end.y + pxRatio / 2);
  }
  ctx.restore();
}

/** A line's last point on the canvas; undefined if it has none, or that is out of view. */
function endOfLine(chart: uPlot, line: number, scaleKey: string) {
  const values = chart.data[line] as Values;
  const index = values.findLastIndex((value) => value !== null);
  const time = chart.data[0][index];
  const value = values[index];
  if (time === undefined || typeof value !== 'number') return undefined;
  const x = chart.valToPos(time, 'x', true);
  const y = chart.valToPos(value, scaleKey, true);
  const { left, top, height } = chart.bbox;
  const inView = x >= left - 1 && y >= top - 1 && y <= top + height + 1;
  return inView ? { x, y } : undefined;
}
