import type { VirtualDevice } from '../virtual-device.js';

/**
 * Tells a published device when it is connected and subscribed to. BlueZ does not say who made a link, and the
 * adapter may serve a mouse too, so a peer counts as a central once it uses the device. Peers go by their paths.
 */
export class Centrals {
  /** The peers that have used the device, and are still connected. */
  readonly users = new Set<string>();
  /** The peers that connected after it was published. */
  readonly #arrivals = new Set<string>();
  /** What the daemon has subscriptions for. Those of a bonded central outlast its link. */
  readonly #subscribed = new Set<string>();
  readonly #device: VirtualDevice;
  readonly #isConnected: (peer: string) => boolean;

  constructor(device: VirtualDevice, isConnected: (peer: string) => boolean) {
    this.#device = device;
    this.#isConnected = isConnected;
  }

  arrived(peer: string): void {
    this.#arrivals.add(peer);
    this.#resume();
  }

  left(peer: string): void {
    const wasUser = this.users.delete(peer);
    this.#arrivals.delete(peer);
    if (this.users.size || (!wasUser && this.#arrivals.size)) return;
    this.#device.peripheral.setConnected(false);
    this.#resume();
  }

  heardFrom(peer: string | undefined): void {
    if (!peer || this.users.has(peer) || !this.#isConnected(peer)) return;
    this.users.add(peer);
    this.#device.peripheral.setConnected(true);
  }

  setSubscribed(attribute: string, subscribed: boolean): void {
    const { peripheral } = this.#device;
    if (subscribed) {
      this.#subscribed.add(attribute);
      // The daemon does not say who subscribed, but there may be only one who could have.
      if (this.#arrivals.size === 1) this.heardFrom([...this.#arrivals][0]);
      peripheral.setConnected(true);
    } else this.#subscribed.delete(attribute);
    if (this.#has(attribute)) peripheral.setSubscribed(attribute, subscribed);
    if (!this.#subscribed.size && !this.users.size) peripheral.setConnected(false);
  }

  /** Forgets everyone, as the daemon has. */
  reset(): void {
    for (const set of [this.users, this.#arrivals, this.#subscribed]) set.clear();
    this.#device.peripheral.setConnected(false);
  }

  /** A bonded central that returns is still subscribed, and the daemon does not say so again. */
  #resume() {
    if (!this.#arrivals.size) return;
    for (const attribute of this.#subscribed) {
      this.#device.peripheral.setConnected(true);
      if (this.#has(attribute)) this.#device.peripheral.setSubscribed(attribute, true);
    }
  }

  #has(attribute: string) {
    const table = this.#device.peripheral.table();
    return table.some(({ characteristics }) => characteristics.some(({ id }) => id === attribute));
  }
}
