import { clamp } from '../../drivers/core/clamp.js';

/** The part of `Path2D` that a line needs. */
export interface Pen {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
}

/** How far up or down the drawn line may be from a point, in the canvas's pixels. */
export const TOLERANCE = 0.5;
/** A segment that skips points is no wider than this, or a smooth curve would show corners. */
const MAX_RUN = 10;

/**
 * Draws a line through points, from left to right, in few segments: painting costs by the segment, and a slow curve
 * needs a tenth of its points. A segment goes on for as long as some slope passes near all of its points.
 */
export class LineSimplifier {
  readonly #pen: Pen;
  #isDown = false;
  /** Where the segment starts. */
  #startX = 0;
  #startY = 0;
  /** Its latest point. */
  #x = 0;
  #y = 0;
  #minSlope = -Infinity;
  #maxSlope = Infinity;

  constructor(pen: Pen) {
    this.#pen = pen;
  }

  add(x: number, y: number): void {
    if (!this.#isDown) {
      this.#isDown = true;
      this.#pen.moveTo(x, y);
      this.#startAt(x, y);
      return;
    }
    if (this.#extendTo(x, y)) return;
    this.#endSegment();
    if (this.#extendTo(x, y)) return;
    // It is straight above or below the start.
    this.#pen.lineTo(x, y);
    this.#startAt(x, y);
  }

  /** Ends the line, at a gap or for good. */
  lift(): void {
    if (this.#isDown) this.#endSegment();
    this.#isDown = false;
  }

  #extendTo(x: number, y: number) {
    const run = x - this.#startX;
    const rise = y - this.#startY;
    if (run <= 0) return Math.abs(rise) <= TOLERANCE;
    if (run > MAX_RUN && this.#x > this.#startX) return false;
    const minSlope = Math.max(this.#minSlope, (rise - TOLERANCE) / run);
    const maxSlope = Math.min(this.#maxSlope, (rise + TOLERANCE) / run);
    if (minSlope > maxSlope) return false;
    this.#minSlope = minSlope;
    this.#maxSlope = maxSlope;
    this.#x = x;
    this.#y = y;
    return true;
  }

  #endSegment() {
    const run = this.#x - this.#startX;
    if (run === 0) return;
    const slope = clamp((this.#y - this.#startY) / run, this.#minSlope, this.#maxSlope);
    const y = this.#startY + slope * run;
    this.#pen.lineTo(this.#x, y);
    this.#startAt(this.#x, y);
  }

  #startAt(x: number, y: number) {
    this.#startX = x;
    this.#startY = y;
    this.#x = x;
    this.#y = y;
    this.#minSlope = -Infinity;
    this.#maxSlope = Infinity;
  }
}
