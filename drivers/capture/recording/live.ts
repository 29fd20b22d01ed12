import { ignore } from '../../core/async.js';
import { copyBytes, type Bytes } from '../../core/bytes.js';
import type { CharacteristicProperty } from '../../radios/attributes.js';
import { hexOf } from '../bytes.js';
import { runStepsAtOnce } from '../steps.js';
import { assemble } from './assemble.js';
import { EventLog } from './event-log.js';
import type { RecordedCharacteristic, RecordedEvent, Recording } from './format.js';

/** A page keeps the first million events, which is a day at ten a second. */
const LIVE_EVENT_LIMIT = 1_000_000;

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
  readonly #log = new EventLog<RecordedCharacteristic>();

  get eventCount(): number {
    return this.#log.length - this.#log.refused.size;
  }

  get isFull(): boolean {
    return this.#log.length >= LIVE_EVENT_LIMIT;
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
    const event = this.#log.add(
      performance.now(),
      type,
      this.describe(characteristic),
      hexOf(copyBytes(bytes)),
    );
    return () => this.#log.refused.add(event);
  }

  toRecording(name: string | undefined): Recording {
    const services = [...this.#services.values()].map(({ uuid, characteristics }) => ({
      uuid,
      characteristics: [...characteristics.values()],
    }));
    const limit = LIVE_EVENT_LIMIT.toLocaleString('en');
    const warnings = this.isFull ? [`Recording stopped at the limit of ${limit} events.`] : [];
    return runStepsAtOnce(
      assemble({ name, services, warnings, log: this.#log.copy(), characteristicOf: (source) => source }),
    );
  }
}
