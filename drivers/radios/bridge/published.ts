import { ignore } from '../../core/async.js';
import type { VirtualDevice } from '../virtual-device.js';
import type { Publication } from './messages.js';

type CallBridge = (method: string, ...args: unknown[]) => Promise<unknown>;

function describe({ peripheral, advertisement }: VirtualDevice): Publication {
  const table = peripheral.table();
  return {
    table,
    advertisement: { ...peripheral.advertised(), interval: advertisement.interval },
    secure: table
      .flatMap((service) => service.characteristics)
      .flatMap((characteristic) => [characteristic, ...characteristic.descriptors])
      .map(({ id }) => id)
      .filter(peripheral.isSecure),
  };
}

/** The devices that this client has put on the bridge's adapter. They run here, and the bridge calls them. */
export class PublishedDevices {
  readonly #entries = new Map<number, { device: VirtualDevice; stop(): void }>();
  readonly #call: CallBridge;
  #lastId = 0;

  constructor(call: CallBridge) {
    this.#call = call;
  }

  get size(): number {
    return this.#entries.size;
  }

  async publish(device: VirtualDevice): Promise<() => Promise<void>> {
    const id = ++this.#lastId;
    const advertised = () => JSON.stringify([device.peripheral.advertised(), device.advertisement.interval]);
    let lastAdvertised = advertised();
    const stop = device.listen((event) => {
      if (event.type === 'value') {
        this.#call('advertising.notify', id, event.attribute, event.value).catch(ignore);
      }
      const hasNewAdvertisement = event.type === 'change' && advertised() !== lastAdvertised;
      if (event.type !== 'services-changed' && !hasNewAdvertisement) return;
      lastAdvertised = advertised();
      this.#call('advertising.update', id, describe(device)).catch(ignore);
    });
    this.#entries.set(id, { device, stop });
    try {
      await this.#call('advertising.publish', id, describe(device));
    } catch (error) {
      this.#forget(id);
      throw error;
    }
    return async () => {
      if (this.#forget(id)) await this.#call('advertising.withdraw', id).catch(ignore);
    };
  }

  /** Publishes each again, on a new socket. */
  restore(): void {
    for (const [id, { device }] of this.#entries) {
      this.#call('advertising.publish', id, describe(device)).catch(ignore);
    }
  }

  /** The socket has gone, and every central with it. */
  disconnect(): void {
    for (const { device } of this.#entries.values()) device.peripheral.setConnected(false);
  }

  clear(): void {
    for (const id of this.#entries.keys()) this.#forget(id);
  }

  serve(method: string, [id, first, second]: unknown[]): unknown {
    const peripheral = this.#entries.get(id as number)?.device.peripheral;
    if (method === 'peripheral.read') return peripheral?.read(first as string);
    if (method === 'peripheral.write') return peripheral?.write(first as string, second as Uint8Array);
    if (method === 'peripheral.subscribed') return peripheral?.setSubscribed(first as string, !!second);
    if (method === 'peripheral.connected') return peripheral?.setConnected(!!first);
  }

  #forget(id: number): boolean {
    const entry = this.#entries.get(id);
    entry?.stop();
    entry?.device.peripheral.setConnected(false);
    return this.#entries.delete(id);
  }
}
