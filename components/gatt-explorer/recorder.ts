import type { RecordedEvent, Recording } from '../../drivers/capture/recording/format.js';
import { LiveRecording } from '../../drivers/capture/recording/live.js';
import { ignore } from '../../drivers/core/async.js';
import type { GattCharacteristicInfo, GattServiceInfo } from '../../drivers/devices/gatt/attributes.js';

/** Keeps the explorer's traffic while Record is on. Switching it off and on again adds to what it has. */
export class ExplorerRecorder {
  readonly #recording = new LiveRecording();
  readonly #services: () => readonly GattServiceInfo[];
  #isOn = false;

  constructor(services: () => readonly GattServiceInfo[]) {
    this.#services = services;
  }

  get isOn(): boolean {
    return this.#isOn && !this.isFull;
  }

  get isFull(): boolean {
    return this.#recording.isFull;
  }

  get eventCount(): number {
    return this.#recording.eventCount;
  }

  toggle(): void {
    this.#isOn = !this.#isOn;
    this.#describeTable();
  }

  /** Returns a function that takes the event back. */
  add(type: RecordedEvent['type'], characteristic: GattCharacteristicInfo, bytes: Uint8Array): () => void {
    return this.#isOn ? this.#recording.add(type, characteristic, bytes) : ignore;
  }

  toRecording(name: string | undefined): Recording {
    this.#describeTable();
    return this.#recording.toRecording(name);
  }

  /** A recording has the whole table in its own order, and not only what was used. */
  #describeTable() {
    for (const { characteristics } of this.#services()) {
      for (const characteristic of characteristics) this.#recording.describe(characteristic);
    }
  }
}
