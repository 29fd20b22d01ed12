import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { DragController, onPageLeft } from '../controllers/drag.js';

export interface HoldHandlers {
  press(): void;
  /** Follows each `press`, once. */
  release(): void;
}

/**
 * How long a finger rests, in ms, before it counts as a press. A scroll has usually begun by then, and phones wait
 * about as long before they highlight a row in a list.
 */
const TOUCH_DELAY = 120;
/** A finger that has moved this many px is not resting, and may be starting a slow scroll. */
const RESTING_DISTANCE = 3;

const isActivationKey = ({ key }: KeyboardEvent) => key === ' ' || key === 'Enter';

/** A press of a button, by pointer or key, that always ends. */
export class HoldController implements ReactiveController {
  readonly #handlers: HoldHandlers;
  readonly #drag: DragController;
  #isHeld = false;
  #touchTimer: ReturnType<typeof setTimeout> | undefined;
  /** Where a finger came to rest, until it presses or goes. */
  #restingAt: PointerEvent | undefined;
  /** Present while a key holds it. */
  #key: { readonly name: string; readonly listening: AbortController } | undefined;

  constructor(host: ReactiveControllerHost, handlers: HoldHandlers) {
    this.#handlers = handlers;
    this.#drag = new DragController(host, { move() {}, end: (lifted) => this.#onPointerEnd(lifted) });
    host.addController(this);
  }

  /** From the moment that a pointer or key goes down, which may be before `press`. */
  get active(): boolean {
    return this.#drag.active || this.#key !== undefined;
  }

  readonly onPointerDown = (event: PointerEvent): void => {
    if (this.active) return;
    this.#drag.start(event);
    if (!this.#drag.active) return;
    const mayScroll = event.pointerType === 'touch' || event.pointerType === 'pen';
    if (mayScroll) this.#pressAfterRest(event);
    else this.#press();
  };

  readonly onPointerMove = (event: PointerEvent): void => {
    const rest = this.#restingAt;
    if (event.pointerId !== rest?.pointerId) return;
    const distance = Math.hypot(event.clientX - rest.clientX, event.clientY - rest.clientY);
    if (distance >= RESTING_DISTANCE) this.#pressAfterRest(event);
  };

  readonly onKeyDown = (event: KeyboardEvent): void => {
    if (!isActivationKey(event)) return;
    // Enter would click again and again for as long as it is down.
    event.preventDefault();
    if (event.repeat || this.active) return;
    this.#key = { name: event.key, listening: new AbortController() };
    onPageLeft(event.currentTarget as Element, this.stop, this.#key.listening.signal);
    this.#press();
  };

  readonly onKeyUp = (event: KeyboardEvent): void => {
    if (!isActivationKey(event)) return;
    event.preventDefault();
    if (event.key !== this.#key?.name) return;
    (event.currentTarget as HTMLElement).click();
    this.stop();
  };

  /** A press with no duration, for a click that no pointer or key made: a screen reader's, a label's or a script's. */
  tap(): void {
    if (this.active) return;
    this.#press();
    this.#release();
  }

  /** Ends the hold, if there is one. */
  readonly stop = (): void => {
    this.#drag.stop();
    this.#key?.listening.abort();
    this.#key = undefined;
    this.#release();
  };

  hostDisconnected(): void {
    this.stop();
  }

  #pressAfterRest(event: PointerEvent) {
    clearTimeout(this.#touchTimer);
    this.#restingAt = event;
    this.#touchTimer = setTimeout(() => {
      this.#restingAt = undefined;
      this.#press();
    }, TOUCH_DELAY);
  }

  #onPointerEnd(lifted: boolean) {
    clearTimeout(this.#touchTimer);
    this.#restingAt = undefined;
    // A quick tap lifts before the delay is over.
    if (lifted) this.#press();
    this.#release();
  }

  #press() {
    if (this.#isHeld) return;
    this.#isHeld = true;
    this.#handlers.press();
  }

  #release() {
    if (!this.#isHeld) return;
    this.#isHeld = false;
    this.#handlers.release();
  }
}
