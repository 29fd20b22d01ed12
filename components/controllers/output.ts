import { BleError } from '../../drivers/core/errors.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import type { Status } from '../../drivers/core/status.js';
import type { GattAddress } from '../../drivers/devices/gatt/attributes.js';
import { borrowGatt, type GattAccess } from '../../drivers/devices/gatt/sharing.js';
import { formatCodec } from '../../drivers/standard/formats/codec.js';
import type { DriverController, DriverElement } from '../base/driver-element.js';
import { isBlank, numberProperty } from '../base/properties.js';
import { controlMessages } from '../i18n/control.js';
import { addressOf, formatOptionsOf, type CharacteristicRequest } from './characteristic.js';
import { loadCompanion } from './companion.js';
import { formatOf, formatProperties, fromTyped, unusedFormatError, type Formatted } from './format.js';
import { TaskController } from './task.js';

/** A driver that takes lines of text, as `UartDriver` does. Of the lines that wait under one `key`, only the newest need go. */
export interface LineSink extends StateSource {
  send?(text: string, options?: { key?: string }): unknown;
  /** Sends a line once: when the returned function is called, or before a deliberate disconnect. */
  deferSend?(text: string): () => Promise<void>;
}

/** What the switch, the slider and the button take to say where their values go. */
export interface Output extends Formatted {
  /** The one to write to, by its standard name or UUID, in `format` or else as `uint8`. With none, values go as lines of text through the driver's `send`. */
  characteristic?: string | GattAddress;
  /** The service to look in, where two have the characteristic. */
  service?: string;
  /** Which one, from 0, where a service has the characteristic more than once. */
  instance?: number;
  /** The text to send, with `{value}` where the value goes, as in `fan {value}`. It makes `text` the default format. */
  template?: string;
}

/** Spread them into `static properties`. An interface of the class's name that extends `Output` types them. */
export const outputProperties = {
  characteristic: {},
  service: {},
  instance: numberProperty({ min: 0, whole: true }),
  ...formatProperties,
  template: {},
};

/** Where values go, as it was when this was made. It stays so whatever becomes of the element or its driver. */
export interface Destination {
  /** With a key it is a setting, and without one a command. */
  write(value: unknown, key?: string): Promise<void>;
  /** Throws if the value's format cannot hold it. */
  check?(value: unknown): void;
  /** Writes once: when the returned function is called, or before a deliberate disconnect. Throws for a bad value. */
  defer(value: unknown): () => Promise<void>;
}

const PLACEHOLDER = '{value}';

type Host = DriverElement<LineSink> & Output;

/** Access to a driver's characteristics, and the writes that still need it. */
interface Loan {
  readonly abortController: AbortController;
  readonly writes: Set<Promise<unknown>>;
}

async function track({ writes }: Loan, write: Promise<void>) {
  writes.add(write);
  try {
    await write;
  } finally {
    writes.delete(write);
  }
}

/** Gives access back only after the last write, since a borrowed link would take that write down with it. */
async function giveBack({ abortController, writes }: Loan) {
  // The first wait also lets a button that is being removed send its release.
  do await Promise.allSettled(writes);
  while (writes.size > 0);
  abortController.abort();
}

/** Takes a control's values to the device: to a characteristic under any driver, or as lines through `send`. */
export class OutputController implements DriverController {
  /** Access to the characteristics, once it is there. */
  gatt: GattAccess | undefined;

  readonly #host: Host;
  readonly #onLinkChange: (() => void) | undefined;
  readonly #borrowing: TaskController;
  #loan: Loan | undefined;

  /** `onLinkChange` is called when `status` may have changed. */
  constructor(host: Host, onLinkChange?: () => void) {
    this.#host = host;
    this.#onLinkChange = onLinkChange;
    this.#borrowing = new TaskController(host);
    host.addController(this);
  }

