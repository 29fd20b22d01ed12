import { ignore, until } from '../../core/async.js';
import { BleError, partsOf } from '../../core/errors.js';
import type { AdapterListener, Backend, BackendLink, LinkListener } from '../library/backend.js';
import { libraryError } from '../library/errors.js';
import type { BleClient } from './api.js';
import { describeAdvertisement, describeService } from './describe.js';
import { PluginLink } from './link.js';

/** The plugin's own timeouts are short. Given this much more than the radio's, they never come first. */
const TIMEOUT_MARGIN = 5000;

const NO_PERMISSION = 'This app may not use Bluetooth. Allow it in the phone’s settings.';
const NO_BLUETOOTH = 'Bluetooth Low Energy is not available here. A simulator has none; use a phone.';

function startError(thrown: unknown): BleError {
  const isDenied = partsOf(thrown).message.toLowerCase().includes('permission denied');
  if (isDenied) return libraryError('blocked', thrown, NO_PERMISSION);
  return libraryError('unsupported', thrown, NO_BLUETOOTH);
}

/** Scans and links through Capacitor's Bluetooth plugin. */
export class PluginBackend implements Backend {
  readonly #client: BleClient;
  readonly #limit: { timeout: number };
  readonly #androidNeverForLocation: boolean | undefined;
  /** The latest attempt for each device, until the plugin answers it. */
  readonly #attempts = new Map<string, Promise<void>>();
  #listener: AdapterListener | undefined;
  #started: Promise<void> | undefined;
  #isUnsupported = false;

  constructor(client: BleClient, timeout: number, androidNeverForLocation?: boolean) {
    this.#client = client;
    this.#limit = { timeout: timeout + TIMEOUT_MARGIN };
    this.#androidNeverForLocation = androidNeverForLocation;
  }

  get hasStarted(): boolean {
    return this.#listener !== undefined;
  }

  /** True once the plugin has said that there is no Bluetooth. */
  get isUnsupported(): boolean {
    return this.#isUnsupported;
  }

  async ready(listener: AdapterListener): Promise<void> {
    this.#started ??= this.#start(listener).catch((thrown: unknown) => {
      // The person may give the permission, and try again.
      this.#started = undefined;
      const error = startError(thrown);
      this.#isUnsupported = error.code === 'unsupported';
      throw error;
    });
    await this.#started;
    if (!(await this.#client.isEnabled())) throw new BleError('no-adapter');
  }

  startScan(): Promise<void> {
    return this.#client.requestLEScan({ allowDuplicates: true }, (result) =>
      this.#listener?.onAdvertisement(describeAdvertisement(result)),
    );
  }

  stopScan(): Promise<void> {
    return this.#client.stopLEScan();
  }

  needsToHear(): boolean {
    return false;
  }

  async connect(device: string, listener: LinkListener): Promise<BackendLink> {
    const client = this.#client;
    // iOS refuses a device from an earlier run until it has been looked up.
    await until(listener.signal, client.getDevices([device]));
    await this.#requestLink(device, listener);
    const services = (await client.getServices(device)).map(describeService);
    return new PluginLink({ client, device, services, listener, limit: this.#limit });
  }

  async disconnect(device: string): Promise<void> {
    if (this.hasStarted) await this.#client.disconnect(device);
  }

  async close(): Promise<void> {
    if (this.hasStarted) await this.#client.stopEnabledNotifications().catch(ignore);
  }

  async #start(listener: AdapterListener) {
    // Its one queue for all devices would hold `disconnect` behind a pending `connect`.
    this.#client.disableQueue();
    await this.#client.initialize({ androidNeverForLocation: this.#androidNeverForLocation });
    await this.#client.startEnabledNotifications((isEnabled) =>
      listener.onAvailability(isEnabled ? undefined : new BleError('no-adapter')),
    );
    this.#listener = listener;
    this.#isUnsupported = false;
  }

  async #requestLink(device: string, listener: LinkListener) {
    let isUp = false;
    const onDisconnect = () => {
      // Before that, the news is of the last link.
      if (isUp) listener.onLost();
    };
    const attempt = this.#client.connect(device, onDisconnect, this.#limit);
    this.#attempts.set(device, attempt);
    const isLatest = () => this.#attempts.get(device) === attempt;
    try {
      await attempt;
      isUp = true;
      // iOS cannot cancel an attempt, so a link may come up that no one wants any longer.
      if (listener.signal.aborted && isLatest()) await this.#client.disconnect(device);
    } finally {
      if (isLatest()) this.#attempts.delete(device);
    }
  }
}
