import type { WebSocket } from 'ws';
import { BleError } from '../../../core/errors.js';
import { Calls } from '../calls.js';
import { CLOSE, decode, encode, MISSED_BEATS } from '../messages.js';
import { adminMethods } from './admin.js';
import { centralMethods } from './central.js';
import type { Hub, Listener } from './hub.js';
import { allowance } from './limits.js';
import type { Method } from './shapes.js';

/** Starting a scan makes the radio repeat all that is in sight, so it counts as this many messages. */
const SCAN_COST = 100;
/** How long a socket has to take its close frame, in ms. */
const CLOSE_GRACE = 1000;

/** Closes a socket with a code, and does not wait long for the other side to agree. */
export function dismiss(socket: WebSocket, code: number): void {
  socket.close(code);
  setTimeout(() => socket.terminate(), CLOSE_GRACE).unref();
}

/** One socket that was let in: its limits, its heartbeat, and the calls in each direction. */
export class Client implements Listener {
  scanning = false;
  readonly #socket: WebSocket;
  readonly #calls: Calls;
  readonly #methods: Map<string, Method>;
  readonly #leaving = new AbortController();
  readonly #spend: (cost: number) => boolean;
  readonly #heartbeat: NodeJS.Timeout;
  #silentBeats = 0;
  #serving = 0;

  constructor(
    socket: WebSocket,
    readonly hub: Hub,
    /** Empty for a client that is not a web page. */
    readonly origin: string,
  ) {
    const { heartbeat, messagesPerSecond } = hub.limits;
    this.#socket = socket;
    this.#spend = allowance(messagesPerSecond);
    this.#calls = new Calls(
      (message) => this.send(encode(message)),
      (method, args) => this.#serve(method, args),
    );
    this.#methods = new Map(Object.entries({ ...centralMethods(this), ...adminMethods(this) }));
    this.#heartbeat = setInterval(() => this.#beat(), heartbeat);
    hub.clients.add(this);
    socket.on(
      'message',
      (data: Buffer, binary) => this.#heard() && this.#receive(binary ? data : data.toString()),
    );
    socket.on('ping', () => this.#heard());
    socket.on('pong', () => this.#heard());
    socket.on('error', () => this.close(CLOSE.malformed));
    socket.on('close', () => this.#release());
    this.send(encode({ type: 'hello', heartbeat, simulated: hub.radio.simulated }));
  }

  /** Aborts when the client has gone. */
  get signal(): AbortSignal {
    return this.#leaving.signal;
  }

  readonly send = (frame: string): void => {
    if (this.signal.aborted) return;
    if (this.#socket.bufferedAmount > this.hub.limits.unsentBytes) this.#drop();
    else this.#socket.send(frame);
  };

  async call<Result>(method: string, ...args: unknown[]): Promise<Result> {
    if (this.#calls.waiting >= this.hub.limits.pendingCalls) throw new BleError('timeout');
    return this.#calls.call(method, args);
  }

  close(code: number): void {
    this.#release();
    dismiss(this.#socket, code);
  }

  #drop() {
    this.#release();
    this.#socket.terminate();
  }

  #release() {
    clearInterval(this.#heartbeat);
    this.hub.clients.delete(this);
    this.#leaving.abort();
    this.#calls.end(new BleError('disconnected'));
  }

  /** A browser answers pings even in a hidden tab, but hides them from the page, which gets a message instead. */
  #beat() {
    if (++this.#silentBeats > MISSED_BEATS) return this.#drop();
    this.#socket.ping();
    this.send(encode({ type: 'beat' }));
  }

  /** Counts a frame, and tells whether to act on it. */
  #heard(cost = 1): boolean {
    this.#silentBeats = 0;
    if (!this.signal.aborted && !this.#spend(cost)) this.close(CLOSE.tooFast);
    return !this.signal.aborted;
  }

  #receive(frame: unknown) {
    const message = decode(frame);
    if (typeof message === 'number') this.close(message);
    else if (message.type !== 'call' && message.type !== 'answer') this.close(CLOSE.malformed);
    else if (message.type === 'answer' || message.method !== 'scan' || this.#heard(SCAN_COST)) {
      this.#calls.receive(message);
    }
  }

  async #serve(name: string, args: unknown[]) {
    const method = this.#methods.get(name);
    if (!method) {
      throw new BleError('unsupported', 'The bridge does not know this call. Update ble-elements there.');
    }
    // Letting go is never refused, since it is how a client gets out from under its waiting calls.
    if (this.#serving >= this.hub.limits.pendingCalls && name !== 'disconnect' && name !== 'stopScan') {
      throw new BleError(
        'not-permitted',
        'Too many calls are waiting at the bridge. Wait for answers before sending more.',
      );
    }
    const result = method(args);
    if (!(result instanceof Promise)) return result;
    this.#serving++;
    return result.finally(() => this.#serving--) as Promise<unknown>;
  }
}
