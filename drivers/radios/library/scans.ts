import { defer, ignore, until } from '../../core/async.js';
import type { Emitter } from '../emitter.js';
import type { Advertisement, RadioEvent } from '../radio.js';
import { serial } from '../serial.js';
import type { Backend } from './backend.js';
import { withDeadline } from './deadline.js';
import { operationError } from './errors.js';

const DEVICES_KEPT = 2000;
/** How long after it was last heard a device is still in sight, in ms. */
const IN_SIGHT = 10_000;
const SWITCH_TIMEOUT = 10_000;

/** All the scans of one radio. A library has one scan, so they share it. */
export class Scans {
  readonly #backend: Backend;
  readonly #events: Emitter<RadioEvent>;
  readonly #scans = new Set<object>();
  /** The one that was heard longest ago comes first. */
  readonly #heard = new Map<string, { advertisement: Advertisement; at: number }>();
  readonly #inTurn = serial();
  #isRunning = false;

  constructor(backend: Backend, events: Emitter<RadioEvent>) {
    this.#backend = backend;
    this.#events = events;
  }

  /** Begins by reporting what a running scan has in sight, and the devices that are connected. */
  async start(connected: readonly Advertisement[] = []): Promise<() => void> {
    const inSight = this.#isRunning ? this.#inSight() : [];
    const scan = {};
    const stop = () => {
      if (this.#scans.delete(scan)) this.#update().catch(ignore);
    };
    this.#scans.add(scan);
    try {
      await this.#update();
    } catch (error) {
      stop();
      throw operationError(error);
    }
    for (const advertisement of [...connected, ...inSight]) {
      this.#events.emit({ type: 'advertisement', advertisement });
    }
    return stop;
  }

  /** Scans until the device is heard. */
  async find(device: string, signal: AbortSignal): Promise<void> {
    const found = defer();
    const stopListening = this.#events.listen((event) => {
      if (event.type === 'advertisement' && event.advertisement.id === device) found.resolve();
    });
    let stopScan = ignore;
    try {
      stopScan = await this.start();
      await until(signal, found.promise);
    } finally {
      stopListening();
      stopScan();
    }
  }

  /** Who a device said that it is, without its signal or data, which may be long out of date. */
  identityOf(id: string): Advertisement {
    const { name, services = [] } = this.#heard.get(id)?.advertisement ?? {};
    return { id, name, services, manufacturerData: {}, serviceData: {} };
  }

  hear(packet: Advertisement): void {
    // The name and the services may come in another packet than the rest.
    const before = this.identityOf(packet.id);
    const advertisement = {
      ...packet,
      name: packet.name ?? before.name,
      services: packet.services.length ? packet.services : before.services,
    };
    this.#heard.delete(packet.id);
    this.#heard.set(packet.id, { advertisement, at: Date.now() });
    const [stalest] = this.#heard.keys();
    if (stalest !== undefined && this.#heard.size > DEVICES_KEPT) this.#heard.delete(stalest);
    if (this.#scans.size) this.#events.emit({ type: 'advertisement', advertisement });
  }

  /** The library's scan ends with the adapter's power, and does not come back by itself. */
  followPower(isOn: boolean): void {
    if (isOn) {
      this.#update().catch(ignore);
      return;
    }
    if (this.#isRunning) this.#inTurn(() => this.#stop()).catch(ignore);
    for (const entry of this.#heard.values()) entry.at = -Infinity;
  }

  close(): Promise<void> {
    this.#scans.clear();
    return this.#update();
  }

  #inSight(): Advertisement[] {
    const recent = [...this.#heard.values()].filter(({ at }) => Date.now() - at < IN_SIGHT);
    return recent.map(({ advertisement }) => advertisement);
  }

  /** Brings the library's scan in line with ours. */
  #update(): Promise<void> {
    return this.#inTurn(async () => {
      if (!this.#scans.size) return this.#stop();
      if (this.#isRunning) return;
      await withDeadline(SWITCH_TIMEOUT, this.#backend.startScan());
      this.#isRunning = true;
    });
  }

  async #stop() {
    if (!this.#isRunning) return;
    this.#isRunning = false;
    await withDeadline(SWITCH_TIMEOUT, this.#backend.stopScan());
  }
}
