import type { PropertyDeclaration, PropertyDeclarations, ReactiveController } from 'lit';
import type { StateSource } from '../../drivers/core/state-source.js';
import { bindingById, nearestBinding, PROVIDERS_CHANGED } from './binding.js';
import { BleElement } from './element.js';
import { nextFrame } from './frame.js';
import { warnOfTextDriver } from './text-driver.js';
import { undoReset } from './undo-reset.js';
import { windowOf } from './windows.js';

/** A controller that also hears of its host's driver, before the host itself does. */
export interface DriverController extends ReactiveController {
  hostDriverChanged?(): void;
  hostStateChanged?(): void;
}

/** An element that shows a driver: its `driver`, else that of the element named by `for`, else the nearest `<ble-device>`'s. */
export class DriverElement<Source extends StateSource = StateSource> extends BleElement {
  static override properties: PropertyDeclarations = { driver: { attribute: false }, for: {} };

  /** The driver to use, in place of a `<ble-device>`'s. */
  declare driver?: Source;
  /** The id of the `<ble-device>` to use, in place of the nearest one above. */
  declare for?: string;

  /** @internal The driver in use, however it was found. There is none while the element is out of the page. */
  source: Source | undefined;
  /** @internal Its latest state. */
  state: Source['state'] | undefined;
  /** @internal The element that last provided a driver, or is about to. */
  provider: Element | undefined;

  readonly #controllers = new Set<DriverController>();
  #binding = new AbortController();
  #listening: AbortController | undefined;
  /** The device has changed since the last render. */
  #deviceChanged = false;
  /** Pending from a render that the device caused until the frame that paints it. */
  #frame: Promise<void> | undefined;

  /** @internal Whether the link is up. A source with no `status` counts as connected. */
  get linked(): boolean {
    if (!this.state) return false;
    const { status = 'connected' } = this.state;
    return status === 'connected';
  }

  /** @internal Aborts when `source` changes. Nothing that an earlier driver answers may be shown. */
  get sourceSignal(): AbortSignal {
    return this.#binding.signal;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    undoReset(this);
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    // A frame may have a copy of the kit of its own.
    for (const page of [document, this.ownerDocument]) {
      page.addEventListener(PROVIDERS_CHANGED, this.#findSource, { signal });
    }
    this.#findSource();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
    this.#bind(undefined);
  }

  /** @internal */
  override addController(controller: DriverController): void {
    super.addController(controller);
    this.#controllers.add(controller);
  }

  /** @internal Binds at once rather than at the next render, so that no change of state is missed. */
  override requestUpdate(name?: PropertyKey, old?: unknown, ...rest: [PropertyDeclaration?]): void {
    super.requestUpdate(name, old, ...rest);
    if (name === 'driver' || name === 'for') this.#findSource();
  }

  /** @internal By default, an action's outcome is dropped if the driver has changed meanwhile. */
  override attempt(action: () => unknown, signal = this.sourceSignal): Promise<boolean> {
    return super.attempt(action, signal);
  }

  /** @internal Called when `source` has changed, also to none. */
  protected driverChanged?(): void;

  /** @internal Called for every later state of one driver, unlike `render`: the place to fire events and keep history. */
  protected stateChanged?(state: Source['state'], previous: Source['state']): void;

  /** @internal Asks for a render because of the device. However often it is called, there is one a frame. */
  requestFrame(): void {
    this.#deviceChanged = true;
    this.requestUpdate();
  }

  /** @internal */
  protected override async scheduleUpdate(): Promise<void> {
    if (this.#deviceChanged) {
      if (this.#frame) await this.#frame;
      if (!this.ownerDocument.hidden) this.#frame = this.#holdUntilNextFrame();
      this.#deviceChanged = false;
    }
    this.performUpdate();
  }

  async #holdUntilNextFrame() {
    await nextFrame(windowOf(this));
    this.#frame = undefined;
  }

  readonly #findSource = () => {
    if (!this.isConnected) return;
    if (typeof this.driver === 'string') {
      warnOfTextDriver(this, this.driver);
    } else if (this.driver) {
      this.#bind(this.driver);
      return;
    }
    const found = this.for ? bindingById(this, this.for, this.provider) : nearestBinding(this, this.provider);
    this.provider = found?.provider;
    this.#bind(found?.driver as Source | undefined);
  };

  #bind(source: Source | undefined) {
    if (source === this.source) return;
    this.#binding.abort();
    this.#binding = new AbortController();
    const { signal } = this.#binding;
    this.source = source;
    this.state = source?.state;
    this.failure = undefined;
    for (const controller of this.#controllers) controller.hostDriverChanged?.();
    this.driverChanged?.();
    this.requestUpdate();
    // A listener to one of the element's events may have changed the driver again.
    if (!source || signal.aborted) return;
    // A plain source need not pass its state to listeners.
    const unsubscribe = source.subscribe((state = source.state) => this.#takeState(state));
    signal.addEventListener('abort', () => unsubscribe?.());
  }

  #takeState(state: Source['state']) {
    const previous = this.state;
    if (state === previous) return;
    this.state = state;
    if (state.status === 'connected' && previous?.status !== 'connected') this.failure = undefined;
    for (const controller of this.#controllers) controller.hostStateChanged?.();
    if (previous) this.stateChanged?.(state, previous);
    this.requestFrame();
  }
}
