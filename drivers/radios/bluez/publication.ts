import { ignore } from '../../core/async.js';
import { BleError } from '../../core/errors.js';
import type { VirtualDevice, VirtualDeviceEvent } from '../virtual-device.js';
import type { Adapter } from './adapter.js';
import { advertisementObject, advertisementsOf } from './advertisement.js';
import type { ExportedObject } from './bus.js';
import { Centrals } from './centrals.js';
import type { Daemon } from './daemon.js';
import { deviceId } from './describe.js';
import { daemonSaid, noSecureNotify } from './errors.js';
import { applicationObjects, applicationsOf, hasSecureNotify } from './gatt-server.js';
import type { Links } from './links.js';
import type { Change } from './objects.js';
import { serial } from '../serial.js';

const RETRY_PAUSE = 2000;
const MANAGERS = { Application: 'GattManager1', Advertisement: 'LEAdvertisingManager1' } as const;

/** An application or an advertisement, as the device needs it now. */
interface Wanted {
  readonly kind: keyof typeof MANAGERS;
  /** Differs whenever it has to be registered anew. */
  readonly key: string;
  build(path: string): { objects: ExportedObject[]; paths?: Map<string, string> };
}

interface Registration {
  readonly kind: Wanted['kind'];
  readonly adapter: string;
  readonly path: string;
  /** The path of each characteristic, by its id. */
  readonly paths?: Map<string, string>;
  unexport(): void;
}

let lastRegistration = 0;

/** One virtual device on the adapter. What is registered follows the device, and returns after a restart. */
export class Publication {
  readonly #adapter: Adapter;
  readonly #daemon: Daemon;
  readonly #links: Links;
  readonly #centrals: Centrals;
  readonly #registered = new Map<string, Registration>();
  readonly #inTurn = serial();
  #stops: (() => void)[] = [];
  /** The adapter's own alias, while it has the device's name instead. */
  #borrowed: { adapter: string; alias: string; name?: string } | undefined;
  #refreshing = false;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #lastWarning = '';
  #withdrawn: Promise<void> | undefined;

  constructor(
    readonly device: VirtualDevice,
    adapter: Adapter,
    links: Links,
  ) {
    this.#adapter = adapter;
    this.#daemon = adapter.daemon;
    this.#links = links;
    this.#centrals = new Centrals(device, (peer) => !!this.#daemon.objects.get('Device1', peer)?.Connected);
  }

