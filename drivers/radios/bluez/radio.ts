import { BleError, isBleError } from '../../core/errors.js';
import type { Uuid } from '../../core/uuid.js';
import { serviceUuid } from '../../standard/names.js';
import type {
  AdapterControl,
  AdapterInfo,
  AdvertisingControl,
  ConnectRequest,
  PairingAgent,
  PairingControl,
  Radio,
  RadioEvent,
  RadioService,
  RememberedDevice,
  ScanFilter,
} from '../radio.js';
import type { VirtualDevice } from '../virtual-device.js';
import { Adapter, adapterControl } from './adapter.js';
import { Daemon } from './daemon.js';
import { describeAdapter } from './describe.js';
import { Discovery } from './discovery.js';
import { fromDaemon } from './errors.js';
import { Links } from './links.js';
import type { PairingCapability } from './capability.js';
import { Pairing } from './pairing.js';
import { Publication } from './publication.js';

const SYSTEM_BUS = 'unix:path=/var/run/dbus/system_bus_socket';
const PROFILE_TIMEOUT = 60_000;

export interface BluezRadioOptions {
  /** A name such as `hci1`, or an address. By default, the first adapter that is on. */
  adapter?: string;
  /** The bus that bluetoothd is on. By default `DBUS_SYSTEM_BUS_ADDRESS`, or else the system bus. */
  busAddress?: string;
}

/**
 * A Linux Bluetooth adapter, through BlueZ. A device's id is its address. The radio opens the bus on first use,
 * and keeps the process alive only while it is scanning, connected, publishing or accepting pairing.
 */
export class BluezRadio implements Radio {
  readonly adapter: AdapterControl;
  readonly pairing: PairingControl = {
    pair: (device, agent) => this.#pairing.pair(device, agent),
    cancel: async (device) => this.#pairing.cancel(device),
  };
  readonly advertising: AdvertisingControl = { publish: (device) => this.#publish(device) };

  readonly #daemon: Daemon;
  readonly #adapter: Adapter;
  readonly #discovery: Discovery;
  readonly #links: Links;
  readonly #pairing: Pairing;
  readonly #publications = new Set<Publication>();
  #closed: Promise<void> | undefined;

  constructor({ adapter, busAddress }: BluezRadioOptions = {}) {
    this.#daemon = new Daemon(busAddress || process.env.DBUS_SYSTEM_BUS_ADDRESS || SYSTEM_BUS);
    this.#adapter = new Adapter(this.#daemon, adapter);
    this.#discovery = new Discovery(this.#adapter);
    this.#links = new Links(this.#adapter, this.#discovery);
    this.#pairing = new Pairing(this.#adapter, this.#links);
    this.adapter = adapterControl(this.#adapter);
  }

  /** Resolves if the adapter is there and switched on. If not, it rejects with a message that has the remedy. */
  async ready(): Promise<void> {
    await this.#adapter.powered();
  }

  /** Releases links, advertisements and the bus, for good. */
  close(): Promise<void> {
    this.#closed ??= this.#close();
    return this.#closed;
  }

  /** Every adapter of the system. Pass an `id` or an `address` to a new radio to use that one. */
  async adapters(): Promise<readonly AdapterInfo[]> {
    await this.#daemon.open();
    return this.#daemon.objects.list('Adapter1').map((entry) => describeAdapter(...entry));
  }

  /** Connects one classic profile, such as 0x110b for an audio sink. It stays connected after `close()`. */
  connectProfile(device: string, profile: Uuid): Promise<void> {
    return this.#callProfile('ConnectProfile', device, profile);
  }

  disconnectProfile(device: string, profile: Uuid): Promise<void> {
    return this.#callProfile('DisconnectProfile', device, profile);
  }

  /**
   * Answers pairing that `pairing.pair()` did not start, in place of the system's own agent, until the returned
   * function is called. Call it before the other side connects.
   */
  acceptPairing(
    agent: PairingAgent,
    { capability = 'KeyboardDisplay' }: { capability?: PairingCapability } = {},
  ): Promise<() => Promise<void>> {
    return this.#pairing.accept(agent, capability);
  }

  available(): Promise<boolean> {
    return this.ready().then(
      () => true,
      () => false,
    );
  }

  hasAdapter(): Promise<boolean> {
    return this.#adapter.present().then(
      () => true,
      () => false,
    );
  }

  listen(listener: (event: RadioEvent) => void): () => void {
    return this.#adapter.events.listen(listener);
  }

  scan(filter?: ScanFilter): Promise<() => void> {
    return this.#discovery.scan(filter);
  }

  /** The devices that are paired, trusted or connected, and those that this radio has connected to. */
  async remembered(): Promise<readonly RememberedDevice[]> {
    return (await this.adapter.devices())
      .filter(
        ({ id, paired, trusted, connected }) => paired || trusted || connected || this.#links.used.has(id),
      )
      .flatMap(({ id, name, blocked }) => (blocked ? [] : { id, name }));
  }

  connect(device: string, request: ConnectRequest = {}): Promise<void> {
    return this.#links.connect(device, request);
  }

  disconnect(device: string): Promise<void> {
    return this.#links.disconnect(device);
  }

  async discover(device: string): Promise<readonly RadioService[]> {
    const { gatt, request } = this.#links.get(device);
    return gatt.discover(request.services);
  }

  async read(device: string, attribute: string): Promise<Uint8Array> {
    return this.#links.get(device).gatt.read(attribute);
  }

  async write(device: string, attribute: string, value: Uint8Array, withResponse: boolean): Promise<void> {
    return this.#links.get(device).gatt.write(attribute, value, withResponse);
  }

  async subscribe(device: string, attribute: string): Promise<void> {
    return this.#links.get(device).gatt.setSubscribed(attribute, true);
  }

  async unsubscribe(device: string, attribute: string): Promise<void> {
    return this.#links.get(device).gatt.setSubscribed(attribute, false);
  }

  async #callProfile(method: string, device: string, profile: Uuid) {
    const path = await this.#adapter.devicePath(device);
    try {
      await this.#daemon.call(path, `Device1.${method}`, ['s', serviceUuid(profile)], {
        timeout: PROFILE_TIMEOUT,
      });
    } catch (error) {
      // A profile is classic Bluetooth, so the advice to do without that does not apply.
      if (!isBleError(error) || error.code !== 'connect-failed') throw error;
      throw fromDaemon(error.cause, 'connect-failed');
    }
  }

  async #publish(device: VirtualDevice) {
    await this.ready();
    const clashes = (other: VirtualDevice) =>
      other === device || (other.services.length && device.services.length);
    if ([...this.#publications].some((other) => clashes(other.device))) {
      const remedy =
        'An adapter can be only one device at a time. Withdraw the other, or use a second adapter.';
      throw new BleError('not-permitted', remedy);
    }
    const publication = new Publication(device, this.#adapter, this.#links);
    const withdraw = async () => {
      await publication.withdraw();
      this.#publications.delete(publication);
    };
    this.#publications.add(publication);
    try {
      await publication.start();
    } catch (error) {
      await withdraw();
      throw error;
    }
    return withdraw;
  }

  async #close() {
    this.#daemon.refuseNewWork();
    await Promise.allSettled([
      this.#discovery.close(),
      this.#pairing.close().then(() => this.#links.close()),
      ...[...this.#publications].map((publication) => publication.withdraw()),
    ]);
    this.#daemon.close();
  }
}
