import { ignore } from '../../core/async.js';
import { BleError } from '../../core/errors.js';
import { Emitter } from '../emitter.js';
import type {
  AdapterControl,
  AdvertisingControl,
  ConnectRequest,
  PairingAgent,
  PairingControl,
  PairingPrompt,
  Radio,
  RadioEvent,
  RadioService,
  RememberedDevice,
} from '../radio.js';
import { serverDisconnected } from '../web-bluetooth/dom-errors.js';
import { Channel, type WebSocketClass } from './channel.js';
import { noWebSocket, parseBridgeUrl } from './failures.js';
import { PublishedDevices } from './published.js';

/** How long an unused socket stays open, in ms. Closing it lets a Node script end. */
const LINGER = 1000;
/** The wait between attempts to get a scan or a publication back, in ms. Drivers retry their own links. */
const RETRY = 2000;

/** A radio over a WebSocket. The socket opens on first use, and closes when nothing needs it. */
export class BridgeRadio implements Radio {
  readonly #url: string | URL;
  readonly #SocketClass: WebSocketClass | undefined;
  readonly #events = new Emitter<RadioEvent>();
  /** Each device that is connected, or on its way. */
  readonly #links = new Map<string, { up: boolean }>();
  readonly #scans = new Set<object>();
  readonly #agents = new Map<string, PairingAgent>();
  readonly #published = new PublishedDevices((method, ...args) => this.#call(method, ...args));
  #channel: Channel | undefined;
  #simulated = false;
  /** Why a socket failed, until another opens. */
  #lost: BleError | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** @internal */
  constructor(url: string | URL, SocketClass?: WebSocketClass) {
    this.#url = url;
    this.#SocketClass = SocketClass;
  }

  /** Needs a bridge that was started with `--admin`, as `pairing` and `advertising` do. */
  readonly adapter: AdapterControl = {
    info: () => this.#call('adapter.info'),
    configure: (settings) => this.#call('adapter.configure', settings),
    devices: () => this.#call('adapter.devices'),
    configureDevice: (device, settings) => this.#call('adapter.configureDevice', device, settings),
    removeDevice: (device) => this.#call('adapter.removeDevice', device),
  };

  readonly pairing: PairingControl = {
    pair: async (device, agent) => {
      // A second call while one is under way is refused by the radio, and must not take the first one's prompts.
      const mine = agent && !this.#agents.has(device) && this.#agents.set(device, agent);
      try {
        await this.#call('pairing.pair', device, !!agent);
      } finally {
        if (mine) this.#agents.delete(device);
      }
    },
    cancel: (device) => this.#call('pairing.cancel', device),
  };

