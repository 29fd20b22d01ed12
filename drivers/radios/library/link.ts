import { until } from '../../core/async.js';
import { BleError } from '../../core/errors.js';
import type { RadioService } from '../radio.js';
import { serial } from '../serial.js';
import type { BackendLink, UuidPath } from './backend.js';
import { withDeadline } from './deadline.js';
import { operationError } from './errors.js';
import { idOf, Table } from './table.js';

export interface LinkContext {
  /** Aborts when the link ends. */
  readonly signal: AbortSignal;
  readonly timeout: number;
  /** An answer that came after its deadline would be taken for that of the next operation, so the link must end. */
  onTimeout(): void;
}

/** The GATT operations of one link. They take turns, since Android fails a second one and noble forgets the first. */
export class Link {
  readonly #backend: BackendLink;
  readonly #context: LinkContext;
  readonly #table: Table;
  readonly #subscribed = new Set<string>();
  readonly #inTurn = serial();

  constructor(backend: BackendLink, context: LinkContext) {
    this.#backend = backend;
    this.#context = context;
    this.#table = new Table(backend.services);
  }

  get services(): readonly RadioService[] {
    return this.#table.services;
  }

  isSubscribed(path: UuidPath): boolean {
    return this.#subscribed.has(idOf(path));
  }

  read(attribute: string): Promise<Uint8Array> {
    return this.#operate(attribute, (path) => this.#backend.read(path));
  }

  write(attribute: string, value: Uint8Array, withResponse: boolean): Promise<void> {
    return this.#operate(attribute, (path) => this.#backend.write(path, value, withResponse));
  }

  subscribe(attribute: string): Promise<void> {
    return this.#operate(attribute, async (path) => {
      if (this.#subscribed.has(attribute)) return;
      // Noted first, since a value can come before the answer.
      this.#subscribed.add(attribute);
      try {
        await this.#backend.subscribe(path);
      } catch (error) {
        this.#subscribed.delete(attribute);
        throw error;
      }
    });
  }

  unsubscribe(attribute: string): Promise<void> {
    return this.#operate(attribute, async (path) => {
      if (this.#subscribed.delete(attribute)) await this.#backend.unsubscribe(path);
    });
  }

  #operate<Result>(attribute: string, run: (path: UuidPath) => Promise<Result>): Promise<Result> {
    const { signal, timeout } = this.#context;
    const path = this.#table.pathOf(attribute);
    const late = () => {
      this.#context.onTimeout();
      return new BleError('timeout');
    };
    return this.#inTurn(async () => {
      if (signal.aborted) throw new BleError('disconnected');
      try {
        return await withDeadline(timeout, until(signal, run(path)), late);
      } catch (error) {
        throw operationError(error);
      }
    });
  }
}
