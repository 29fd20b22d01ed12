import { ContextProvider } from '@lit/context';
import { html, type PropertyValues } from 'lit';
import type { Driver } from '../../drivers/core/driver.js';
import { BleError } from '../../drivers/core/errors.js';
import { typeListeners } from '../../drivers/devices/registry.js';
import { deviceTypes } from '../../drivers/devices/types.js';
import type { VirtualRadio } from '../../drivers/radios/virtual/radio.js';
import { driverContext, PROVIDERS_CHANGED } from '../base/binding.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { BleElement } from '../base/element.js';
import { baseStyles } from '../styles/base.js';
import { messages } from './messages.js';
import { rememberDevice } from './remember.js';
import { styles } from './styles.js';

const RECIPE = ['type', 'simulate', 'bridge', 'namePrefix', 'services'];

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
    simulate: { type: Boolean },
    bridge: {},
    remember: { type: Boolean },
    namePrefix: { attribute: 'name-prefix' },
    services: {},
    driver: { attribute: false, noAccessor: true },
  };

  /** The kind of device: a built-in type, such as `candle` or `gatt`, or a registered one. */
  declare type?: string;
  /** Uses a virtual device in place of Bluetooth. */
  simulate = false;
  /** The URL that `ble-elements bridge` printed, to use in place of the browser's Bluetooth. */
  declare bridge?: string;
  /** Reconnects after a reload, where the browser allows it. Give each device of one type its own `id`. */
  remember = false;
  /** Lists only the devices whose names begin with this. */
  declare namePrefix?: string;
  /** Services to ask access to, by name or UUID, separated by spaces or commas. */
  declare services?: string;

  readonly #provider = new ContextProvider(this, { context: driverContext });
  #given: StateSource | undefined;
  #made: { driver: Driver; simulator?: VirtualRadio } | undefined;
  #making: Promise<unknown> | undefined;
  #generation = 0;
  #stopRemembering: (() => void) | undefined;
  #releaseTimer: ReturnType<typeof setTimeout> | undefined;

  /** The driver. One made from `type` is there after `updateComplete`. Set it to provide your own instead. */
  get driver(): Driver | undefined {
    return (this.#given as Driver | undefined) ?? this.#made?.driver;
  }

  set driver(driver: StateSource | undefined) {
    if (driver === this.driver) return;
    this.#given = driver;
    this.#remake();
  }

  /** With `simulate`, the virtual radio: its devices and its faults. */
  get simulator(): VirtualRadio | undefined {
    return this.#made?.simulator;
  }

  /** @internal */
  protected override mounted(signal: AbortSignal): void {
    clearTimeout(this.#releaseTimer);
    const onType = (type: string) => type === this.type && !this.driver && this.#remake();
    typeListeners.add(onType);
    this.#publish();
    signal.addEventListener('abort', () => {
      typeListeners.delete(onType);
      this.#publish();
      const driver = this.#made?.driver;
      if (!driver || driver.state.status === 'disconnected') return;
      this.#releaseTimer = setTimeout(() => void driver.disconnect(), REMOVAL_GRACE);
    });
  }

  protected override update(changed: PropertyValues): void {
    if (!this.#given && RECIPE.some((name) => changed.has(name))) this.#remake();
    else if (changed.has('remember')) this.#publish();
    super.update(changed);
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#making;
    return super.getUpdateComplete();
  }

  protected override render(): unknown {
    return html`<slot></slot>${this.renderFailure()}`;
  }

  #remake() {
    const generation = ++this.#generation;
    const old = this.#made?.driver;
    this.#made = undefined;
    this.#publish();
    void old?.disconnect();
    this.#making = this.attempt(async () => {
      const type =
        this.type?.trim().toLowerCase() || (this.simulate || this.bridge || this.services ? 'gatt' : '');
      if (this.#given || !type) return;
      try {
        const made = await this.#make(deviceTypes().has(this.type!) ? this.type! : type);
        if (generation !== this.#generation) return;
        this.#made = made;
        this.#publish();
      } catch (cause) {
        if (generation !== this.#generation) return;
        if (cause instanceof BleError) throw cause;
        throw new BleError('unknown', this.localize(messages).loadFailed, { cause });
      }
    });
  }

  async #make(type: string) {
    const text = this.localize(messages);
    const { load, simulate: loadVirtual } = deviceTypes().get(type) ?? {};
    if (!load)
      throw new BleError('invalid-value', text.unknownType(type, [...deviceTypes().keys()].join(', ')));
    if (this.simulate && !loadVirtual) throw new BleError('invalid-value', text.noSimulator(type));
    const { namePrefix, bridge } = this;
    const [DriverClass, simulated, bridged] = await Promise.all([
      load(),
      this.simulate
        ? Promise.all([import('./simulator.js'), loadVirtual!()]).then(([{ simulate }, devices]) =>
            simulate([devices].flat(), namePrefix),
          )
        : undefined,
      bridge && !this.simulate
        ? import('../bridge.js').then((client) => client.bridgeBluetooth(bridge))
        : undefined,
    ]);
    const driver = new DriverClass({
      bluetooth: simulated ?? bridged,
      request: namePrefix ? { filters: [{ namePrefix }] } : undefined,
      services: this.services?.match(/[^\s,;]+/g) ?? undefined,
    });
    return { driver, simulator: simulated?.radio };
  }

  #publish() {
    const { driver } = this;
    this.#stopRemembering?.();
    this.#stopRemembering =
      driver && this.remember && this.isConnected && !this.simulate
        ? rememberDevice(driver, this.id || this.type || 'device')
        : undefined;
    this.#provider.setValue(driver);
    globalThis.document?.dispatchEvent(new Event(PROVIDERS_CHANGED));
  }
}
