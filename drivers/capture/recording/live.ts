import { ignore } from '../../core/async.js';
import { copyBytes, type Bytes } from '../../core/bytes.js';
import type { CharacteristicProperty } from '../../radios/attributes.js';
import { hexOf } from '../bytes.js';
import { runStepsAtOnce } from '../steps.js';
import { assemble, type DraftEvent } from './assemble.js';
import type { RecordedCharacteristic, RecordedEvent, Recording } from './format.js';

/** A page keeps the first million events, which is a day at ten a second. */
export const LIVE_EVENT_LIMIT = 1_000_000;

/** A characteristic of a connected device. The instances tell apart those that share a UUID. */
export interface LiveCharacteristic {
  readonly service: string;
  readonly serviceInstance?: number;
  readonly uuid: string;
  readonly instance?: number;
  readonly properties: readonly CharacteristicProperty[];
}

interface LiveService {
  readonly uuid: string;
  readonly characteristics: Map<string, RecordedCharacteristic>;
}

/** The recording of one device, while it is being made. */
export class LiveRecording {
  readonly #services = new Map<string, LiveService>();
  readonly #events: DraftEvent<RecordedCharacteristic>[] = [];
  #refusedCount = 0;

  get eventCount(): number {
    return this.#events.length - this.#refusedCount;
  }

  get isFull(): boolean {
    return this.#events.length >= LIVE_EVENT_LIMIT;
  }

  /** Puts a characteristic in the table, unless it is there. */
  describe(characteristic: LiveCharacteristic): RecordedCharacteristic {
    const { service: serviceUuid, serviceInstance = 0, uuid, instance = 0, properties } = characteristic;
    const serviceKey = `${serviceUuid} ${serviceInstance}`;
    const service: LiveService = this.#services.get(serviceKey) ?? {
      uuid: serviceUuid,
      characteristics: new Map(),
    };
    this.#services.set(serviceKey, service);
    const key = `${uuid} ${instance}`;
    const recorded = service.characteristics.get(key) ?? { uuid, properties };
    service.characteristics.set(key, recorded);
    return recorded;
  }

  /** Returns a function that takes the event back. */
  add(type: RecordedEvent['type'], characteristic: LiveCharacteristic, bytes: Bytes): () => void {
    if (this.isFull) return ignore;
    const event: DraftEvent<RecordedCharacteristic> = {
      time: performance.now(),
      type,
      source: this.describe(characteristic),
      value: hexOf(copyBytes(bytes)),
    };
    this.#events.push(event);
    return () => {
      event.refused = true;
      this.#refusedCount++;
    };
  }

  toRecording(name: string | undefined): Recording {
    const services = [...this.#services.values()].map(({ uuid, characteristics }) => ({
      uuid,
      characteristics: [...characteristics.values()],
    }));
    const limit = LIVE_EVENT_LIMIT.toLocaleString('en');
    const warnings = this.isFull ? [`Recording stopped at the limit of ${limit} events.`] : [];
    return runStepsAtOnce(
      assemble({ name, services, warnings, events: this.#events, characteristicOf: ({ source }) => source }),
    );
  }
}
