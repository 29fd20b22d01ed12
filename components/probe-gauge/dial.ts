import { html, svg, type TemplateResult } from 'lit';
import { clamp } from '../../drivers/core/clamp.js';
import type { Point } from '../controllers/drag.js';

/** Three quarters of a turn, clockwise from the bottom left, in a box from −50 to 50. */
const ARC = 'M-30 30a42.4 42.4 0 1 1 60 0';
const ARC_DEGREES = 270;
const ARC_LENGTH = 200;
/** The line inside the arc that has a dot at each tenth of the scale. */
const TICKS = 'M-25 25a35.4 35.4 0 1 1 50 0';
const DIGIT_WIDTH = 3.6;

/** The values at the two ends of the arc. */
export interface Scale {
  readonly min: number;
  readonly max: number;
}

/** What is drawn on the scale. */
interface Marks {
  value: number | undefined;
  target: number | undefined;
  low: number | undefined;
}

/** The value that a point of the dial stands for. */
export function valueAt({ x, y }: Point, { min, max }: Scale): number {
  const degreesFromTop = (Math.atan2(x - 0.5, 0.5 - y) * 180) / Math.PI;
  return min + clamp(degreesFromTop / ARC_DEGREES + 0.5) * (max - min);
}

export function renderDial(
  { value, target, low }: Marks,
  { min, max }: Scale,
  format: (value: number) => string,
): TemplateResult {
  const share = (mark: number) => (max === min ? 0 : clamp((mark - min) / (max - min)));
  const angle = (mark: number) => (share(mark) - 0.5) * ARC_DEGREES;
  return html`<svg viewBox="-50 -50 100 100" aria-hidden="true">
    <path class="track" d=${ARC} />
    <path
      class="arc"
      part="arc"
      d=${ARC}
      stroke-dasharray="${share(value ?? min) * ARC_LENGTH} ${2 * ARC_LENGTH}"
      ?hidden=${value === undefined}
    />
    <g class="scale" part="scale">
      <path d=${TICKS} pathLength="10.01" stroke-dasharray="0 1" />
      <text x="-30" y="40">${format(min)}</text>
      <text y="-29">${format((min + max) / 2)}</text>
      <text x="30" y="40">${format(max)}</text>
    </g>
    ${low === undefined ? '' : svg`<path d="M0-47v9" transform="rotate(${angle(low)})" />`}
    ${target === undefined ? '' : renderTarget(angle(target), format(target))}
  </svg>`;
}

/** A handle on the arc that holds the target's value, and stays upright. */
function renderTarget(angle: number, label: string) {
  const width = (label.length + 1.5) * DIGIT_WIDTH;
  return svg`<g part="target" transform="rotate(${angle}) translate(0 -42.4) rotate(${-angle})">
    <rect x=${-width / 2} y="-6" width=${width} height="12" rx="6" />
    <text font-weight="600">${label}</text>
  </g>`;
}
