import { ContextProvider } from '@lit/context';
import { html, nothing, type PropertyValues } from 'lit';
import type { Driver } from '../../drivers/core/driver.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { registry } from '../../drivers/devices/registry.js';
import type { VirtualRadio } from '../../drivers/radios/virtual/radio.js';
import { driverContext, PROVIDERS_CHANGED } from '../base/binding.js';
import { BleElement } from '../base/element.js';
import { flag } from '../base/properties.js';
import { warnOfTextDriver } from '../base/text-driver.js';
import { OnDemandController } from '../controllers/on-demand.js';
import { baseStyles } from '../styles/base.js';
import type { KeepAwakeController } from './keep-awake.js';
import { messages } from './messages.js';
import { layoutOf, type Layout } from './layout.js';
import { prepareDriver, RECIPE_KEYS, typeNameOf, type MadeDriver } from './recipe.js';
import { rememberDevice } from './remember.js';
import { styles } from './styles.js';

/** How long it may be out of the page, as when a framework moves it, before its own driver is disconnected. */
const REMOVAL_GRACE = 1000;

/**
 * Makes a driver and provides it to the elements inside it, and to those that name it with `for`.
 *
 * @tag ble-device
 * @slot - The elements that use the driver, among any other content.
 */
export class BleDevice extends BleElement {
  static override styles = [baseStyles, styles];
  static override properties = {
    type: {},
    simulate: flag,
    replay: {},
    loop: flag,
    bridge: {},
    remember: flag,
    keepAwake: { ...flag, attribute: 'keep-awake' },
    namePrefix: { attribute: 'name-prefix' },
    services: {},
    options: {},
    driver: { attribute: false, noAccessor: true },
  };

  /** @internal Elements name it by its `id`, so they must hear when that changes. */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'id'];
  }

  /** The kind of device: a built-in type, such as `candle` or `gatt`, or a registered one. */
  declare type?: string;
  /** Uses a virtual device in place of Bluetooth. */
  simulate = false;
  /** The URL of a recording or a capture, to play in place of Bluetooth. */
  declare replay?: string;
  /** With `replay`, starts each stream again when it ends. */
  loop = false;
  /** The URL that `ble-elements bridge` printed, to use in place of the browser's Bluetooth. */
  declare bridge?: string;
  /** Reconnects after a reload, where the browser allows it. Give each device of one type its own `id`. */
  remember = false;
  /** Keeps the screen on while the device is connected or reconnecting. */
  keepAwake = false;
  /** Lists only the devices whose names begin with this. */
  declare namePrefix?: string;
  /** Services to ask access to, by name or UUID, separated by spaces or commas. */
  declare services?: string;
  /** The driver's options, as the JSON text of an object. */
  declare options?: string;

  readonly #provider = new ContextProvider(this, { context: driverContext });
  readonly #driverCode = new OnDemandController(
    this,
    () => prepareDriver(this, this.localize(messages)),
    (makeDriver) => {
      this.#made = makeDriver();
      this.#publish();
    },
  );
  readonly #wakeLock: OnDemandController<KeepAwakeController> = new OnDemandController(this, async () => {
    const { KeepAwakeController } = await import('./keep-awake.js');
    return new KeepAwakeController(this);
  });

  #given: StateSource | undefined;
  #layout: Layout | undefined;
  #made: MadeDriver | undefined;
  #stopRemembering: (() => void) | undefined;
  #releaseTimer: ReturnType<typeof setTimeout> | undefined;

  /** The driver. One made from `type` is there after `updateComplete`. Set it to provide your own instead. */
  get driver(): Driver | undefined {
    return (this.#given as Driver | undefined) ?? this.#made?.driver;
  }

  set driver(driver: StateSource | undefined) {
    if (typeof driver === 'string') {
      warnOfTextDriver(this, driver);
      return;
    }
    if (driver === this.driver) return;
    this.#given = driver;
    this.#remake();
  }

  /** With `simulate` or `replay`, the virtual radio: its devices and its faults. */
  get simulator(): VirtualRadio | undefined {
    return this.#made?.simulator;
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'id' && old !== value && this.isConnected) this.#publish();
  }

  /** @internal */
  protected override mounted(signal: AbortSignal): void {
    clearTimeout(this.#releaseTimer);
    registry().listeners.add(this.#onTypeRegistered);
    this.#publish();
    signal.addEventListener('abort', () => {
      registry().listeners.delete(this.#onTypeRegistered);
      this.#publish();
      this.#disconnectUnlessMoved();
    });
  }

  protected override update(changed: PropertyValues): void {
    if (!this.#given && RECIPE_KEYS.some((key) => changed.has(key))) this.#remake();
    else if (changed.has('remember')) this.#publish();
    if (this.keepAwake) this.#wakeLock.load();
    super.update(changed);
  }

  protected override render(): unknown {
    return html`<slot class=${this.#layout ?? nothing} @slotchange=${this.#onSlotChange}></slot
      >${this.renderFailure()}${this.#wakeLock.module?.render()}`;
  }

  readonly #onSlotChange = () => {
    this.#layout = layoutOf(this);
    this.requestUpdate();
  };

  readonly #onTypeRegistered = (type: string) => {
    if (!this.driver && type === typeNameOf(this)) this.#remake();
  };

  #remake() {
    const old = this.#made?.driver;
    this.#made = undefined;
    this.#driverCode.reset();
    this.failure = undefined;
    this.#publish();
    void old?.disconnect();
    if (!this.#given && typeNameOf(this)) this.#driverCode.load();
  }

  #disconnectUnlessMoved() {
    const driver = this.#made?.driver;
    if (!driver || driver.state.status === 'disconnected') return;
    this.#releaseTimer = setTimeout(() => {
      void driver.disconnect();
    }, REMOVAL_GRACE);
  }

  /** Tells the elements, and the record of the remembered device, which driver there is now. */
  #publish() {
    const { driver } = this;
    this.#stopRemembering?.();
    this.#stopRemembering = undefined;
    if (driver && this.remember && this.isConnected && !this.simulate && !this.replay) {
      this.#stopRemembering = rememberDevice(driver, this.id || this.type || 'device');
    }
    this.#provider.setValue(driver);
    this.#wakeLock.module?.follow();
    // It may be in another window than this script. A server has no document.
    for (const page of new Set([globalThis.document, this.ownerDocument])) {
      page?.dispatchEvent(new Event(PROVIDERS_CHANGED));
    }
  }
}
