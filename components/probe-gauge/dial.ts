import { html, svg, type TemplateResult } from 'lit';
import type { Point } from '../controllers/drag.js';
import { clamp } from '../format/clamp.js';

/** Three quarters of a turn, clockwise from the bottom left, in a box from −50 to 50. */
const ARC = 'M-30 30a42.4 42.4 0 1 1 60 0';
const ARC_DEGREES = 270;
const ARC_LENGTH = 200;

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

export function renderDial({ value, target, low }: Marks, { min, max }: Scale): TemplateResult {
  const share = (mark: number) => (max === min ? 0 : clamp((mark - min) / (max - min)));
  const turn = (mark: number) => `rotate(${(share(mark) - 0.5) * ARC_DEGREES})`;
  return html`<svg viewBox="-50 -50 100 100" aria-hidden="true">
    <path class="track" d=${ARC} />
    <path
      class="arc"
      part="arc"
      d=${ARC}
      stroke-dasharray="${share(value ?? min) * ARC_LENGTH} ${2 * ARC_LENGTH}"
      ?hidden=${value === undefined}
    />
    ${low === undefined ? '' : svg`<path d="M0-47v9" transform=${turn(low)} />`}
    ${target === undefined ? '' : svg`<circle cy="-42.4" r="5.5" transform=${turn(target)} />`}
  </svg>`;
}
