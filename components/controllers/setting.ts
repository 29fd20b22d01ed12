import type { Observation } from '../../drivers/core/freshness.js';
import type { FormatOptions } from '../../drivers/standard/formats/names.js';
import type { DriverController, DriverElement } from '../base/driver-element.js';
import { announce } from '../base/events.js';
import { commonMessages } from '../i18n/common.js';
import { controlMessages } from '../i18n/control.js';
import { CharacteristicController, formatOptionsOf, pollProperty } from './characteristic.js';
import type { FormController } from './form.js';
import { FreshnessController } from './freshness.js';
import { fillTemplate, OutputController, readTemplate, type LineSink, type Output } from './output.js';

export interface SettingOptions<Value> {
  /** What is written for a value. */
  toDevice(value: Value): unknown;
  /** The value that the device's stands for; undefined if it is none of this control's. */
  fromDevice(reported: unknown, format: FormatOptions): Value | undefined;
  /** What the form submits. */
  toForm(value: Value): string | null;
  /** A value for a simulated device to start with. */
  initial(): Value;
}

interface Host extends DriverElement<LineSink & { readonly device?: unknown }>, Output {
  readonly formAssociation: FormController;
  poll: number;
}

/** The last value that the device accepted. */
interface Written<Value> {
  readonly value: Value;
  readonly time: number;
  readonly device: unknown;
  isFromThisLink: boolean;
  /** The device has not reported since. */
  isNewest: boolean;
}

let controlCount = 0;

/**
 * The value of a control that writes a setting. In order, it is: what a person has chosen, until that is written;
 * what code has set, until the device next reports; what the device reports; and what was last written.
 */
export class SettingController<Value> implements DriverController {
  readonly #host: Host;
  readonly #options: SettingOptions<Value>;
  readonly #output: OutputController;
  readonly #characteristic: CharacteristicController;
  readonly #freshness: FreshnessController;
  /** Only writes under one key merge, so each control has its own. */
  readonly #key = `control ${++controlCount}`;

  #chosen: Value | undefined;
  #written: Written<Value> | undefined;
  #preset: Value | undefined;
  /** The preset is newer than what is known of the device. */
  #presetIsNewest = false;
  /** An `input` has fired, and its `change` has not. */
  #uncommitted = false;
  /** Counts choices, so that only the outcome of the latest one ends the wait. */
  #latestChoice = 0;
  #writing = false;
  /** Aborts when the driver or the characteristic changes. */
  #subject = new AbortController();

  constructor(host: Host, options: SettingOptions<Value>) {
    this.#host = host;
    this.#options = options;
    this.#output = new OutputController(host, () => this.#followLink());
    this.#characteristic = new CharacteristicController(host, {
      request: () => ({ ...this.#output.request, poll: pollProperty.read(host.poll), isOptional: true }),
      expectation: () => ({ initial: fillTemplate(host.template, options.toDevice(options.initial())) }),
      unreachable: () => host.localize(controlMessages).cannotWrite,
      onRestart: () => this.#forgetDevice(),
      onReading: () => this.#takeReading(),
    });
    this.#freshness = new FreshnessController(host, { fields: () => [], observe: () => this.#observation });
    host.addController(this);
  }

