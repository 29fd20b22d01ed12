import { html, type TemplateResult } from 'lit';
import { clamp } from '../controllers/drag.js';

/** Three quarters of a turn, clockwise from the bottom left, in a box from −50 to 50. */
const ARC = 'M-30 30a42.4 42.4 0 1 1 60 0';

/** How far along the arc a point of the surface is, from 0 to 1. */
export const alongArc = (x: number, y: number): number =>
  clamp(Math.atan2(x - 0.5, 0.5 - y) / (1.5 * Math.PI) + 0.5);

/** A mark at NaN has no size. */
const turn = (share: number) => (isNaN(share) ? 'scale(0)' : `rotate(${clamp(share) * 270 - 135})`);

/** Each argument is a share of the scale, or NaN for none. */
export const renderDial = (value: number, target: number, low: number): TemplateResult =>
  html`<svg viewBox="-50 -50 100 100" aria-hidden="true">
    <path class="track" d=${ARC} />
    <path
      class="arc"
      part="arc"
      d=${ARC}
      stroke-dasharray="${clamp(value) * 200} 300"
      ?hidden=${isNaN(value)}
    />
    <path d="M0-47v9" transform=${turn(low)} />
    <circle cy="-42.4" r="5.5" transform=${turn(target)} />
  </svg>`;
