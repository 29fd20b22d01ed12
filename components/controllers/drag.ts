import type { ReactiveController, ReactiveControllerHost } from 'lit';

export const clamp = (value: number, min = 0, max = 1): number => Math.min(max, Math.max(min, value));

/** The direction of an arrow key on a surface, with y downward. */
export const ARROWS: Partial<Record<string, [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/**
 * A drag on a surface that always ends: on release, cancel, lost capture, blur, a hidden page or removal.
 * `move` gets the position from 0 to 1, from the top left in every writing direction.
 */
export class DragController implements ReactiveController {
  readonly #move: (x: number, y: number) => void;
  readonly #end: () => void;
  #listening: AbortController | undefined;

  constructor(host: ReactiveControllerHost, move: (x: number, y: number) => void, end: () => void) {
    this.#move = move;
    this.#end = end;
    host.addController(this);
  }

  get active(): boolean {
    return !!this.#listening;
  }

  /** The surface's `pointerdown` listener. */
  readonly start = (down: PointerEvent): void => {
    const surface = down.currentTarget as HTMLElement;
    if (this.active || down.button || surface.ariaDisabled === 'true') return;
    const options = { signal: (this.#listening = new AbortController()).signal };
    const track = (event: Event) => {
      const { type, pointerId, clientX, clientY } = event as PointerEvent;
      if (pointerId !== down.pointerId) return;
      const { left, top, width, height } = surface.getBoundingClientRect();
      if (/down|move|up/.test(type))
        this.#move(clamp((clientX - left) / width), clamp((clientY - top) / height));
      if (!/down|move/.test(type)) this.stop();
    };
    for (const type of ['pointermove', 'pointerup', 'pointercancel', 'lostpointercapture']) {
      surface.addEventListener(type, track, options);
    }
    for (const type of ['blur', 'pagehide']) addEventListener(type, this.stop, options);
    document.addEventListener('visibilitychange', this.stop, options);
    // An event made by a script has no pointer to capture.
    if (down.isTrusted) surface.setPointerCapture(down.pointerId);
    track(down);
  };

  readonly stop = (): void => {
    if (!this.#listening) return;
    this.#listening.abort();
    this.#listening = undefined;
    this.#end();
  };

  hostDisconnected(): void {
    this.stop();
  }
}
