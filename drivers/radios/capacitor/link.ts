import { copyBytes, toHex, viewOf } from '../../core/bytes.js';
import type { BackendLink, FoundService, LinkListener, UuidPath } from '../library/backend.js';
import { idOf } from '../library/table.js';
import type { BleClient } from './api.js';

/** iOS names a device by a UUID, and Android by its address. */
const isOnIos = (device: string) => /^[\da-f-]{36}$/i.test(device);

export interface PluginLinkInit {
  readonly client: BleClient;
  readonly device: string;
  readonly services: readonly FoundService[];
  readonly listener: LinkListener;
  readonly limit: { timeout: number };
}

/** The attributes of one link through the plugin. */
export class PluginLink implements BackendLink {
  readonly services: readonly FoundService[];
  readonly #init: PluginLinkInit;
  /** On iOS the answer to a read comes again as a notification. These are still to come, in hex, by id. */
  readonly #echoes = new Map<string, string>();

  constructor(init: PluginLinkInit) {
    this.#init = init;
    this.services = init.services;
  }

  async read(path: UuidPath): Promise<Uint8Array> {
    const { client, device, limit } = this.#init;
    const { service, characteristic, descriptor } = path;
    if (descriptor) {
      return copyBytes(await client.readDescriptor(device, service, characteristic, descriptor, limit));
    }
    const value = copyBytes(await client.read(device, service, characteristic, limit));
    if (isOnIos(device)) this.#echoes.set(idOf(path), toHex(value));
    return value;
  }

  write(
    { service, characteristic, descriptor }: UuidPath,
    value: Uint8Array,
    withResponse: boolean,
  ): Promise<void> {
    const { client, device, limit } = this.#init;
    const view = viewOf(value);
    if (descriptor) return client.writeDescriptor(device, service, characteristic, descriptor, view, limit);
    if (withResponse) return client.write(device, service, characteristic, view, limit);
    return client.writeWithoutResponse(device, service, characteristic, view, limit);
  }

  subscribe(path: UuidPath): Promise<void> {
    const { client, device, listener, limit } = this.#init;
    const id = idOf(path);
    // A read that came before the subscription has no echo.
    this.#echoes.delete(id);
    const receive = (view: DataView) => {
      const isEcho = this.#echoes.get(id) === toHex(view);
      this.#echoes.delete(id);
      if (!isEcho) listener.onValue(path, copyBytes(view));
    };
    return client.startNotifications(device, path.service, path.characteristic, receive, limit);
  }

  unsubscribe({ service, characteristic }: UuidPath): Promise<void> {
    return this.#init.client.stopNotifications(this.#init.device, service, characteristic);
  }
}