  /** The characteristic that is written, and its format. */
  get request(): CharacteristicRequest {
    const { characteristic, service, instance, template } = this.#host;
    const options = formatOf(this.#host);
    const hasOwnCodec =
      typeof characteristic === 'object' && characteristic !== null && 'encode' in characteristic;
    const usualFormat = template ? 'text' : 'uint8';
    // A template has written the JSON or the labels itself.
    const isWrittenOut = template && (options.format === 'json' || options.format === 'numbers');
    const format = isWrittenOut ? 'text' : options.format;
    return {
      characteristic,
      service,
      instance: outputProperties.instance.read(instance),
      ...options,
      format: format ?? (hasOwnCodec ? undefined : usualFormat),
    };
  }

  /** That of the link that takes the writes. Undefined if nothing takes them, or if the page has to be corrected first. */
  get status(): Status | undefined {
    const driver = this.#driver;
    if (!driver || this.#host.hasMistake || this.#mistake) return undefined;
    if (!this.#host.linked) return this.#host.state?.status;
    // A borrowed link comes up a little after the host's own, and a setting waits for it.
    return (driver.state.status ?? 'connected') === 'connected' ? 'connected' : 'reconnecting';
  }

  get destination(): Destination | undefined {
    const { source, template } = this.#host;
    const { gatt, request } = this;
    const loan = this.#loan;
    const what = addressOf(request);
    const format = formatOptionsOf(request);
    const fill = (value: unknown) => fillTemplate(template, what ? fromTyped(value, format) : value);
    if (!what) return source?.send && lineDestination(source, fill);
    if (!gatt || !loan) return undefined;
    const write = (value: unknown, key?: string) =>
      track(loan, gatt.write(what, fill(value), { ...format, key }));
    return {
      write,
      check(value) {
        if (format.format) formatCodec({ format: format.format, scale: format.scale }).encode(fill(value));
      },
      defer(value) {
        const deferred = gatt.deferWrite?.(what, fill(value), format);
        return () => (deferred ? track(loan, deferred()) : write(value));
      },
    };
  }

  hostDriverChanged(): void {
    this.#endLoan();
    this.#borrowIfNeeded();
  }

  hostStateChanged(): void {
    this.#onLinkChange?.();
  }

  hostUpdate(): void {
    this.#borrowIfNeeded();
    const message = this.#mistake;
    this.#host.setLastingError(this, message ? new BleError('invalid-value', message) : undefined);
  }

  get #driver(): StateSource | undefined {
    const { source, characteristic } = this.#host;
    return characteristic ? this.gatt : source;
  }

  get #mistake(): string | undefined {
    const { source, characteristic, template } = this.#host;
    if (!isBlank(template) && !template?.includes(PLACEHOLDER)) {
      return `template="${template}" is not understood. Use text with ${PLACEHOLDER} in it.`;
    }
    if (source && !characteristic && !source.send) return this.#host.localize(controlMessages).cannotSend;
    return source && unusedFormatError(this.#host)?.message;
  }

  #borrowIfNeeded() {
    const { source, characteristic } = this.#host;
    if (!characteristic) this.#endLoan();
    else if (source && !this.#loan) void this.#borrowing.run((signal) => this.#borrow(source, signal));
  }

  async #borrow(source: StateSource, signal: AbortSignal) {
    const host = this.#host;
    const loan: Loan = { abortController: new AbortController(), writes: new Set() };
    this.#loan = loan;
    await loadCompanion(host, source, signal);
    if (signal.aborted) return;
    const gatt = await borrowGatt(source, loan.abortController.signal, (error) => {
      if (!signal.aborted) host.reportFailure(error);
    });
    if (signal.aborted) return;
    if (!gatt?.write) throw new BleError('invalid-value', host.localize(controlMessages).cannotWrite);
    this.gatt = gatt;
    host.requestUpdate();
    if (gatt === source) return;
    const unsubscribe = gatt.subscribe(() => {
      this.#onLinkChange?.();
      host.requestFrame();
    });
    signal.addEventListener('abort', unsubscribe);
  }

  #endLoan() {
    this.#borrowing.abort();
    if (this.#loan) void giveBack(this.#loan);
    this.#loan = undefined;
    this.gatt = undefined;
  }
}

export function fillTemplate(template: string | undefined, value: unknown): unknown {
  return template ? template.split(PLACEHOLDER).join(String(value)) : value;
}

/** What stands for `{value}` in a text that the template could have made; undefined in any other. */
export function readTemplate(template: string, text: string): string | undefined {
  const [before = '', ...rest] = template.split(PLACEHOLDER);
  const length = (text.length - template.length) / rest.length + PLACEHOLDER.length;
  const value = text.slice(before.length, before.length + length);
  return fillTemplate(template, value) === text ? value : undefined;
}

function lineDestination(source: LineSink, fill: (value: unknown) => unknown): Destination {
  async function write(value: unknown, key?: string) {
    const line = String(fill(value));
    await (key === undefined ? source.send?.(line) : source.send?.(line, { key }));
  }
  return { write, defer: (value) => source.deferSend?.(String(fill(value))) ?? (() => write(value)) };
}
