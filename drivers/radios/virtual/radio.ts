import { BleError } from '../../core/errors.js';
import { characteristicUuid } from '../../standard/names.js';
import { Emitter } from '../emitter.js';
import type {
  AdapterControl,
  AdvertisingControl,
  PairingControl,
  ConnectRequest,
  Radio,
  RadioEvent,
  RadioService,
  RememberedDevice,
} from '../radio.js';
import { chromiumError } from '../web-bluetooth/dom-errors.js';
import type { Quirks } from '../web-bluetooth/quirks.js';
import { VirtualAdapter } from './adapter.js';
import { NORMAL, type Conditions } from './conditions.js';
import type { VirtualDevice } from '../virtual-device.js';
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
  readonly simulated: boolean = true;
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
  readonly #adapter = new VirtualAdapter({
    peers: this.#peers,
    powered: () => this.#powered,
    setPowered: (powered) => (this.powered = powered),
    scanning: () => this.#scans.size > 0,
    emit: (event) => this.#events.emit(event),
  });

  readonly adapter: AdapterControl = this.#adapter.control;
  /** Devices begin paired. Remove one from the adapter, or set its `paired` condition, to try pairing. */
  readonly pairing: PairingControl = this.#adapter.pairing;
  /** What is published can be found on this same radio. */
  readonly advertising: AdvertisingControl = {
    publish: async (device) => {
      const id = this.add(device);
      return async () => {
        if (this.#peers.has(id)) this.remove(device);
      };
    },
  };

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
    this.#adapter.announce();
    this.#events.emit({ type: 'availability', available: powered });
  }

  /** Puts a device on the air, and returns its id. */
  add(device: VirtualDevice): string {
    const id = `virtual-${++this.#lastId}`;
    const peer: Peer = new Peer(id, device, {
      faults: this.#faults,
      latency: () => this.latency,
      overlap: () => this.overlap,
      emit: (event) => {
        this.#events.emit(event);
        if (event.type === 'disconnected') this.#adapter.announce([peer]);
      },
    });
    this.#peers.set(id, peer);
    this.#adapter.announce([peer]);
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
    this.#adapter.announce(peers);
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

  async hasAdapter(): Promise<boolean> {
    return true;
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
    this.#adapter.announce();
    this.#advertise();
    return () => {
      this.#scans.delete(scan);
      if (this.#scans.size) return;
      clearInterval(this.#advertising);
      this.#advertising = undefined;
      this.#adapter.announce();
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
    const peer = this.#peer(device);
    if (this.#adapter.isBlocked(peer)) {
      throw new BleError('connect-failed', 'The device is blocked. Unblock it on the adapter.');
    }
    await peer.connect(request);
    this.#adapter.announce([peer]);
  }

  async disconnect(device: string): Promise<void> {
    const peer = this.#peers.get(device);
    if (!peer) return;
    peer.close();
    this.#adapter.announce([peer]);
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
    if (device && !peers.length) {
      throw new BleError('not-found', 'That device is not on this radio. Add it first.');
    }
    return peers;
  }

  #advertise(peers = this.#select()) {
    if (!this.#scans.size || !this.#powered) return;
    for (const peer of peers) {
      if (!peer.conditions.inRange || this.#adapter.isBlocked(peer)) continue;
      peer.set({ forgotten: false });
      this.#adapter.heard(peer);
      this.#events.emit({ type: 'advertisement', advertisement: peer.advertisement });
    }
  }
}
