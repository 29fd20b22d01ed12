import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { ignore, pause, until } from '../../core/async.js';
import { BleError } from '../../core/errors.js';
import type { ConnectRequest } from '../radio.js';
import type { Adapter } from './adapter.js';
import type { Daemon } from './daemon.js';
import type { Discovery } from './discovery.js';
import { adapterOff, daemonSaid, fromDaemon, IN_PROGRESS, radioClosed, UNKNOWN_OBJECT } from './errors.js';
import { GattClient } from './gatt-client.js';
import { isConnectedBySystem, isOnlyClassic, servesSystem } from './sharing.js';

/** Above the 40 s after which the kernel gives up. */
const CONNECT_TIMEOUT = 60_000;
const SEARCH_TIMEOUT = 30_000;
const DROP_TIMEOUT = 5000;
const RETRIES = 3;
/** An attempt that took longer than this found no one, and another would only double the wait. */
const QUICK_FAILURE = 10_000;
const RETRY_PAUSE = 200;
const SLOW_CONNECT = 2000;
/** A device restarts its advertising when a link ends, and an attempt that falls in the gap can hang. */
const REST = 500;
const ABORTED = /abort-by-local|connection abort|br-connection-canceled/;
/** The daemon could not open a socket, as happens while the last link is still being taken down. */
const NO_SOCKET = /Input\/output error|connection-create-socket/;
const PASSING = [ABORTED, NO_SOCKET, IN_PROGRESS, UNKNOWN_OBJECT];

interface Link {
  readonly ending: AbortController;
  opened: Promise<void>;
  request: ConnectRequest;
  /** Set once the daemon has been asked for the link, which then has to be undone. */
  path?: string;
  /** True if the system had connected the device before we asked. */
  isBorrowed?: boolean;
  /** Set while the link is up. */
  gatt?: GattClient;
}

/** The links that a radio makes as a central. */
export class Links {
  /** The devices that were ever connected to. */
  readonly used = new Set<string>();
  readonly #adapter: Adapter;
  readonly #daemon: Daemon;
  readonly #discovery: Discovery;
  readonly #links = new Map<string, Link>();
  /** BlueZ takes seconds to disconnect, and would end a link that was asked for in that time. */
  readonly #closing = new Map<string, { closing: Promise<void>; rested: Promise<void> }>();