  readonly advertising: AdvertisingControl = { publish: (device) => this.#published.publish(device) };

  /** Whether the bridge serves virtual devices. False until it has first been reached. */
  get simulated(): boolean {
    return this.#simulated;
  }

  /** Rejects, saying why, if the bridge itself cannot be used. */
  available(): Promise<boolean> {
    return this.#call('available');
  }

  async hasAdapter(): Promise<boolean> {
    return (await this.#callIfKnown<boolean>('hasAdapter')) ?? this.available();
  }

  listen(listener: (event: RadioEvent) => void): () => void {
    const stop = this.#events.listen(listener);
    return () => {
      stop();
      this.#review();
    };
  }

  async scan(): Promise<() => void> {
    const scan = {};
    const stop = () => {
      if (this.#scans.delete(scan) && !this.#scans.size && this.#channel) {
        this.#call('stopScan').catch(ignore);
      }
      this.#review();
    };
    this.#scans.add(scan);
    try {
      await this.#call('scan');
    } catch (error) {
      stop();
      throw error;
    }
    return stop;
  }

  /** The devices that pages of this origin have chosen since the bridge started, and not forgotten. */
  remembered(): Promise<readonly RememberedDevice[]> {
    return this.#call('remembered');
  }

  remember({ id, services = [] }: RememberedDevice): Promise<void> {
    return this.#callIfKnown('remember', id, services);
  }

  forget(device: string): Promise<void> {
    return this.#callIfKnown('forget', device);
  }

  /** The bridge allows the services that are named, and no others. */
  async connect(device: string, { services = [] }: ConnectRequest = {}): Promise<void> {
    const link = this.#links.get(device) ?? { up: false };
    this.#links.set(device, link);
    try {
      await this.#call('connect', device, services);
      link.up = true;
    } catch (error) {
      if (!link.up && this.#links.get(device) === link) this.#links.delete(device);
      throw error;
    }
  }

  async disconnect(device: string): Promise<void> {
    // A socket that fails takes the link with it, which is all that was asked.
    if (this.#links.delete(device)) await this.#call('disconnect', device).catch(ignore);
  }

  discover(device: string): Promise<readonly RadioService[]> {
    return this.#operate('discover', device);
  }

  read(device: string, attribute: string): Promise<Uint8Array> {
    return this.#operate('read', device, attribute);
  }

  write(device: string, attribute: string, value: Uint8Array, withResponse: boolean): Promise<void> {
    return this.#operate('write', device, attribute, value, withResponse);
  }

  subscribe(device: string, attribute: string): Promise<void> {
    return this.#operate('subscribe', device, attribute);
  }

  unsubscribe(device: string, attribute: string): Promise<void> {
    return this.#operate('unsubscribe', device, attribute);
  }

  /** Ends every link, scan and publication, and closes the socket. Disconnect drivers first, or they reopen it. */
  close(): void {
    this.#scans.clear();
    this.#published.clear();
    clearTimeout(this.#timer);
    this.#hangUp();
  }

  async #operate<Result = void>(method: string, device: string, ...args: unknown[]): Promise<Result> {
    if (!this.#links.has(device)) throw serverDisconnected();
    return this.#call(method, device, ...args);
  }

  async #call<Result = void>(method: string, ...args: unknown[]): Promise<Result> {
    try {
      this.#channel ??= this.#open();
      return await this.#channel.calls.call<Result>(method, args);
    } finally {
      this.#review();
    }
  }

  /** For a call that an older bridge lacks. That bridge's answer is undefined. */
  async #callIfKnown<Result = void>(method: string, ...args: unknown[]): Promise<Result | undefined> {
    try {
      return await this.#call<Result>(method, ...args);
    } catch (error) {
      if (error instanceof BleError && error.message.includes('does not know this call')) return undefined;
      throw error;
    }
  }

  #open(): Channel {
    const url = parseBridgeUrl(this.#url);
    const SocketClass = this.#SocketClass ?? globalThis.WebSocket;
    if (!SocketClass) throw noWebSocket();
    let wasOpen = false;
    const channel: Channel = new Channel(url, SocketClass, {
      event: (event) => this.#receive(event),
      serve: (method, args) => {
        if (method !== 'pairing.prompt') return this.#published.serve(method, args);
        const prompt = args[0] as PairingPrompt;
        return this.#agents.get(prompt.device)?.(prompt) ?? false;
      },
      opened: ({ simulated }) => {
        this.#simulated = simulated;
        wasOpen = true;
        if (this.#lost) this.#restore();
      },
      closed: (reason) => {
        const unasked = this.#channel === channel;
        this.#channel = undefined;
        const links = [...this.#links];
        this.#links.clear();
        this.#published.disconnect();
        for (const [device, { up }] of links) if (up) this.#events.emit({ type: 'disconnected', device });
        if (!unasked || !(wasOpen || this.#lost)) return;
        // News only: a listener that answers with a call would otherwise set off attempt after attempt.
        const news = reason.message !== this.#lost?.message;
        this.#lost = reason;
        if (news) this.#events.emit({ type: 'availability', available: false, reason });
        this.#review();
      },
    });
    return channel;
  }

  #receive(event: RadioEvent) {
    // A scan ends with its socket, and cannot be started again until the adapter is on.
    if (event.type === 'availability' && event.available && this.#scans.size) {
      this.#call('scan').catch(ignore);
    }
    if (event.type === 'disconnected') {
      // Otherwise it is of a link that this side has ended already.
      if (!this.#links.get(event.device)?.up) return;
      this.#links.delete(event.device);
      this.#review();
    }
    this.#events.emit(event);
  }

  #restore() {
    this.#lost = undefined;
    this.#published.restore();
    this.available().then((available) => this.#receive({ type: 'availability', available }), ignore);
  }

  /** Arranges to close a socket that nothing needs, or to reopen one that something does. */
  #review() {
    clearTimeout(this.#timer);
    const lasting = () => this.#scans.size > 0 || this.#published.size > 0;
    if (this.#channel) {
      this.#timer = setTimeout(() => {
        // The first listener is `createBluetooth`'s own, which never stops.
        const needed = lasting() || this.#links.size || this.#events.size > 1 || this.#channel?.calls.waiting;
        if (!needed) this.#hangUp();
      }, LINGER);
    } else if (this.#lost && lasting()) {
      this.#timer = setTimeout(() => {
        this.available().catch(ignore);
      }, RETRY);
    }
  }

  #hangUp() {
    const channel = this.#channel;
    this.#channel = undefined;
    channel?.close(new BleError('disconnected', 'The connection to the bridge was closed. Connect again.'));
  }
}
