import { defer, ignore, pause, until } from '../../core/async.js';
import { BleError, partsOf } from '../../core/errors.js';
import type { AdapterListener, Backend, BackendLink, LinkListener } from '../library/backend.js';
import { withDeadline } from '../library/deadline.js';
import { libraryError } from '../library/errors.js';
import type { Noble, NoblePeripheral } from './api.js';
import { describeAdvertisement } from './describe.js';
import { NobleLink, type ReadLabels } from './link.js';

/**
 * The HCI binding believes the device's MTU even if it asked for less itself, and then cuts long reads short. So it
 * asks for more than the most, 517. Asking for just that, it would discard BlueZ's own request as an echo.
 */
const MTU = 519;
const ATTEMPTS = 10;
const RETRY_PAUSE = 300;
/** The controller's status for a link that was not established, as just after the last one ended. */
const NOT_ESTABLISHED = '(0x3e)';
/** How long noble has to learn the adapter's state, in ms. macOS asks for permission in that time. */
const START_TIMEOUT = 20_000;

const NO_PERMISSION =
  'This program may not use Bluetooth. On macOS, allow your terminal in System Settings, Privacy & Security, Bluetooth. On Linux, noble needs the cap_net_raw capability.';
const NO_ADAPTER = 'There is no Bluetooth Low Energy adapter that noble can use. Plug one in.';

function problemOf(state: string): BleError | undefined {
  if (state === 'poweredOn') return undefined;
  if (state === 'unauthorized') return new BleError('blocked', NO_PERMISSION);
  if (state === 'unsupported' || state === 'unknown') return new BleError('no-adapter', NO_ADAPTER);
  return new BleError('no-adapter');
}

/** Scans and links through a Noble object. */
export class NobleBackend implements Backend {
  readonly #noble: Noble;
  readonly #peripherals = new Map<string, NoblePeripheral>();
  readonly #labels: ReadLabels = { count: 0 };
  readonly #stops: (() => void)[] = [];
  #started: Promise<void> | undefined;
  #wantsScan = false;
  #wasScanStopped = false;
  #pendingConnects = 0;

  constructor(noble: Noble) {
    this.#noble = noble;
  }

  /** Whether noble has found an adapter that it may use, on or off. */
  get hasAdapter(): boolean {
    const isOpen = this.#stops.length > 0;
    return isOpen && ['poweredOn', 'poweredOff', 'resetting'].includes(this.#noble.state);
  }

  async ready(listener: AdapterListener): Promise<void> {
    this.#started ??= this.#start(listener);
    await this.#started;
    const problem = problemOf(this.#noble.state);
    if (problem) throw problem;
  }

  async startScan(): Promise<void> {
    await this.#noble.startScanningAsync([], true);
    this.#wantsScan = true;
    this.#wasScanStopped = false;
  }

  async stopScan(): Promise<void> {
    this.#wantsScan = false;
    if (this.#noble.state === 'poweredOn') await this.#noble.stopScanningAsync();
  }

  needsToHear(device: string): boolean {
    return !this.#peripherals.has(device);
  }

  async connect(device: string, listener: LinkListener): Promise<BackendLink> {
    const peripheral = this.#peripherals.get(device);
    if (!peripheral) throw new BleError('connect-failed');
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.#attempt(peripheral, listener);
      } catch (error) {
        // Windows 11 can report a disconnection during discovery that never happened.
        const hasDropped = peripheral.state === 'disconnected';
        const mayPass = hasDropped || partsOf(error).message.includes(NOT_ESTABLISHED);
        if (!mayPass || attempt === ATTEMPTS) throw error;
        await pause(listener.signal, RETRY_PAUSE);
      }
    }
  }

  async disconnect(device: string): Promise<void> {
    const peripheral = this.#peripherals.get(device);
    if (peripheral?.state === 'connecting') peripheral.cancelConnect();
    // In any other state, noble would never answer.
    else if (peripheral?.state === 'connected') await peripheral.disconnectAsync();
  }

  async close(): Promise<void> {
    const stops = this.#stops.splice(0);
    for (const stop of stops) stop();
    if (stops.length) this.#noble.stop();
  }

  async #start(listener: AdapterListener) {
    const state = this.#openAdapter();
    const known = defer();
    this.#stops.push(known.resolve);
    this.#on('stateChange', (next: string) => {
      // noble forgets its peripherals too, and the old objects hear nothing more.
      if (next !== 'poweredOn') this.#peripherals.clear();
      known.resolve();
      listener.onAvailability(problemOf(next));
    });
    this.#on('discover', (peripheral: NoblePeripheral) => {
      this.#peripherals.set(peripheral.id, peripheral);
      listener.onAdvertisement(describeAdvertisement(peripheral));
    });
    this.#on('scanStop', () => {
      this.#wasScanStopped = true;
    });
    if (state === 'unknown') await withDeadline(START_TIMEOUT, known.promise).catch(ignore);
  }

  /** Listening for `stateChange` would open it too, but a tick later, where no one can catch a failure. */
  #openAdapter(): string {
    try {
      return this.#noble.state;
    } catch (error) {
      throw libraryError('no-adapter', error, NO_ADAPTER);
    }
  }

  #on(event: string, listener: (...args: never[]) => void) {
    this.#noble.on(event, listener);
    this.#stops.push(() => this.#noble.removeListener(event, listener));
  }

  async #attempt(peripheral: NoblePeripheral, listener: LinkListener): Promise<NobleLink> {
    const { signal } = listener;
    if (peripheral.state !== 'connected') await this.#requestLink(peripheral, signal);
    // Windows says "connected" before there is a link. Discovery is the proof.
    const link = new NobleLink(listener, this.#labels);
    await until(signal, link.discover(peripheral));
    const onLost = () => listener.onLost();
    peripheral.on('disconnect', onLost);
    signal.addEventListener('abort', () => peripheral.removeListener('disconnect', onLost));
    return link;
  }

  /** The HCI binding stops scanning in order to connect, and does not start again. */
  async #requestLink(peripheral: NoblePeripheral, signal: AbortSignal) {
    this.#pendingConnects++;
    try {
      await until(signal, peripheral.connectAsync({ mtu: MTU }));
    } finally {
      this.#pendingConnects--;
      if (this.#wantsScan && this.#wasScanStopped && !this.#pendingConnects) {
        this.#wasScanStopped = false;
        this.#noble.startScanningAsync([], true).catch(ignore);
      }
    }
  }
}
