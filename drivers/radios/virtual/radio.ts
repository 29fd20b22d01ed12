import { BleError } from '../../core/errors.js';
import { characteristicUuid } from '../../standard/names.js';
import { Emitter } from '../emitter.js';
import type { ConnectRequest, Radio, RadioEvent, RadioService, RememberedDevice } from '../radio.js';
import { chromiumError } from '../web-bluetooth/dom-errors.js';
import type { Quirks } from '../web-bluetooth/quirks.js';
import { NORMAL, type Conditions } from './conditions.js';
import type { VirtualDevice } from './device.js';
import { FaultList, type Fault } from './faults.js';
import { Peer } from './peer.js';

export interface VirtualRadioOptions {
  /** The round trip of each operation, in ms. 15 by default; at 0 no timer is used. */
  latency?: number;
  /** Lets operations on different characteristics overlap, as desktop Chrome does. Android refuses them. */
  overlap?: boolean;
  quirks?: Quirks;
}

const ADVERTISING_INTERVAL = 1000;

/** A radio with virtual devices on it, and controls to make it fail as real ones do. */
export class VirtualRadio implements Radio {
  latency: number;
  overlap: boolean;
  /** Change these at any time. */
  readonly quirks: Quirks;

  readonly #events = new Emitter<RadioEvent>();
  readonly #faults = new FaultList();
  readonly #peers = new Map<string, Peer>();
  readonly #scans = new Set<object>();
  #advertising: ReturnType<typeof setInterval> | undefined;
  #powered = true;
  #lastId = 0;

  constructor(devices: readonly VirtualDevice[] = [], options: VirtualRadioOptions = {}) {
    this.latency = options.latency ?? 15;
    this.overlap = options.overlap ?? false;
    this.quirks = { ...options.quirks };
    for (const device of devices) this.add(device);
  }

  get devices(): readonly VirtualDevice[] {
    return [...this.#peers.values()].map((peer) => peer.device);
  }

  /** Switching the adapter off drops every link. */
  get powered(): boolean {
    return this.#powered;
  }

  set powered(powered: boolean) {
    if (powered === this.#powered) return;
    this.#powered = powered;
    for (const peer of powered ? [] : this.#peers.values()) {
      peer.close(chromiumError('no-adapter'), true);
    }
    this.#events.emit({ type: 'availability', available: powered });
  }

  /** Puts a device on the air, and returns its id. */
  add(device: VirtualDevice): string {
    const id = `virtual-${++this.#lastId}`;
    const peer = new Peer(id, device, {
      faults: this.#faults,
      latency: () => this.latency,
      overlap: () => this.overlap,
      emit: (event) => this.#events.emit(event),
    });
    this.#peers.set(id, peer);
    this.#advertise([peer]);
    return id;
  }

  remove(device: VirtualDevice): void {
    for (const peer of this.#select(device)) {
      this.#peers.delete(peer.id);
      peer.dispose();
      this.#events.emit({ type: 'device-gone', device: peer.id });
    }
  }

  /** Drops the link to one device, or to all. It can be made again at once. */
  drop(device?: VirtualDevice): void {
    for (const peer of this.#select(device)) peer.drop();
  }

  /** Changes how one device, or each, stands with the radio: `setConditions({ inRange: false })`. */
  setConditions(conditions: Partial<Conditions>, device?: VirtualDevice): void {
    const peers = this.#select(device);
    for (const peer of peers) peer.set(conditions);
    if (conditions.inRange) this.#advertise(peers);
  }

  /** Arms a fault. Returns a function that disarms it. */
  inject(fault: Fault): () => void {
    return this.#faults.add({
      ...fault,
      uuid: fault.uuid === undefined ? undefined : characteristicUuid(fault.uuid),
    });
  }

  /** Clears every fault and condition, and switches the adapter on. Quirks stay. */
  heal(): void {
    this.#faults.clear();
    this.powered = true;
    this.setConditions(NORMAL);
  }

  async available(): Promise<boolean> {
    return this.#powered;
  }

  listen(listener: (event: RadioEvent) => void): () => void {
    return this.#events.listen(listener);
  }

  async scan(): Promise<() => void> {
    const fault = this.#faults.take('scan');
    if (fault) throw fault.error ?? chromiumError('unknown');
    if (!this.#powered) throw chromiumError('no-adapter');
    const scan = {};
    this.#scans.add(scan);
    this.#advertising ??= setInterval(() => this.#advertise(), ADVERTISING_INTERVAL);
    this.#advertise();
    return () => {
      this.#scans.delete(scan);
      if (this.#scans.size) return;
      clearInterval(this.#advertising);
      this.#advertising = undefined;
    };
  }

  /** The devices that were ever connected to. A second `createBluetooth` on one radio is a page after a reload. */
  async remembered(): Promise<readonly RememberedDevice[]> {
    return this.#select().flatMap(({ id, device, request }) =>
      request ? { id, name: device.name, ...request } : [],
    );
  }

  async connect(device: string, request: ConnectRequest = {}): Promise<void> {
    if (!this.#powered) throw chromiumError('no-adapter');
    return this.#peer(device).connect(request);
  }

  async disconnect(device: string): Promise<void> {
    this.#peers.get(device)?.close();
  }

  async discover(device: string): Promise<readonly RadioService[]> {
    return this.#peer(device).discover();
  }

  async read(device: string, attribute: string): Promise<Uint8Array> {
    return this.#peer(device).read(attribute);
  }

  async write(device: string, attribute: string, value: Uint8Array, withResponse: boolean): Promise<void> {
    return this.#peer(device).write(attribute, value, withResponse);
  }

  async subscribe(device: string, attribute: string): Promise<void> {
    return this.#peer(device).setSubscribed(attribute, true);
  }

  async unsubscribe(device: string, attribute: string): Promise<void> {
    return this.#peer(device).setSubscribed(attribute, false);
  }

  #peer(id: string): Peer {
    const peer = this.#peers.get(id);
    if (!peer) throw new DOMException('Bluetooth Device is no longer in range.', 'NetworkError');
    return peer;
  }

  #select(device?: VirtualDevice): Peer[] {
    const peers = [...this.#peers.values()].filter((peer) => !device || peer.device === device);
    if (device && !peers.length)
      throw new BleError('not-found', 'That device is not on this radio. Add it first.');
    return peers;
  }

  #advertise(peers = this.#select()) {
    if (!this.#scans.size || !this.#powered) return;
    for (const peer of peers) {
      if (!peer.conditions.inRange) continue;
      peer.set({ forgotten: false });
      this.#events.emit({ type: 'advertisement', advertisement: peer.advertisement });
    }
  }
}
