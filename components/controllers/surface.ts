import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { DragController, type DragHandlers, type Point } from './drag.js';

export interface SurfaceHandlers extends DragHandlers {
  /** An arrow key. Each of `x` and `y` is −1, 0 or 1, with `y` downward. `large` is for the Shift key. */
  step(direction: Point, large: boolean): void;
  /** Home (0) or End (1). Without this, those keys are left to the page. */
  jump?(x: number): void;
}

export interface SurfaceOptions {
  label: string;
  disabled: boolean;
  handle: Point;
  /** A slider has one number, from 0 to `valueMax`, so `valueText` must tell of both axes. */
  valueNow: number;
  valueMax: number;
  valueText: string;
  /** Drawn under the handle. */
  content?: TemplateResult;
}

const ARROW_KEYS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const EDGE_KEYS: Partial<Record<string, number>> = { Home: 0, End: 1 };

/** A two-dimensional surface with a handle, moved by dragging or by keys. It needs `dragStyles`. */
export class SurfaceController implements ReactiveController {
  readonly drag: DragController;

  readonly #host: LitElement;
  readonly #handlers: SurfaceHandlers;
  #rendered: SurfaceOptions | undefined;

  constructor(host: LitElement, handlers: SurfaceHandlers) {
    this.#host = host;
    this.#handlers = handlers;
    this.drag = new DragController(host, handlers);
    host.addController(this);
  }

  render(options: SurfaceOptions): TemplateResult {
    this.#rendered = options;
    return html`<div
      class="surface"
      part="surface"
      role="slider"
      tabindex=${options.disabled ? nothing : 0}
      aria-label=${options.label}
      aria-disabled=${options.disabled}
      aria-valuemax=${options.valueMax}
      aria-valuenow=${options.valueNow}
      aria-valuetext=${options.valueText}
      @pointerdown=${this.drag.start}
      @keydown=${this.#onKey}
    >
      ${options.content}<i class="handle" part="handle"></i>
    </div>`;
  }

  hostUpdated(): void {
    const surface = this.#host.renderRoot.querySelector<HTMLElement>('.surface');
    if (!surface || !this.#rendered) return;
    // Set through the CSSOM, which a strict content security policy allows.
    surface.style.setProperty('--_x', `${this.#rendered.handle.x}`);
    surface.style.setProperty('--_y', `${this.#rendered.handle.y}`);
  }

  readonly #onKey = (event: KeyboardEvent) => {
    // With these, an arrow is the browser's Back or Forward.
    if (event.altKey || event.metaKey || this.#rendered?.disabled) return;
    const direction = ARROW_KEYS[event.key];
    const edge = EDGE_KEYS[event.key];
    if (direction) {
      event.preventDefault();
      this.#handlers.step(direction, event.shiftKey);
    } else if (edge !== undefined && this.#handlers.jump) {
      event.preventDefault();
      this.#handlers.jump(edge);
    }
  };
}
