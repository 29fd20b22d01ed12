import type { Radio, RadioEvent, RememberedDevice } from '../../radio.js';
import { encode } from '../messages.js';
import type { Limits } from './limits.js';
import { SharedLink } from './link.js';

export interface Listener {
  readonly scanning: boolean;
  send(frame: string): void;
  close(code: number): void;
}

const NAMES_KEPT = 2000;
const REMEMBERED_KEPT = 256;

/** Sets an entry as the newest, and drops the oldest beyond `size`. */
function keep<Value>(map: Map<string, Value>, key: string, value: Value, size: number) {
  map.delete(key);
  map.set(key, value);
  const [oldest] = map.keys();
  if (oldest !== undefined && map.size > size) map.delete(oldest);
}

/** What the clients of one bridge share: the radio, its links, and who hears which event. */
export class Hub {
  readonly clients = new Set<Listener>();
  readonly close: () => void;
  readonly #links = new Map<string, SharedLink>();
  readonly #names = new Map<string, string>();
  /** By origin, as a browser keeps them. */
  readonly #remembered = new Map<string, Map<string, RememberedDevice>>();

  constructor(
    readonly radio: Radio,
    readonly admin: boolean,
    readonly limits: Limits,
  ) {
    this.close = radio.listen((event) => this.#route(event));
  }

  /** The link to a device, which is opened if there is none. */
  linkTo(device: string): SharedLink {
    const existing = this.#links.get(device);
    if (existing) return existing;
    const link = new SharedLink(this.radio, device, this.limits.operationTimeout);
    link.signal.addEventListener('abort', () => this.#links.delete(device));
    this.#links.set(device, link);
    return link;
  }

  remember(origin: string, id: string, services: readonly string[]): void {
    const devices = this.#remembered.get(origin) ?? new Map<string, RememberedDevice>();
    const before = devices.get(id);
    // Two pages may use one device for different things, and each must get its services back.
    const all = [...new Set([...services, ...(before?.services ?? [])])].slice(0, REMEMBERED_KEPT);
    keep(devices, id, { id, name: this.#names.get(id) ?? before?.name, services: all }, REMEMBERED_KEPT);
    keep(this.#remembered, origin, devices, REMEMBERED_KEPT);
  }

  forget(origin: string, id: string): void {
    this.#remembered.get(origin)?.delete(id);
  }

  remembered(origin: string): RememberedDevice[] {
    return [...(this.#remembered.get(origin)?.values() ?? [])];
  }

  #route(event: RadioEvent) {
    switch (event.type) {
      case 'advertisement': {
        const { id, name } = event.advertisement;
        if (name) keep(this.#names, id, name, NAMES_KEPT);
        return this.#tell(event, ({ scanning }) => scanning);
      }
      case 'device-gone':
        return this.#tell(event, ({ scanning }) => scanning || this.admin);
      case 'availability':
        return this.#tell({ type: 'availability', available: event.available }, () => true);
      case 'adapter':
      case 'device':
        return this.#tell(event, () => this.admin);
      default:
        this.#links.get(event.device)?.handle(event);
    }
  }

  #tell(event: RadioEvent, hears: (client: Listener) => boolean) {
    let frame: string | undefined;
    for (const client of this.clients) {
      if (!hears(client)) continue;
      frame ??= encode({ type: 'event', event });
      client.send(frame);
    }
  }
}
