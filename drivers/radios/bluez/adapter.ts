import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import { Emitter } from '../emitter.js';
import type { AdapterControl, RadioEvent } from '../radio.js';
import type { Daemon } from './daemon.js';
import { describeAdapter, describeDevice, deviceId } from './describe.js';
import { adapterOff, noAdapter } from './errors.js';
import type { Change } from './objects.js';

const ADDRESS = /^[\dA-F]{2}(:[\dA-F]{2}){5}$/;
/** The kernel holds the timeout in 16 bits of seconds. */
const LONGEST_DISCOVERABLE = 0xffff * 1000;

const pathOf = (adapter: string, id: string) => `${adapter}/dev_${id.replaceAll(':', '_')}`;

/** The adapter that a radio uses, and the events of that radio. */
export class Adapter {
  readonly events = new Emitter<RadioEvent>();
  readonly #wanted: string | undefined;
  /** The address of the adapter that was used first, so that switching another on does not move the radio. */
  #usual: string | undefined;
  #current: string | undefined;
  #available = false;
  /** The identity address that pairing has revealed, by the private address that is the device's id. */
  readonly #identities = new Map<string, string>();

  constructor(
    readonly daemon: Daemon,
    wanted?: string,
  ) {
    this.#wanted = wanted;
    daemon.objects.listen((change) => this.#follow(change));
  }

  /** Undefined while the adapter or the daemon is away. */
  get path(): string | undefined {
    return this.#current;
  }

  get available(): boolean {
    return this.#available;
  }

  /** Gives the adapter's path, or rejects with the remedy. */
  async present(): Promise<string> {
    await this.daemon.open();
    const { objects } = this.daemon;
    if (!this.#current) {
      const all = objects.list('Adapter1').map((entry) => describeAdapter(...entry).id);
      throw noAdapter(this.#wanted, all);
    }
    this.#usual ??= objects.get('Adapter1', this.#current)?.Address;
    return this.#current;
  }

  async powered(): Promise<string> {
    const path = await this.present();
    if (!this.#available) throw adapterOff();
    return path;
  }

  owns(path: string): boolean {
    return path.startsWith(`${this.#current}/`);
  }

  /** The path that a device has, or would have. The bus drops a client that sends a malformed one. */
  async devicePath(id: string, needs: 'present' | 'powered' = 'powered'): Promise<string> {
    if (!ADDRESS.test(id)) {
      throw new BleError(
        'invalid-value',
        'A device id is an address in upper case, such as 00:1A:7D:DA:71:13.',
      );
    }
    return pathOf(await this[needs](), this.currentId(id));
  }

  /** A device that was paired under a private address comes back under its identity when the daemon restarts. */
  currentId(id: string): string {
    const identity = this.#identities.get(id);
    if (!identity || !this.#current) return id;
    return this.daemon.objects.get('Device1', pathOf(this.#current, id)) ? id : identity;
  }

  #choose() {
    const all = this.daemon.objects.list('Adapter1');
    const wanted = this.#wanted;
    if (wanted) {
      return all.find(
        ([path, { Address }]) => path.endsWith(`/${wanted}`) || Address === wanted.toUpperCase(),
      );
    }
    return (
      all.find(([, { Address }]) => Address === this.#usual) ??
      all.find(([, { Powered }]) => Powered) ??
      all[0]
    );
  }

  #follow({ kind, name, path }: Change) {
    if (name === 'Device1' && this.owns(path)) {
      const device = this.daemon.objects.get(name, path);
      if (device?.Paired && device.Address !== deviceId(path)) {
        this.#identities.set(deviceId(path), device.Address);
      }
      return this.events.emit(
        device
          ? { type: 'device', info: describeDevice(path, device) }
          : { type: 'device-gone', device: deviceId(path) },
      );
    }
    if (name !== 'Adapter1') return;
    const chosen = this.#choose();
    const was = this.#available;
    this.#current = chosen?.[0];
    this.#available = !!chosen?.[1].Powered;
    if (chosen?.[0] === path && kind !== 'removed') {
      this.events.emit({ type: 'adapter', adapter: describeAdapter(...chosen) });
    }
    if (was !== this.#available) this.events.emit({ type: 'availability', available: this.#available });
  }
}

export function adapterControl(adapter: Adapter): AdapterControl {
  const { daemon } = adapter;
  const { objects } = daemon;
  /** The daemon replies to a change before it signals it. Waiting lets a caller read back what it set. */
  const caughtUp = (path: string) =>
    daemon.call(path, 'Properties.Get', ['ss', 'org.bluez.Adapter1', 'Powered']);
  return {
    async info() {
      const path = await adapter.present();
      const properties = objects.get('Adapter1', path);
      if (!properties) throw noAdapter(undefined, []);
      return describeAdapter(path, properties);
    },

    async configure({ name, powered, discoverable, discoverableTimeout: ms }) {
      const seconds =
        ms === undefined
          ? ms
          : Math.ceil(inRange('The discoverable timeout', ms, 0, LONGEST_DISCOVERABLE) / 1000);
      const path = await adapter.present();
      // In this order: only an adapter that is on can become discoverable, and it then starts its timeout.
      await daemon.set(path, 'Adapter1', {
        Powered: ['b', powered || undefined],
        Alias: ['s', name],
        DiscoverableTimeout: ['u', seconds],
        Discoverable: ['b', discoverable],
      });
      if (powered === false) await daemon.set(path, 'Adapter1', { Powered: ['b', false] });
      await caughtUp(path);
    },

    async devices() {
      return objects.list('Device1', await adapter.present()).map((entry) => describeDevice(...entry));
    },

    async configureDevice(device, { alias, trusted, blocked }) {
      await daemon.set(await adapter.devicePath(device, 'present'), 'Device1', {
        Alias: ['s', alias],
        Trusted: ['b', trusted],
        Blocked: ['b', blocked],
      });
      await caughtUp(await adapter.present());
    },

    async removeDevice(device) {
      const path = await adapter.devicePath(device, 'present');
      await daemon.call(await adapter.present(), 'Adapter1.RemoveDevice', ['o', path]);
      await objects.waitFor(() => !objects.get('Device1', path), 5000);
    },
  };
}
