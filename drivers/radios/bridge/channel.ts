import type { BleError } from '../../core/errors.js';
import type { RadioEvent } from '../radio.js';
import { Calls } from './calls.js';
import { cannotOpen, closedWith, unreachable } from './failures.js';
import { decode, encode, MISSED_BEATS, SUBPROTOCOL, type Message } from './messages.js';

/** The browser's `WebSocket`, or one like it, such as that of the `ws` package. */
export type WebSocketClass = new (url: string, protocol: string) => { close(): void };

export interface ChannelOwner {
  event(event: RadioEvent): void;
  /** Answers a call from the bridge. */
  serve(method: string, args: unknown[]): unknown;
  opened(bridge: { simulated: boolean }): void;
  /** Called before the waiting calls reject. */
  closed(reason: BleError): void;
}

/** Shorter than a driver's deadline, so that the error names the bridge. */
const OPEN_TIMEOUT = 8000;

type Socket = WebSocket & { terminate?(): void };

/** One socket to the bridge, from opening to its end. Calls made before the greeting wait for it, in order. */
export class Channel {
  readonly calls: Calls;
  readonly #url: URL;
  readonly #socket: Socket;
  readonly #owner: ChannelOwner;
  /** Undefined once the bridge has said hello. */
  #unsent: string[] | undefined = [];
  #timer: ReturnType<typeof setInterval>;
  #silentBeats = 0;
  #closed = false;

  constructor(url: URL, SocketClass: WebSocketClass, owner: ChannelOwner) {
    this.#url = url;
    this.#owner = owner;
    this.calls = new Calls((message) => this.#send(message), owner.serve);
    try {
      // The option makes `ws` give each message its own task, as a browser does, so that an event cannot
      // overtake the answer before it. Other implementations ignore it.
      const args = [url.href, SUBPROTOCOL, { allowSynchronousEvents: false }];
      this.#socket = Reflect.construct(SocketClass, args) as Socket;
    } catch (thrown) {
      throw cannotOpen(url, thrown);
    }
    this.#timer = setInterval(() => this.close(unreachable(url)), OPEN_TIMEOUT);
    this.#socket.onmessage = ({ data }) => this.#receive(data);
    this.#socket.onclose = ({ code }) => this.#fail(code);
    // The close event that should follow has the reason, but Node's own WebSocket may never fire it.
    this.#socket.onerror = () => setTimeout(() => this.#fail());
  }

  close(reason: BleError): void {
    if (this.#closed) return;
    this.#closed = true;
    clearInterval(this.#timer);
    // A closing handshake with a bridge that has gone would keep a Node process alive.
    if (this.#socket.terminate) this.#socket.terminate();
    else this.#socket.close();
    this.#owner.closed(reason);
    this.calls.end(reason);
  }

  #fail(code?: number) {
    this.close(closedWith(this.#url, code, !this.#unsent));
  }

  #send(message: Message) {
    if (this.#unsent) this.#unsent.push(encode(message));
    else if (!this.#closed) this.#socket.send(encode(message));
  }

  #receive(frame: unknown) {
    if (this.#closed) return;
    this.#silentBeats = 0;
    const message = decode(frame);
    if (typeof message === 'number') this.#fail(message);
    else if (message.type === 'hello') this.#begin(message);
    else if (message.type === 'event') this.#owner.event(message.event);
    else if (message.type !== 'beat') this.calls.receive(message);
  }

  #begin({ heartbeat, simulated }: { heartbeat: number; simulated?: boolean }) {
    clearInterval(this.#timer);
    // Ticks are counted, not time, so a page that was frozen reads what is waiting before it gives up.
    this.#timer = setInterval(() => ++this.#silentBeats > MISSED_BEATS && this.#fail(), heartbeat);
    for (const frame of this.#unsent ?? []) this.#socket.send(frame);
    this.#unsent = undefined;
    this.#owner.opened({ simulated: simulated === true });
  }
}
