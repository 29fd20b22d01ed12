import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { clamp } from '../../drivers/core/clamp.js';
import { TouchIntent } from './touch.js';

/** A place in a box, from 0 to 1. It is measured from the top left in every writing direction. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface DragHandlers {
  move(point: Point): void;
  /** `released` is false if anything but lifting the pointer ended the drag. */
  end(released: boolean): void;
}

export interface DragOptions {
  /** A vertical swipe scrolls the page and is no drag. The surface needs `touch-action: pan-y`. */
  allowScroll?: boolean;
}

const MAIN_BUTTON = 0;

function pointIn(surface: Element, { clientX, clientY }: PointerEvent): Point {
  const { left, top, width, height } = surface.getBoundingClientRect();
  return { x: clamp((clientX - left) / width), y: clamp((clientY - top) / height) };
}

/** Calls `listener` when the element's page is hidden, closed or loses the focus. No key or pointer is heard after that. */
export function onPageLeft(element: Element, listener: () => void, signal: AbortSignal): void {
  // The element may be in another window than this script, such as a frame.
  const page = element.ownerDocument;
  page.addEventListener('visibilitychange', listener, { signal });
  page.defaultView?.addEventListener('blur', listener, { signal });
  page.defaultView?.addEventListener('pagehide', listener, { signal });
}

/** A drag on a surface that always ends: on release, cancel, lost capture, blur, a hidden page or removal. */
export class DragController implements ReactiveController {
  readonly #handlers: DragHandlers;
  readonly #options: DragOptions;
  #listening: AbortController | undefined;
  #active = false;

  constructor(host: ReactiveControllerHost, handlers: DragHandlers, options: DragOptions = {}) {
    this.#handlers = handlers;
    this.#options = options;
    host.addController(this);
  }

  /** From the first `move` until `end`. A touch that turns out to be a scroll calls neither. */
  get active(): boolean {
    return this.#active;
  }

  /** The surface's `pointerdown` listener. */
  readonly start = (down: PointerEvent): void => {
    const surface = down.currentTarget as HTMLElement;
    if (this.#listening || down.button !== MAIN_BUTTON) return;
    if (surface.getAttribute('aria-disabled') === 'true') return;
    this.#listening = new AbortController();
    const { signal } = this.#listening;

    const listen = (type: `${string}pointer${string}`, listener: (event: PointerEvent) => void) => {
      const forThisPointer = (event: Event) => {
        if ((event as PointerEvent).pointerId === down.pointerId) listener(event as PointerEvent);
      };
      surface.addEventListener(type, forThisPointer, { signal });
    };
    const intent = this.#options.allowScroll ? new TouchIntent(down) : undefined;
    const move = (event: PointerEvent) => {
      intent?.follow(event);
      if (intent && intent.state !== 'deliberate') return;
      this.#active = true;
      this.#handlers.move(pointIn(surface, event));
    };

    listen('pointermove', move);
    listen('pointerup', (event) => {
      move(event);
      this.#end(true);
    });
    listen('pointercancel', this.stop);
    listen('lostpointercapture', this.stop);
    onPageLeft(surface, this.stop, signal);

    // An event made by a script has no pointer to capture.
    if (down.isTrusted) surface.setPointerCapture(down.pointerId);
    move(down);
  };

  /** Interrupts the drag, if there is one. */
  readonly stop = (): void => this.#end(false);

  hostDisconnected(): void {
    this.stop();
  }

  #end(released: boolean) {
    this.#listening?.abort();
    this.#listening = undefined;
    if (!this.#active) return;
    this.#active = false;
    this.#handlers.end(released);
  }
}
