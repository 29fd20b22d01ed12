import uPlot from 'uplot';
import { formatQuantity } from '../format/units.js';
import {
  BADGE_RADIUS,
  drawBadges,
  isolatedPoints,
  LINE_WIDTH,
  simplifiedPath,
  thinBusyLines,
} from './plot-lines.js';
import { scaleKeyOf, type Drawing } from './scene.js';
import { DAY, formatTime } from './time.js';

// Sizes are in CSS pixels.
const FONT_SIZE = 12;
/** An estimate, which saves measuring each label. */
const CHARACTER_WIDTH = FONT_SIZE * 0.6;
const TIME_LABEL_SPACING = 90;
const DATE_LABEL_SPACING = 130;
const VALUE_LABEL_SPACING = 36;
/** The room above and below the lines, as a share of their range. */
const RANGE_PADDING = 0.1;
/** uPlot numbers the sides as CSS orders them, from 0 at the top. */
const RIGHT = 1;
const LEFT = 3;

export function plotOptions(drawing: Drawing, width: number, height: number): uPlot.Options {
  const { series } = drawing.scene;
  const units = [...new Set(series.map(({ unit }) => unit))];
  const scales: uPlot.Scales = { x: { range: () => [drawing.scene.range.from, drawing.scene.range.to] } };
  for (const [index, unit] of units.entries()) {
    scales[scaleKeyOf(unit)] = {
      range: (_chart, lowest, highest) => valueRange(lowest, highest, index === 0 ? drawing.scene : {}),
    };
  }
  // A third unit has a scale of its own but no axis.
  const axes = [timeAxis(drawing), valueAxis(drawing, units[0], LEFT)];
  const hasRightAxis = units.length > 1;
  if (hasRightAxis) axes.push(valueAxis(drawing, units[1], RIGHT));

  return {
    width,
    height,
    ms: 1,
    padding: [BADGE_RADIUS + 2, hasRightAxis ? 0 : 2 * BADGE_RADIUS, 0, 0],
    cursor: { show: false },
    legend: { show: false },
    scales,
    axes,
    // uPlot's first series is the times.
    series: [{}, ...series.map(({ unit }, index) => lineOptions(drawing, unit, index))],
    hooks: { drawClear: [thinBusyLines], draw: [(chart) => drawBadges(chart, drawing)] },
  };
}

function valueRange(
  lowest: number | null,
  highest: number | null,
  { min, max }: { min?: number; max?: number },
): uPlot.Range.MinMax {
  const [paddedMin, paddedMax] = uPlot.rangeNum(min ?? lowest ?? 0, max ?? highest ?? 1, RANGE_PADDING, true);
  const bottom = min ?? paddedMin ?? 0;
  const top = max ?? paddedMax ?? 1;
  return [bottom, top > bottom ? top : bottom + 1];
}

function plainAxis(drawing: Drawing): uPlot.Axis {
  return {
    font: `${FONT_SIZE}px ${drawing.theme.fontFamily}`,
    stroke: () => drawing.theme.text,
    ticks: { show: false },
    grid: { show: false },
  };
}

function timeAxis(drawing: Drawing): uPlot.Axis {
  const span = () => drawing.scene.range.to - drawing.scene.range.from;

  /** A label that the edge would cut is left out. */
  function labelAt(chart: uPlot, time: number, step: number) {
    const label = formatTime(drawing.scene.language, time, span(), step);
    const x = chart.valToPos(time, 'x') + chart.bbox.left / uPlot.pxRatio;
    const halfWidth = (label.length * CHARACTER_WIDTH) / 2;
    return x < halfWidth || x + halfWidth > chart.width ? '' : label;
  }

  return {
    ...plainAxis(drawing),
    size: 2 * FONT_SIZE + 2,
    gap: 10,
    space: () => (span() > DAY ? DATE_LABEL_SPACING : TIME_LABEL_SPACING),
    values: (chart, times, _axis, _space, step) => times.map((time) => labelAt(chart, time, step)),
  };
}

function valueAxis(drawing: Drawing, unit: string | undefined, side: typeof LEFT | typeof RIGHT): uPlot.Axis {
  // The lines end on the right, so the labels there keep clear of the badges.
  const gap = side === RIGHT ? BADGE_RADIUS + 4 : 6;
  const labelOf = (tick: number) =>
    formatQuantity(drawing.scene.language, tick, unit, { maximumFractionDigits: 6 });
  return {
    ...plainAxis(drawing),
    scale: scaleKeyOf(unit),
    side,
    grid: { show: side === LEFT, width: 1, stroke: () => drawing.theme.grid },
    gap,
    space: VALUE_LABEL_SPACING,
    values: (_chart, ticks) => ticks.map(labelOf),
    // uPlot asks once before there are labels.
    size: (_chart, labels: string[] | null) => {
      const longest = Math.max(2, ...(labels ?? []).map((label) => label.length));
      // One character more, since a sign such as % is wider than a digit.
      return (longest + 1) * CHARACTER_WIDTH + gap;
    },
  };
}

function lineOptions(drawing: Drawing, unit: string | undefined, index: number): uPlot.Series {
  const color = () => drawing.theme.lines[index] ?? drawing.theme.text;
  const options: uPlot.Series = {
    scale: scaleKeyOf(unit),
    stroke: color,
    width: LINE_WIDTH,
    pxAlign: false,
    paths: simplifiedPath,
    points: { show: false, size: 2 * LINE_WIDTH, fill: color, filter: isolatedPoints },
  };
  if (drawing.scene.stepped) options.paths = uPlot.paths.stepped?.({ align: 1 });
  return options;
}