  constructor(adapter: Adapter, discovery: Discovery) {
    this.#adapter = adapter;
    this.#daemon = adapter.daemon;
    this.#discovery = discovery;
    this.#daemon.objects.listen((change) => {
      if (change.name !== 'Device1' && change.name !== 'Bearer.LE1') return;
      if (change.kind === 'added' || (change.kind === 'changed' && change.values.Connected !== false)) return;
      for (const [id, { gatt, path }] of [...this.#links]) {
        if (gatt && path === change.path) this.#lose(id, new BleError('disconnected'));
      }
    });
    adapter.events.listen((event) => {
      if (event.type !== 'availability' || event.available) return;
      for (const id of [...this.#links.keys()]) this.#lose(id, adapterOff());
    });
  }

  has(id: string): boolean {
    return [...this.#links.keys()].some((own) => own === id || this.#adapter.currentId(own) === id);
  }

  /** The link to a device, which has to be up. */
  get(id: string): { gatt: GattClient; request: ConnectRequest } {
    const { gatt, request } = this.#links.get(id) ?? {};
    if (!gatt || !request) throw new BleError('disconnected');
    return { gatt, request };
  }

  connect(id: string, request: ConnectRequest): Promise<void> {
    const existing = this.#links.get(id);
    if (existing) return Object.assign(existing, { request }).opened;
    const link: Link = { ending: new AbortController(), opened: Promise.resolve(), request };
    const { signal } = link.ending;
    // Each operation that is under way listens.
    setMaxListeners(0, signal);
    signal.addEventListener('abort', this.#daemon.hold());
    this.#links.set(id, link);
    link.opened = until(signal, this.#open(id, link)).catch((error: unknown) => {
      if (!signal.aborted) void this.disconnect(id);
      throw error;
    });
    return link.opened;
  }

  async disconnect(id: string): Promise<void> {
    const link = this.#links.get(id);
    this.#links.delete(id);
    link?.ending.abort(new BleError(link.gatt ? 'disconnected' : 'cancelled'));
    if (link?.path && !this.#isShared(link, link.path)) await this.hangUp(link.path);
  }

  /** Ends the link to the device at a path, whoever made it. */
  hangUp(path: string): Promise<void> {
    const { objects } = this.#daemon;
    const closing = this.#daemon
      .call(path, 'Device1.Disconnect')
      .then(() => objects.waitFor(() => !objects.get('Device1', path)?.Connected, DROP_TIMEOUT))
      .then(ignore, ignore);
    const rested = closing
      .then(() => sleep(REST, undefined, { ref: false }))
      .finally(() => this.#closing.get(path)?.closing === closing && this.#closing.delete(path));
    this.#closing.set(path, { closing, rested });
    return closing;
  }

  /** Resolves when the device at a path is over any disconnection, and can be connected to. */
  async settled(path: string): Promise<void> {
    await this.#closing.get(path)?.rested.finally(this.#daemon.hold());
  }

  async close(): Promise<void> {
    for (const [id, link] of [...this.#links]) {
      this.#lose(id, radioClosed());
      if (link.path && !this.#isShared(link, link.path)) void this.hangUp(link.path);
    }
    await Promise.all([...this.#closing.values()].map(({ closing }) => closing));
  }

  /** Whether the system uses the link too, so that it is not ours to end. */
  #isShared(link: Link, path: string): boolean {
    return !!link.isBorrowed || servesSystem(this.#daemon.objects, path);
  }

  #lose(id: string, reason: BleError) {
    const link = this.#links.get(id);
    this.#links.delete(id);
    link?.ending.abort(reason);
    if (link?.gatt) this.#adapter.events.emit({ type: 'disconnected', device: id });
  }

  async #open(id: string, link: Link) {
    const { signal } = link.ending;
    const { objects } = this.#daemon;
    const path = await this.#adapter.devicePath(id);
    const device = () => objects.get('Device1', path);
    await this.settled(path);
    signal.throwIfAborted();
    if (device()?.Blocked) {
      throw new BleError('blocked', `This system blocks the device. Run "bluetoothctl unblock ${id}".`);
    }
    link.isBorrowed = isConnectedBySystem(objects, path);
    const cancelExitTask = this.#daemon.atExit(async () => {
      if (!this.#isShared(link, path)) await this.#daemon.call(path, 'Device1.Disconnect');
    });
    signal.addEventListener('abort', cancelExitTask);
    const up = () => {
      if (signal.aborted) return;
      link.path = path;
      link.gatt = new GattClient(this.#adapter, { id, path }, signal);
      this.used.add(id);
    };

    let stopScan: (() => void) | undefined;
    let keepScanning = false;
    try {
      for (let retries = 0; ; retries++) {
        // BlueZ forgets a device soon after it was last heard.
        if (!device()) stopScan ??= await this.#discovery.scan();
        if (!(await objects.waitFor(device, SEARCH_TIMEOUT, signal))) throw new BleError('connect-failed');
        // Asked again, BlueZ tries the kind of Bluetooth that is not connected yet.
        if (device()?.Connected && !isOnlyClassic(objects, path)) return up();
        const started = performance.now();
        try {
          link.path = path;
          const connecting = this.#requestLink(path, signal, up);
          // A scan slows connecting, but some devices are removed when it stops.
          if (!keepScanning) {
            stopScan?.();
            stopScan = undefined;
          }
          return await connecting;
        } catch (error) {
          keepScanning ||= daemonSaid(error, UNKNOWN_OBJECT);
          if (daemonSaid(error, /AlreadyConnected|already-connected/)) return up();
          // Classic headphones have a battery level to offer all the same.
          if (!signal.aborted && device()?.Connected && link.isBorrowed && objects.get('Battery1', path)) {
            return up();
          }
          // An attempt that is in the way belongs to another program, and is not ours to cancel.
          if (daemonSaid(error, IN_PROGRESS)) {
            link.path = undefined;
            link.isBorrowed ||= device()?.Paired;
          }
          const passing = PASSING.some((words) => daemonSaid(error, words));
          if (!passing || retries === RETRIES || performance.now() - started > QUICK_FAILURE) {
            throw asConnectFailure(error as BleError);
          }
          if (daemonSaid(error, ABORTED)) {
            await objects.waitFor(() => !device()?.Connected, DROP_TIMEOUT, signal);
          }
          await pause(signal, RETRY_PAUSE << retries);
        }
      }
    } finally {
      stopScan?.();
    }
  }

  async #requestLink(path: string, signal: AbortSignal, onReply: () => void) {
    // The kernel connects when it next hears the device, and a scan that has heard it may not again for 10 s.
    const nudge = setTimeout(() => this.#discovery.restart(), SLOW_CONNECT);
    try {
      await this.#daemon.call(path, 'Device1.Connect', undefined, {
        signal,
        timeout: CONNECT_TIMEOUT,
        onReply,
      });
    } finally {
      clearTimeout(nudge);
    }
  }
}

const asConnectFailure = (error: BleError) =>
  error.code === 'unknown' || error.code === 'not-found' ? fromDaemon(error.cause, 'connect-failed') : error;
