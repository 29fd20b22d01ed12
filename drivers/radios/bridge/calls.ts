import { packError, unpackError, type Answer, type Call, type Message } from './messages.js';

/** Matches calls with their answers, in both directions, on one socket. */
export class Calls {
  readonly #waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  readonly #send: (message: Message) => void;
  readonly #serve: (method: string, args: unknown[]) => unknown;
  #lastId = 0;
  #ended: Error | undefined;

  constructor(send: (message: Message) => void, serve: (method: string, args: unknown[]) => unknown) {
    this.#send = send;
    this.#serve = serve;
  }

  /** How many of this side's calls have no answer yet. */
  get waiting(): number {
    return this.#waiting.size;
  }

  call<Result = void>(method: string, args: unknown[]): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.#ended) throw this.#ended;
      const id = ++this.#lastId;
      this.#send({ type: 'call', id, method, args });
      this.#waiting.set(id, { resolve, reject });
    });
  }

  receive(message: Call | Answer): void {
    if (message.type === 'call') {
      void this.#answer(message);
      return;
    }
    const caller = this.#waiting.get(message.id);
    this.#waiting.delete(message.id);
    if (message.error) caller?.reject(unpackError(message.error));
    else caller?.resolve(message.value);
  }

  /** Rejects every call, waiting or yet to come. */
  end(reason: Error): void {
    this.#ended = reason;
    for (const caller of this.#waiting.values()) caller.reject(reason);
    this.#waiting.clear();
  }

  async #answer({ id, method, args }: Call) {
    try {
      this.#send({ type: 'answer', id, value: await this.#serve(method, args) });
    } catch (thrown) {
      this.#send({ type: 'answer', id, error: packError(thrown) });
    }
  }
}
