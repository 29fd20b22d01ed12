import type { ConnectRequest } from '../radio.js';

/** What a page may use of one device. It grows with each request for that device. */
export class Grant {
  readonly companies = new Set<number>();
  /** Undefined once every service is granted. */
  #services: Set<string> | undefined = new Set();

  get isEmpty(): boolean {
    return this.#services?.size === 0;
  }

  get request(): ConnectRequest {
    return this.#services ? { services: [...this.#services] } : {};
  }

  allows(service: string): boolean {
    return this.#services?.has(service) ?? true;
  }

  /** Returns whether that granted any service that was not granted before. */
  add({ services }: ConnectRequest, companies: readonly number[] = []): boolean {
    const before = this.#services?.size;
    this.#services = services && this.#services && new Set([...this.#services, ...services]);
    for (const company of companies) this.companies.add(company);
    return this.#services?.size !== before;
  }
}
