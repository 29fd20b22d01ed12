import type { ReactiveController } from 'lit';
import type { DriverElement } from '../base/driver-element.js';
import type { NoticeController } from './notice.js';
import type { storageMessages } from './storage.js';

/** The key that each element in the page has asked for, the earliest first. */
const requests = new Map<DriverElement, string>();

function areOnDifferentDevices(one: DriverElement, other: DriverElement) {
  if (one.source && other.source) return one.source !== other.source;
  return !!one.provider && !!other.provider && one.provider !== other.provider;
}

/** Keeps two devices in one page from sharing a record, where each would come back with the other's cook. */
export class StorageKeyController implements ReactiveController {
  readonly #host: DriverElement;
  /** The key that belongs to another device. It stays so when that device's elements have left the page. */
  #takenKey: string | undefined;

  constructor(host: DriverElement) {
    this.#host = host;
    host.addController(this);
  }

  hostDisconnected(): void {
    requests.delete(this.#host);
  }

  /** Gives the key back, unless an element on another device asked for it first. */
  claim(key: string | undefined): string | undefined {
    const host = this.#host;
    if (requests.get(host) !== key) requests.delete(host);
    if (key !== undefined && host.isConnected) requests.set(host, key);
    const [owner] = [...requests].find(([, requested]) => requested === key) ?? [];
    if (owner && owner !== host && host.isConnected) {
      this.#takenKey = areOnDifferentDevices(owner, host) ? key : undefined;
    } else if (key !== this.#takenKey) {
      this.#takenKey = undefined;
    }
    return this.#takenKey === undefined ? key : undefined;
  }

  /** For an element that has no key: says why, if it wanted one. */
  explain(notice: NoticeController<typeof storageMessages>): void {
    if (this.#takenKey === undefined) notice.hide();
    else notice.show('nameInUse');
  }
}