  async start(): Promise<void> {
    const daemon = this.#daemon;
    this.#stops = [
      daemon.hold(),
      daemon.objects.listen((change) => this.#followDaemon(change)),
      this.device.listen((event) => this.#followDevice(event)),
      // The daemon withdraws what a client registered when that client goes. It does not undo these.
      daemon.atExit(() => Promise.all([this.#returnName(), this.#dropCentrals()])),
    ];
    await this.#inTurn(() => this.#update());
  }

  withdraw(): Promise<void> {
    clearTimeout(this.#retry);
    this.#withdrawn ??= this.#inTurn(async () => {
      await this.#unregister(() => true);
      await Promise.all([this.#returnName(), this.#dropCentrals()]);
      for (const stop of this.#stops) stop();
      this.#centrals.reset();
    });
    return this.#withdrawn;
  }

  #wanted(adapter: string): Wanted[] {
    const { device } = this;
    const manager = this.#daemon.objects.get(MANAGERS.Advertisement, adapter);
    if (!manager) {
      throw new BleError(
        'unsupported',
        'This adapter cannot advertise. Use one with Bluetooth 4.0 or later.',
      );
    }
    const canIncludePower = !!manager.SupportedIncludes?.includes('tx-power');
    // The table comes first, so that no central finds the device without it.
    return [
      ...applicationsOf(device).map((services): Wanted => ({
        kind: 'Application',
        key: JSON.stringify(services),
        build: (path) => applicationObjects(path, services, device, this.#centrals),
      })),
      ...advertisementsOf(device, canIncludePower).map((properties): Wanted => ({
        kind: 'Advertisement',
        key: JSON.stringify(properties),
        build: (path) => ({ objects: [advertisementObject(path, properties)] }),
      })),
    ];
  }

  async #update() {
    const adapter = await this.#adapter.powered();
    if (this.#withdrawn) return;
    const wanted = this.#wanted(adapter);
    await this.#unregister((key) => !wanted.some((item) => item.key === key));
    await this.#borrowName(adapter);
    for (const item of wanted) if (!this.#registered.has(item.key)) await this.#register(adapter, item);
  }

  async #register(adapter: string, { kind, key, build }: Wanted) {
    const path = `/ble_elements/${kind.toLowerCase()}${++lastRegistration}`;
    const { objects, paths } = build(path);
    const unexport = this.#daemon.export(objects, kind === 'Application' ? path : undefined);
    this.#registered.set(key, { kind, adapter, path, paths, unexport });
    try {
      await this.#daemon.call(adapter, `${MANAGERS[kind]}.Register${kind}`, ['oa{sv}', path, []]);
    } catch (error) {
      this.#registered.delete(key);
      unexport();
      // Publishing it without the flag would let anyone subscribe.
      throw daemonSaid(error, /Failed/) && hasSecureNotify(objects) ? noSecureNotify(error) : error;
    }
  }

  async #unregister(test: (key: string) => boolean) {
    for (const [key, { kind, adapter, path, paths, unexport }] of [...this.#registered].reverse()) {
      if (!test(key)) continue;
      this.#registered.delete(key);
      await this.#daemon.call(adapter, `${MANAGERS[kind]}.Unregister${kind}`, ['o', path]).catch(ignore);
      unexport();
      for (const attribute of paths?.keys() ?? []) this.#centrals.setSubscribed(attribute, false);
    }
  }

  /** bluetoothd serves the adapter's alias as the device name, and a central prefers that to the advertised one. */
  async #borrowName(adapter: string) {
    const { name, services } = this.device;
    const { Alias, Name } = this.#daemon.objects.get('Adapter1', adapter) ?? {};
    if (!name || !services.length || name === this.#borrowed?.name) return;
    this.#borrowed ??= { adapter, alias: Alias === Name ? '' : (Alias ?? '') };
    const borrowed = this.#borrowed;
    await this.#daemon.set(adapter, 'Adapter1', { Alias: ['s', name] });
    Object.assign(borrowed, { adapter, name });
  }

  async #returnName() {
    if (!this.#borrowed) return;
    const { adapter, alias } = this.#borrowed;
    await this.#daemon.set(adapter, 'Adapter1', { Alias: ['s', alias] }).catch(ignore);
  }

  #dropCentrals() {
    return Promise.all([...this.#centrals.users].map((peer) => this.#links.hangUp(peer)));
  }

  #followDevice(event: VirtualDeviceEvent) {
    if (event.type === 'change' || event.type === 'services-changed') return this.#refresh();
    if (event.type !== 'value') return;
    for (const { paths } of this.#registered.values()) {
      const path = paths?.get(event.attribute);
      if (path) this.#daemon.emitChanged(path, 'GattCharacteristic1', { Value: ['ay', event.value] });
    }
  }

  #followDaemon(change: Change) {
    const { kind, name, path } = change;
    if (change.name === 'Device1' && this.#adapter.owns(path)) {
      const { Connected } = change.values;
      if (kind === 'removed' || Connected === false) this.#centrals.left(path);
      else if (Connected && !this.#links.has(deviceId(path))) this.#centrals.arrived(path);
    } else if (name === 'Adapter1' && kind === 'removed') this.#forget(path);
    else if (path === this.#adapter.path && (kind === 'added' || 'Powered' in change.values)) this.#refresh();
  }

  /** What was registered has gone with the adapter or the daemon. */
  #forget(adapter: string) {
    const lost = [...this.#registered].filter(([, registration]) => registration.adapter === adapter);
    if (!lost.length) return;
    for (const [key, { unexport }] of lost) {
      this.#registered.delete(key);
      unexport();
    }
    if (this.#borrowed) this.#borrowed.name = undefined;
    this.#centrals.reset();
  }

  /** Updates in the background, where there is no caller to reject to. */
  #refresh() {
    if (this.#refreshing || this.#withdrawn || !this.#adapter.available) return;
    this.#refreshing = true;
    clearTimeout(this.#retry);
    this.#inTurn(() => {
      this.#refreshing = false;
      return this.#update();
    }).catch(({ message }: Error) => {
      if (this.#withdrawn || !this.#adapter.available) return;
      if (message !== this.#lastWarning) {
        process.emitWarning(`Could not update a published device. ${message}`);
      }
      this.#lastWarning = message;
      this.#retry = setTimeout(() => this.#refresh(), RETRY_PAUSE).unref();
    });
  }
}
