import type { PropertyDeclarations } from 'lit';
import { BleError } from '../../drivers/core/errors.js';
import type { GattAddress } from '../../drivers/devices/gatt/attributes.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { LazyElement } from '../base/lazy-element.js';
import type { Meaning } from './feed.js';
import { messages } from './messages.js';
import { Recorder } from './recorder.js';

/** The half of `<ble-chart>` that decides what to record, and records it whether or not anything is drawn. */
export abstract class ChartRecording extends LazyElement {
  static override properties: PropertyDeclarations = { field: {}, characteristic: {}, service: {} };

  /**
   * Paths in the driver's state, apart by spaces or commas, such as `probes.0 probes.2`. A list or an object gives a
   * line for each number in it. By default `probes`, `bpm`, `lux` or `temperature`. With `characteristic`, paths in its value.
   */
  declare field?: string;
  /** A standard name or a UUID. As a property, also the result of `defineCharacteristic`. */
  declare characteristic?: string | GattAddress;
  /** The service to look in, where two have the characteristic. */
  declare service?: string;

  /** @internal */
  protected recorder = new Recorder();
  /** @internal */
  protected meaning: Meaning = {};

  /** What is being recorded. It outlives removal, so that moving a chart keeps its history. */
  #recipe: unknown[] = [];
  #feeding: AbortController | undefined;

  /** Forgets the history. */
  clear(): void {
    this.recorder = new Recorder(this.field ?? '');
    this.requestUpdate();
  }

  /** @internal */
  protected override stateChanged(state?: StateSource['state'], previous?: StateSource['state']): void {
    if (!previous) this.#stop();
    this.#record();
    if (!state || (this.characteristic && !this.linked)) this.recorder.history.addGap();
  }

  protected override willUpdate(): void {
    this.#record();
  }

  #stop() {
    this.#feeding?.abort();
    this.#feeding = undefined;
  }

  #record() {
    const { source, state, characteristic, service } = this;
    if (!source || !state) return;
    const recipe = [source, this.field, characteristic, service];
    if (recipe.some((part, index) => part !== this.#recipe[index])) {
      this.#recipe = recipe;
      this.#stop();
      this.meaning = {};
      this.failure = undefined;
      this.clear();
    }
    if (!characteristic) return this.recorder.takeState(state);
    if (this.#feeding) return;

    const { signal } = (this.#feeding = new AbortController());
    const address = typeof characteristic === 'object' ? characteristic : { uuid: characteristic };
    void this.attempt(async () => {
      const { feed } = await import('./feed.js');
      const able = await feed(source, service ? { ...address, service } : characteristic, signal, {
        onValue: (value, meaning) => {
          this.meaning = meaning;
          this.failure = undefined;
          this.recorder.takeValue(value, meaning.primary);
          this.requestFrame();
        },
        onError: (error) => {
          this.recorder.history.addGap();
          // A read that keeps failing is one failure.
          if (error.message !== this.failure?.message) void this.attempt(() => Promise.reject(error));
        },
      });
      if (!able) throw new BleError('invalid-value', this.localize(messages).cannotWatch);
    });
  }
}
