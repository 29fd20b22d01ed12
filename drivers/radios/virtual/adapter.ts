import { until } from '../../core/async.js';
import { encodeText } from '../../core/bytes.js';
import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import type {
  AdapterControl,
  AdapterInfo,
  AdapterSettings,
  DeviceInfo,
  DeviceSettings,
  PairingAgent,
  PairingControl,
  RadioEvent,
} from '../radio.js';
import type { Peer } from './peer.js';

/** What the adapter needs of its radio. */
export interface AdapterHost {
  readonly peers: ReadonlyMap<string, Peer>;
  powered(): boolean;
  setPowered(powered: boolean): void;
  scanning(): boolean;
  emit(event: RadioEvent): void;
}

const DEFAULT_NAME = 'Virtual adapter';
const UNTOUCHED: DeviceSettings = { alias: '', trusted: false, blocked: false };

const numberOf = (peer: Peer) => Number(/\d+$/.exec(peer.id)?.[0]);

function checkName(name = '') {
  if (encodeText(name).length > 248) {
    throw new BleError('invalid-value', 'A name holds 248 bytes. Use a shorter one.');
  }
}

/** The virtual radio's adapter: its settings, the devices that it knows, and pairing by numeric comparison. */
export class VirtualAdapter {
  readonly #host: AdapterHost;
  readonly #settings = new WeakMap<Peer, DeviceSettings>();
  /** Removed, and not heard since. */
  readonly #removed = new WeakSet<Peer>();
  readonly #pairings = new Map<string, AbortController>();
  /** What listeners last heard, by id. Undefined until the adapter is first used, so that no one else pays. */
  #announced: Map<string, string> | undefined;
  #own = { name: DEFAULT_NAME, discoverable: false, discoverableTimeout: 180_000 };
  #hideTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: AdapterHost) {
    this.#host = host;
  }

  readonly control: AdapterControl = {
    info: async () => this.#used().#info(),
    devices: async () => this.#used().#known(),
    configure: async (settings) => this.#used().#configure(settings),

    configureDevice: async (device, settings) => {
      const peer = this.#used().#peer(device);
      const old = this.#settingsOf(peer);
      const { alias = old.alias, trusted = old.trusted, blocked = old.blocked } = settings;
      checkName(alias);
      this.#settings.set(peer, { alias, trusted, blocked });
      if (blocked) peer.close(undefined, true);
      this.announce([peer]);
    },

    removeDevice: async (device) => {
      const peer = this.#used().#peer(device);
      this.#removed.add(peer);
      this.#settings.delete(peer);
      this.#announced?.delete(device);
      peer.set({ paired: false, forgotten: true });
      this.#host.emit({ type: 'device-gone', device });
    },
  };

  readonly pairing: PairingControl = {
    pair: (device, agent) => this.#used().#pair(device, agent),
    cancel: async (device) =>
      this.#pairings.get(device)?.abort(new BleError('cancelled', 'Pairing was cancelled.')),
  };

  isBlocked(peer: Peer): boolean {
    return this.#settingsOf(peer).blocked;
  }

  heard(peer: Peer): void {
    this.#removed.delete(peer);
    this.announce([peer]);
  }

  /** Tells listeners what has changed of the adapter and these devices. */
  announce(peers: readonly Peer[] = []): void {
    if (!this.#host.powered()) this.#own.discoverable = false;
    const announced = this.#announced;
    if (!announced) return;
    const tell = (id: string, event: RadioEvent) => {
      const summary = JSON.stringify(event);
      if (announced.get(id) === summary) return;
      announced.set(id, summary);
      this.#host.emit(event);
    };
    tell('', { type: 'adapter', adapter: this.#info() });
    for (const peer of peers) {
      if (this.#knows(peer)) tell(peer.id, { type: 'device', info: this.#describe(peer) });
    }
  }

  #used(): this {
    this.#announced ??= new Map();
    return this;
  }

  #info(): AdapterInfo {
    const powered = this.#host.powered();
    const discovering = powered && this.#host.scanning();
    return { id: 'virtual', address: '02:00:00:00:00:00', ...this.#own, powered, discovering };
  }

  #configure(settings: Partial<AdapterSettings>) {
    const { powered = this.#host.powered(), name = this.#own.name } = settings;
    const { discoverable = this.#own.discoverable, discoverableTimeout = this.#own.discoverableTimeout } =
      settings;
    checkName(name);
    inRange('discoverableTimeout', discoverableTimeout, 0, 2 ** 31 - 1);
    if (settings.discoverable && !powered) throw new BleError('no-adapter');
    this.#own = { name: name || DEFAULT_NAME, discoverable, discoverableTimeout };
    this.#host.setPowered(powered);
    if (settings.discoverable !== undefined || settings.discoverableTimeout !== undefined) {
      clearTimeout(this.#hideTimer);
      if (discoverable && discoverableTimeout) {
        this.#hideTimer = setTimeout(() => this.#configure({ discoverable: false }), discoverableTimeout);
        // In Node, this is no reason for a script to go on running.
        (this.#hideTimer as { unref?(): void }).unref?.();
      }
    }
    this.announce();
  }

  async #pair(device: string, agent?: PairingAgent) {
    const peer = this.#peer(device);
    if (peer.conditions.paired) return;
    if (!this.#host.powered()) throw new BleError('no-adapter');
    if (!peer.conditions.inRange || this.isBlocked(peer)) throw new BleError('connect-failed');
    if (this.#pairings.has(device)) {
      throw new BleError('not-permitted', 'Pairing has begun already. Finish or cancel it.');
    }
    const pairing = new AbortController();
    this.#pairings.set(device, pairing);
    try {
      const passkey = String((numberOf(peer) * 482_913) % 1e6).padStart(6, '0');
      const answer = agent ? agent({ kind: 'confirm', device, passkey }) : true;
      if (!(await until(pairing.signal, Promise.resolve(answer)))) {
        throw new BleError('pairing-required', 'Pairing was refused. Pair again and confirm the passkey.');
      }
    } finally {
      this.#pairings.delete(device);
    }
    peer.set({ paired: true });
    this.announce([peer]);
  }

  #settingsOf(peer: Peer) {
    return this.#settings.get(peer) ?? UNTOUCHED;
  }

  #knows(peer: Peer) {
    return this.#host.peers.has(peer.id) && !this.#removed.has(peer);
  }

  #known(): DeviceInfo[] {
    return [...this.#host.peers.values()]
      .filter((peer) => this.#knows(peer))
      .map((peer) => this.#describe(peer));
  }

  #peer(id: string): Peer {
    const peer = this.#host.peers.get(id);
    if (peer && this.#knows(peer)) return peer;
    throw new BleError('not-found', 'The adapter does not know that device. Scan for it first.');
  }

  #describe(peer: Peer): DeviceInfo {
    const { connected, name } = peer.device;
    const { paired } = peer.conditions;
    const settings = this.#settingsOf(peer);
    const digits = numberOf(peer).toString(16).toUpperCase().padStart(10, '0');
    const address = `C2${digits.replace(/../g, ':$&')}`;
    return {
      ...peer.advertisement,
      ...settings,
      alias: settings.alias || name || address,
      address,
      addressType: 'random',
      connected,
      servicesResolved: connected,
      paired,
      bonded: paired,
    };
  }
}
