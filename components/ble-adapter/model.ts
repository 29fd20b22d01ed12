import { ignore } from '../../drivers/core/async.js';
import { toBleError, type BleError, type BleErrorCode } from '../../drivers/core/errors.js';
import { nativeCall } from '../../drivers/core/native-errors.js';
import type {
  AdapterControl,
  AdapterInfo,
  DeviceInfo,
  Radio,
  RadioEvent,
} from '../../drivers/radios/radio.js';
import type { BleElement } from '../base/element.js';
import { TaskController } from '../controllers/task.js';
import { Pairing } from './pairing.js';

/** How soon an adapter that could not be reached is tried again, in ms. */
const RETRY_DELAY = 3000;
const RETRYABLE: readonly BleErrorCode[] = [
  'connect-failed',
  'no-adapter',
  'disconnected',
  'timeout',
  'unknown',
];
/** A scan reports each change of signal. They are gathered for this long, in ms. */
const BATCH_INTERVAL = 100;

/** Whether the adapter knows the device for more than having heard it. */
export function isKept({ connected, paired, trusted, blocked }: DeviceInfo): boolean {
  return connected || paired || trusted || blocked;
}

/** An adapter and its devices as the radio last reported them, until the signal aborts. */
export class AdapterModel {
  readonly adapter: AdapterControl;
  readonly devices = new Map<string, DeviceInfo>();
  info: AdapterInfo | undefined;
  /** Why `info` is missing or old. */
  problem: BleError | undefined;
  pairing: Pairing | undefined;

  readonly #host: BleElement;
  readonly #radio: Radio;
  readonly #signal: AbortSignal;
  readonly #refreshTask: TaskController;
  /** Gives the function that stops the scan. */
  #scan: Promise<() => void> | undefined;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;
  #batchTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: BleElement, radio: Radio, adapter: AdapterControl, signal: AbortSignal) {
    this.adapter = adapter;
    this.#host = host;
    this.#radio = radio;
    this.#signal = signal;
    this.#refreshTask = new TaskController(host);
    const stopListening = radio.listen((event) => this.#onRadioEvent(event));
    signal.addEventListener('abort', () => {
      stopListening();
      this.#refreshTask.abort();
      clearTimeout(this.#retryTimer);
      clearTimeout(this.#batchTimer);
      this.stopFinding();
      this.cancelPairing();
    });
    this.#refresh();
  }

  get finding(): boolean {
    return this.#scan !== undefined;
  }

  get canPair(): boolean {
    return Boolean(this.#radio.pairing && this.info?.powered);
  }

  /** Tells whether the action worked. A failure is shown, unless the element has gone on to another adapter. */
  async attempt(action: () => Promise<void>): Promise<boolean> {
    const worked = await this.#host.attempt(action, this.#signal);
    this.#host.requestUpdate();
    return worked;
  }

  async find(): Promise<void> {
    const scan = nativeCall('request', () => this.#radio.scan());
    this.#scan = scan;
    this.#host.requestUpdate();
    try {
      await scan;
    } catch (error) {
      if (this.#scan === scan) this.stopFinding();
      throw error;
    }
  }

  stopFinding(): void {
    this.#scan?.then((stop) => stop(), ignore);
    this.#scan = undefined;
    this.#host.requestUpdate();
  }

  /** `onPrompt` is called when there is a prompt to show. */
  async pair(device: string, onPrompt: () => void): Promise<void> {
    if (!this.#radio.pairing) return;
    const pairing = new Pairing(this.#radio.pairing, device);
    this.pairing = pairing;
    try {
      await pairing.run(onPrompt);
    } finally {
      if (this.pairing === pairing) this.pairing = undefined;
      this.#host.requestUpdate();
    }
  }

  cancelPairing(): void {
    this.pairing?.cancel();
    this.#host.requestUpdate();
  }

  #refresh() {
    clearTimeout(this.#retryTimer);
    void this.#refreshTask.run(async (signal) => {
      const problem = await this.#read(signal);
      if (signal.aborted) return;
      this.problem = problem;
      if (problem && RETRYABLE.includes(problem.code)) {
        this.#retryTimer = setTimeout(() => this.#refresh(), RETRY_DELAY);
      }
      this.#host.requestUpdate();
    });
  }

  /** Gives the error, if there is one. Each answer is used as it comes, so that it cannot overwrite a later event. */
  async #read(signal: AbortSignal): Promise<BleError | undefined> {
    const readInfo = async () => {
      const info = await this.adapter.info();
      if (!signal.aborted) this.info = info;
    };
    const readDevices = async () => {
      const devices = await this.adapter.devices();
      if (!signal.aborted) this.#replaceDevices(devices);
    };
    try {
      await Promise.all([readInfo(), readDevices()]);
      return undefined;
    } catch (thrown) {
      return toBleError(thrown);
    }
  }

  /** Devices that are listed keep their places. Of the others, those that are kept go first. */
  #replaceDevices(devices: readonly DeviceInfo[]) {
    const ids = new Set(devices.map(({ id }) => id));
    for (const id of this.devices.keys()) {
      if (!ids.has(id)) this.devices.delete(id);
    }
    const kept = devices.filter(isKept);
    const others = devices.filter((device) => !isKept(device));
    for (const device of [...kept, ...others]) this.devices.set(device.id, device);
  }

  #onRadioEvent(event: RadioEvent) {
    switch (event.type) {
      case 'availability':
        this.problem = event.reason ?? this.problem;
        this.#refresh();
        break;
      case 'adapter':
        this.info = event.adapter;
        if (!this.info.powered) this.stopFinding();
        break;
      case 'device':
        this.devices.set(event.info.id, event.info);
        break;
      case 'device-gone':
        this.devices.delete(event.device);
        break;
      default:
        return;
    }
    this.#renderSoon();
  }

  #renderSoon() {
    if (this.#batchTimer !== undefined) return;
    this.#batchTimer = setTimeout(() => {
      this.#batchTimer = undefined;
      this.#host.requestUpdate();
    }, BATCH_INTERVAL);
  }
}
