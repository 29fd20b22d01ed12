import { ignore } from '../../core/async.js';
import type { Radio, RememberedDevice } from '../radio.js';
import { inBrowserWords } from './dom-errors.js';

const byRadio = new WeakMap<Radio, Permissions>();

/** The devices that were chosen or forgotten on a radio. They outlast a `Bluetooth`, as a browser's outlast a page. */
export class Permissions {
  readonly #radio: Radio;
  /** The latest decision for each device. Undefined if that was to forget it. */
  readonly #decisions = new Map<string, RememberedDevice | undefined>();

  static of(radio: Radio): Permissions {
    const permissions = byRadio.get(radio) ?? new Permissions(radio);
    byRadio.set(radio, permissions);
    return permissions;
  }

  private constructor(radio: Radio) {
    this.#radio = radio;
  }

  async add(device: RememberedDevice): Promise<void> {
    this.#decisions.set(device.id, device);
    // The choice holds for this page even if the radio cannot keep it.
    await this.#radio.remember?.(device).catch(ignore);
  }

  async revoke(id: string): Promise<void> {
    this.#decisions.set(id, undefined);
    await inBrowserWords(this.#radio.forget?.(id));
  }

  /** What was chosen, and what the radio itself offers unless it was forgotten. */
  async list(): Promise<RememberedDevice[]> {
    const offered = (await inBrowserWords(this.#radio.remembered?.())) ?? [];
    const chosen = [...this.#decisions.values()].filter((device) => device !== undefined);
    return [...chosen, ...offered.filter(({ id }) => !this.#decisions.has(id))];
  }
}
