import type { PropertyDeclaration, PropertyDeclarations } from 'lit';
import { findDriver, PROVIDERS_CHANGED } from './binding.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { BleElement } from './element.js';

/** The longest that a render waits for a frame, since a page that hides gets none. */
const FRAME_LIMIT = 100;

/** An element that shows a driver: its `driver`, else that of the element named by `for`, else the nearest `<ble-device>`'s. */
export class DriverElement<Source extends StateSource = StateSource> extends BleElement {
  static override properties: PropertyDeclarations = { driver: { attribute: false }, for: {} };

  /** The driver to use, in place of a `<ble-device>`'s. */
  declare driver?: Source;
  /** The id of the `<ble-device>` to use, in place of the nearest one above. */
  declare for?: string;

  /** @internal The driver in use, however it was found. */
  protected source: Source | undefined;
  /** @internal Its latest state. */
  protected state: Source['state'] | undefined;

  #unsubscribe: (() => void) | undefined;
  #stateIsNew = false;
  #frame: Promise<void> | undefined;

  /** @internal Whether the values are the device's as of now. */
  protected get live(): boolean {
    return !!this.state && (this.state.status ?? 'connected') === 'connected';
  }

  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener(PROVIDERS_CHANGED, this.#bind);
    this.#bind();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener(PROVIDERS_CHANGED, this.#bind);
    this.#use(undefined);
  }

  /** @internal Binds at once rather than at the next render, so that no change of state is missed. */
  override requestUpdate(name?: PropertyKey, old?: unknown, ...rest: [PropertyDeclaration?]): void {
    super.requestUpdate(name, old, ...rest);
    if (name === 'driver' || name === 'for') this.#bind();
  }

  /**
   * @internal Called synchronously for every state, unlike `render`: the place to fire events and keep history.
   * `previous` is undefined when the driver has just changed, and `state` is undefined when there is none.
   */
  protected stateChanged?(state: Source['state'] | undefined, previous: Source['state'] | undefined): void;

  /** @internal Asks for a render because of the device. However often it is called, there is one a frame. */
  protected requestFrame(): void {
    this.#stateIsNew = true;
    this.requestUpdate();
  }

  /** @internal */
  protected override async scheduleUpdate(): Promise<void> {
    if (this.#stateIsNew && this.#frame) await this.#frame;
    if (this.#stateIsNew && !document.hidden) {
      this.#frame = new Promise((resolve) => {
        const done = () => {
          cancelAnimationFrame(frame);
          clearTimeout(timer);
          this.#frame = undefined;
          resolve();
        };
        const frame = requestAnimationFrame(done);
        const timer = setTimeout(done, FRAME_LIMIT);
      });
    }
    this.#stateIsNew = false;
    this.performUpdate();
  }

  readonly #bind = () => {
    if (this.isConnected) this.#use(this.driver ?? (findDriver(this, this.for) as Source | undefined));
  };

  #use(source: Source | undefined) {
    if (source === this.source) return;
    this.#unsubscribe?.();
    this.source = source;
    this.failure = undefined;
    this.state = source?.state;
    this.stateChanged?.(this.state, undefined);
    this.requestUpdate();
    this.#unsubscribe = source?.subscribe((state = source.state) => {
      const previous = this.state;
      if (state === previous) return;
      this.state = state;
      if (state.status === 'connected' && previous?.status !== 'connected') this.failure = undefined;
      this.stateChanged?.(state, previous);
      this.requestFrame();
    });
  }
}
