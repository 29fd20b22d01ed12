/** How far a finger moves, in px, before its purpose is clear. Browsers start to scroll a little sooner. */
const SLOP = 16;

/**
 * Tells a touch that is meant for a control from one that scrolls the page. The control must have
 * `touch-action: pan-y`, and change nothing until the touch is `deliberate`: a tap, or a drag that sets off sideways.
 */
export class TouchIntent {
  state: 'undecided' | 'deliberate' | 'scrolling';

  readonly #down: PointerEvent;

  constructor(down: PointerEvent) {
    this.#down = down;
    // A pen scrolls as a finger does. A mouse, or an event made by a script, never scrolls.
    this.state = down.pointerType === 'touch' || down.pointerType === 'pen' ? 'undecided' : 'deliberate';
  }

  /** Takes each later `pointermove`, `pointerup` and `pointercancel`. */
  follow({ type, pointerId, clientX, clientY }: PointerEvent): void {
    if (this.state !== 'undecided' || pointerId !== this.#down.pointerId) return;
    const sideways = Math.abs(clientX - this.#down.clientX);
    const upOrDown = Math.abs(clientY - this.#down.clientY);
    if (type === 'pointercancel' || upOrDown > Math.max(SLOP, sideways)) this.state = 'scrolling';
    else if (type === 'pointerup' || sideways > SLOP) this.state = 'deliberate';
  }
}
