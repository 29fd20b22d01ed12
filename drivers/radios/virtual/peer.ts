import { ignore, pause, throwIfAborted, until } from '../../core/async.js';
import { serviceUuid } from '../../standard/names.js';
import type { Advertisement, ConnectRequest, RadioEvent, RadioService } from '../radio.js';
import { chromiumError, inProgress, serverDisconnected } from '../web-bluetooth/dom-errors.js';
import { NORMAL, type Conditions } from './conditions.js';
import type { VirtualDevice } from '../virtual-device.js';
import type { FaultList, VirtualOperation } from './faults.js';

/** What a peer needs of its radio. */
export interface PeerHost {
  readonly faults: FaultList;
  latency(): number;
  overlap(): boolean;
  emit(event: RadioEvent): void;
}

const DEFAULT_LATE_MS = 15_000;
const RANGE_CHECK_MS = 60_000;

const hang = (signal: AbortSignal) => until(signal, new Promise(() => {}));

/** The radio's link to one virtual device: its latency, its faults and its limits. */
export class Peer {
  conditions: Conditions = { ...NORMAL };
  /** What was granted when it was last connected to. */
  request: ConnectRequest | undefined;
  /** Aborts when the link ends. */
  #link: (AbortController & { busy?: boolean }) | undefined;
  /** Aborts the connects that are pending. */
  #attempts = new AbortController();
  readonly #returned = new EventTarget();
  #lastUnacknowledged = -Infinity;
  readonly #host: PeerHost;
  readonly #stopListening: () => void;
  readonly #stopHearingHangUps: () => void;

  constructor(
    readonly id: string,
    readonly device: VirtualDevice,
    host: PeerHost,
  ) {
    this.#host = host;
    this.#stopHearingHangUps = device.peripheral.hangUps.listen(() => this.drop());
    this.#stopListening = device.listen((event) => {
      if (!this.#link) return;
      if (event.type === 'value' || event.type === 'services-changed') host.emit({ ...event, device: id });
    });
  }

  get advertisement(): Advertisement {
    return { ...this.device.peripheral.advertised(), id: this.id, rssi: this.conditions.rssi };
  }

  set(conditions: Partial<Conditions>): void {
    this.conditions = { ...this.conditions, ...conditions };
    if (this.conditions.inRange) this.#returned.dispatchEvent(new Event('return'));
    if (!this.conditions.inRange || conditions.forgotten) this.drop();
  }

  async connect(request: ConnectRequest): Promise<void> {
    this.request = request;
    if (this.#link) return;
    const { signal } = this.#attempts;
    const fault = this.#host.faults.take('connect', this.device);
    await this.#wait(signal, this.#host.latency());
    if (this.conditions.forgotten) {
      throw new DOMException('Bluetooth Device is no longer in range.', 'NetworkError');
    }
    if (fault?.effect === 'busy') throw new DOMException('Connection already in progress.', 'NetworkError');
    if (fault?.effect === 'hang') await hang(signal);
    if (fault?.effect === 'late') await pause(signal, fault.delay ?? DEFAULT_LATE_MS);
    else if (fault) throw fault.error ?? chromiumError('connect-failed');
    while (!this.conditions.inRange) await pause(signal, RANGE_CHECK_MS, [this.#returned, 'return']);
    throwIfAborted(signal);
    this.#link ??= new AbortController();
    this.device.peripheral.setConnected(true);
  }

  /** Ends the link and any attempt at one. The central is told only if it did not ask. */
  close(reason: DOMException = chromiumError('connect-failed'), unasked = false): void {
    this.#attempts.abort(reason);
    this.#attempts = new AbortController();
    if (unasked) this.drop();
    else this.#endLink();
  }

  drop(): void {
    if (this.#endLink()) this.#host.emit({ type: 'disconnected', device: this.id });
  }

  dispose(): void {
    this.close(undefined, true);
    this.#stopListening();
    this.#stopHearingHangUps();
  }

  discover(): Promise<readonly RadioService[]> {
    return this.#operate('discover', undefined, () => {
      const hidden = this.conditions.hiddenServices.map(serviceUuid);
      return this.device.peripheral.table().filter(({ uuid }) => !hidden.includes(uuid));
    });
  }

  read(attribute: string): Promise<Uint8Array> {
    return this.#operate('read', attribute, () => this.device.peripheral.read(attribute));
  }

  write(attribute: string, value: Uint8Array, withResponse: boolean): Promise<void> {
    return this.#operate('write', attribute, async () => {
      if (withResponse) return this.device.peripheral.write(attribute, value);
      const { packetSize, oversize, minWriteGap } = this.conditions;
      if (value.length > packetSize && oversize === 'reject') throw chromiumError('invalid-value');
      if (performance.now() - this.#lastUnacknowledged < minWriteGap) return;
      this.#lastUnacknowledged = performance.now();
      // With no response, there is no way to hear that the device refused.
      await this.device.peripheral.write(attribute, value.slice(0, packetSize)).catch(ignore);
    });
  }

  setSubscribed(attribute: string, subscribed: boolean): Promise<void> {
    return this.#operate(subscribed ? 'subscribe' : 'unsubscribe', attribute, () =>
      this.device.peripheral.setSubscribed(attribute, subscribed),
    );
  }

  #endLink(): boolean {
    const link = this.#link;
    if (!link) return false;
    this.#link = undefined;
    link.abort(serverDisconnected());
    this.device.peripheral.setConnected(false);
    return true;
  }

  async #wait(signal: AbortSignal, ms: number) {
    await (ms > 0 ? pause(signal, ms) : Promise.resolve());
    throwIfAborted(signal);
  }

  #uuidOf(attribute?: string) {
    const table = this.device.peripheral.table();
    return table.flatMap((service) => service.characteristics).find(({ id }) => id === attribute)?.uuid;
  }

  async #operate<T>(operation: VirtualOperation, attribute: string | undefined, act: () => T | Promise<T>) {
    const link = this.#link;
    if (!link) throw serverDisconnected();
    const { signal } = link;
    const exclusive = attribute !== undefined && !this.#host.overlap();
    if (exclusive && link.busy) throw inProgress();
    const fault = this.#host.faults.take(operation, this.device, this.#uuidOf(attribute));
    if (fault?.effect === 'busy') throw inProgress();
    if (exclusive) link.busy = true;
    try {
      await this.#wait(signal, this.#host.latency());
      if (fault?.effect === 'fail') throw fault.error ?? chromiumError('unknown');
      if (fault?.effect === 'hang') await hang(signal);
      if (fault?.effect === 'late') await pause(signal, fault.delay ?? DEFAULT_LATE_MS);
      if (fault?.effect === 'drop') this.drop();
      throwIfAborted(signal);
      if (attribute !== undefined) this.#checkPairing(attribute);
      const result = await act();
      if (fault?.effect === 'drop-after' && !signal.aborted) this.drop();
      throwIfAborted(signal);
      return result;
    } finally {
      if (exclusive) link.busy = false;
    }
  }

  #checkPairing(attribute: string) {
    const { paired, pairingRequired } = this.conditions;
    const secure = this.device.peripheral.isSecure(attribute) || pairingRequired;
    if (secure && !paired) throw chromiumError('pairing-required');
  }
}
