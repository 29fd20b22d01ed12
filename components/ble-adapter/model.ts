import { ignore } from '../../drivers/core/async.js';
import { BleError, toBleError } from '../../drivers/core/errors.js';
import { nativeCall } from '../../drivers/core/native-errors.js';
import type {
  AdapterInfo,
  DeviceInfo,
  PairingPrompt,
  Radio,
  RadioEvent,
} from '../../drivers/radios/radio.js';

/** How soon an adapter that could not be reached is tried again, in ms. */
const RETRY = 3000;
/** A scan reports each change of signal. They are gathered for this long, in ms. */
const BATCH = 100;

export interface Pairing {
  readonly device: string;
  prompt?: PairingPrompt;
  answer?(answer: boolean | string): void;
  cancelled?: boolean;
}

/** Whether the adapter knows the device for more than having heard it. */
export const isKept = ({ connected, paired, trusted, blocked }: DeviceInfo): boolean =>
  connected || paired || trusted || blocked;

/** An adapter and its devices as the radio last reported them, until the signal aborts. */
export class AdapterModel {
  info: AdapterInfo | undefined;
  readonly devices = new Map<string, DeviceInfo>();
  /** Why `info` is missing or old. */
  problem: BleError | undefined;
  pairing: Pairing | undefined;
  readonly #signal: AbortSignal;
  readonly #changed: () => void;
  #scan: Promise<() => void> | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #batch: ReturnType<typeof setTimeout> | undefined;
  #round = 0;

  constructor(
    readonly radio: Radio,
    signal: AbortSignal,
    changed: () => void,
  ) {
    this.#signal = signal;
    this.#changed = changed;
    const stopListening = radio.listen((event) => this.#handle(event));
    signal.addEventListener('abort', () => {
      stopListening();
      clearTimeout(this.#retry);
      clearTimeout(this.#batch);
      this.stopFinding();
      this.cancelPairing();
    });
    void this.refresh();
  }

  get finding(): boolean {
    return !!this.#scan;
  }

  async refresh(): Promise<void> {
    const round = ++this.#round;
    const adapter = this.radio.adapter!;
    const current = () => round === this.#round && !this.#signal.aborted;
    clearTimeout(this.#retry);
    try {
      // Each answer is used as it comes, so that it cannot overwrite a later event.
      await Promise.all([
        adapter.info().then((info) => current() && (this.info = info)),
        adapter.devices().then((devices) => current() && this.#replace(devices)),
      ]);
      if (current()) this.problem = undefined;
    } catch (thrown) {
      if (!current()) return;
      this.problem = toBleError(thrown);
      if (['connect-failed', 'no-adapter', 'disconnected', 'timeout', 'unknown'].includes(this.problem.code))
        this.#retry = setTimeout(() => void this.refresh(), RETRY);
    }
    this.#changed();
  }

  async find(): Promise<void> {
    const scan = (this.#scan = nativeCall('request', () => this.radio.scan()));
    this.#changed();
    await scan.catch((error: unknown) => {
      if (this.#scan === scan) this.stopFinding();
      throw error;
    });
  }

  stopFinding(): void {
    this.#scan?.then((stop) => stop(), ignore);
    this.#scan = undefined;
    this.#changed();
  }

  /** `asked` is called when there is a prompt to show. */
  async pair(device: string, asked: () => void): Promise<void> {
    const pairing: Pairing = (this.pairing = { device });
    const ask = (prompt: PairingPrompt) =>
      new Promise<boolean | string>((resolve) => {
        if (pairing.cancelled) return resolve(false);
        pairing.prompt = prompt;
        pairing.answer = (answer) => {
          pairing.prompt = pairing.answer = undefined;
          resolve(answer);
          this.#changed();
        };
        if (prompt.kind === 'display') resolve(true);
        asked();
      });
    try {
      await this.radio.pairing!.pair(device, ask);
    } catch (error) {
      // However the radio words it, a person's own Cancel is no failure.
      throw pairing.cancelled ? new BleError('cancelled') : error;
    } finally {
      pairing.answer?.(false);
      if (this.pairing === pairing) this.pairing = undefined;
      this.#changed();
    }
  }

  cancelPairing(): void {
    const { pairing } = this;
    if (!pairing) return;
    pairing.cancelled = true;
    pairing.answer?.(false);
    this.radio.pairing!.cancel(pairing.device).catch(ignore);
  }

  /** Devices that are listed keep their places. Of the others, those that are kept go first. */
  #replace(devices: readonly DeviceInfo[]) {
    const ids = new Set(devices.map(({ id }) => id));
    for (const id of this.devices.keys()) if (!ids.has(id)) this.devices.delete(id);
    for (const device of [...devices].sort((a, b) => +isKept(b) - +isKept(a)))
      this.devices.set(device.id, device);
  }

  #handle(event: RadioEvent) {
    if (event.type === 'availability') {
      this.problem = event.reason ?? this.problem;
      void this.refresh();
    } else if (event.type === 'adapter') {
      this.info = event.adapter;
      if (!this.info.powered) this.stopFinding();
    } else if (event.type === 'device') this.devices.set(event.info.id, event.info);
    else if (event.type === 'device-gone') this.devices.delete(event.device);
    else return;
    this.#batch ??= setTimeout(() => {
      this.#batch = undefined;
      this.#changed();
    }, BATCH);
  }
}