  /** Undefined if nothing is known, chosen or preset. */
  get value(): Value | undefined {
    if (this.#chosen !== undefined) return this.#chosen;
    return this.#presetIsNewest ? this.#preset : (this.#known ?? this.#preset);
  }

  /** False while `value` is only the page's own starting point. */
  get isKnown(): boolean {
    return this.#chosen !== undefined || this.#known !== undefined;
  }

  get isStale(): boolean {
    return this.#freshness.stale;
  }

  /** A choice that is made while reconnecting waits for the link. */
  get isUsable(): boolean {
    const { status } = this.#output;
    return !this.#host.formAssociation.disabled && (status === 'connected' || status === 'reconnecting');
  }

  /** What to say beside the value. Empty for a live one. */
  get note(): string {
    const host = this.#host;
    if (this.#writing && !host.linked) return host.localize(controlMessages).waiting;
    if (!this.isKnown) return host.localize(commonMessages).unknown;
    return this.#freshness.note;
  }

  /** Shows a value that code has set. Nothing is written or fired. */
  preset(value: Value | undefined): void {
    // A framework hands a person's choice straight back, and it must still be undone if the write fails.
    if (value !== undefined && value === this.#chosen) return;
    this.#presetIsNewest = value !== undefined && this.#known !== undefined && value !== this.#known;
    this.#preset = value;
    this.#refresh();
  }

  /** For a form's reset, which never writes: what is known of the device stays. */
  reset(value: Value | undefined): void {
    this.#preset = value;
    this.#presetIsNewest = false;
    this.#refresh();
  }

  /** A person's change: shown at once, written, and announced by `input`. */
  input(value: Value): void {
    if (!this.isUsable) return;
    this.#chosen = value;
    this.#uncommitted = true;
    this.#refresh();
    void this.#write(value);
    announce(this.#host, 'input');
  }

  /** The person has let go. */
  commit(): void {
    if (!this.#uncommitted) return;
    const choice = this.#latestChoice;
    this.#uncommitted = false;
    announce(this.#host, 'change');
    if (this.#writing) return;
    // Firefox moves the thumb to the pointer once more after `pointerup`, which would repeat a write that was undone.
    setTimeout(() => {
      void this.#readBack(choice);
    });
  }

  hostUpdate(): void {
    // A disabled control hears of no pointer that lifts.
    if (!this.isUsable) this.commit();
    this.#host.toggleStates({ pending: this.#chosen !== undefined });
    this.#updateForm();
  }

  /** What the device last reported, if that is a value of this control's and no write has followed it. */
  get #reported(): Value | undefined {
    const { reading } = this.#characteristic;
    if (!reading || this.#written?.isNewest) return undefined;
    return this.#interpret(reading.value);
  }

  get #known(): Value | undefined {
    return this.#reported ?? this.#written?.value;
  }

  get #observation(): Observation {
    const observed = this.#characteristic.observation;
    const written = this.#written;
    if (observed && this.#reported !== undefined) return { ...observed, assumed: this.#presetIsNewest };
    // A device that reports is about to confirm a pending choice, and "Assumed" would only flicker.
    if (observed?.isFromThisLink && this.#chosen !== undefined) return observed;
    return {
      hasValue: written !== undefined,
      isFromThisLink: written?.isFromThisLink ?? false,
      reportedAt: written?.time,
      assumed: true,
      refusal: observed?.refusal,
    };
  }

  #interpret(reported: unknown) {
    const { template } = this.#host;
    const format = formatOptionsOf(this.#output.request);
    if (!template || typeof reported !== 'string') return this.#options.fromDevice(reported, format);
    const text = readTemplate(template, reported);
    return text === undefined ? undefined : this.#options.fromDevice(text, format);
  }

  async #write(value: Value) {
    const host = this.#host;
    const { destination } = this.#output;
    const { signal } = this.#subject;
    const before = this.#characteristic.reading;
    const choice = ++this.#latestChoice;
    this.#writing = true;
    const write = () => destination?.write(this.#options.toDevice(value), this.#key);
    const succeeded = await host.attempt(write, signal);
    if (signal.aborted) return;
    if (succeeded) {
      // A device may notify before it acknowledges the write.
      const { reading } = this.#characteristic;
      const isConfirmed =
        reading !== undefined && reading !== before && this.#interpret(reading.value) === value;
      const device = host.source?.device;
      this.#written = {
        value,
        time: Date.now(),
        device,
        isFromThisLink: host.linked,
        isNewest: !isConfirmed,
      };
      this.#presetIsNewest = false;
      host.failure = undefined;
    }
    if (choice !== this.#latestChoice) return;
    this.#writing = false;
    if (!succeeded && !this.#uncommitted) this.#chosen = undefined;
    this.#refresh();
    if (!this.#uncommitted) await this.#readBack(choice);
  }

  /** Few devices notify of what was just written to them, and some adjust it. */
  async #readBack(choice: number) {
    const { gatt } = this.#output;
    if (gatt) await this.#characteristic.readAgain(gatt);
    if (choice !== this.#latestChoice) return;
    this.#chosen = undefined;
    this.#refresh();
  }

  #takeReading() {
    const written = this.#written;
    if (written) written.isNewest = false;
    const reported = this.#reported;
    // Controls may share a characteristic, so what says nothing of this one leaves it as it was last written.
    if (reported === undefined) return;
    if (reported !== written?.value) this.#written = undefined;
    this.#presetIsNewest = false;
    this.#updateForm();
  }

  #followLink() {
    const { linked, source } = this.#host;
    if (this.#written?.device !== source?.device) this.#written = undefined;
    if (this.#written && !linked) this.#written.isFromThisLink = false;
  }

  #forgetDevice() {
    this.#subject.abort();
    this.#subject = new AbortController();
    this.#latestChoice++;
    this.#chosen = undefined;
    this.#written = undefined;
    this.#presetIsNewest = false;
    this.#uncommitted = false;
    this.#writing = false;
  }

  #refresh() {
    this.#updateForm();
    this.#host.requestUpdate();
  }

  #updateForm() {
    const { value } = this;
    this.#host.formAssociation.setValue(value === undefined ? null : this.#options.toForm(value));
  }
}
