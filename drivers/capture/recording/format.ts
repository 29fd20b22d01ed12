import type { CharacteristicProperty } from '../../radios/attributes.js';

export const RECORDING_VERSION = 1;

export interface RecordedCharacteristic {
  readonly uuid: string;
  readonly properties: readonly CharacteristicProperty[];
}

export interface RecordedService {
  readonly uuid: string;
  readonly characteristics: readonly RecordedCharacteristic[];
}

export interface RecordedEvent {
  /** In ms from the first event. */
  readonly time: number;
  /** An indication is `notify` too. */
  readonly type: 'notify' | 'read' | 'write';
  readonly service: string;
  readonly uuid: string;
  /** Which one, counting from 0 through the table, where several characteristics have this service and UUID. */
  readonly instance?: number;
  /** The bytes, in hex. */
  readonly value: string;
}

/** One device's table and traffic, as plain JSON. It is a stored format. */
export interface Recording {
  readonly version: typeof RECORDING_VERSION;
  readonly name?: string;
  readonly services: readonly RecordedService[];
  readonly events: readonly RecordedEvent[];
  /** What is missing from it or was made up, and what to do about that. */
  readonly warnings?: readonly string[];
}

/** What an event says of its characteristic. */
export type EventSource = Pick<RecordedEvent, 'service' | 'uuid' | 'instance'>;

const MADE_UP_ENDING = '-0000-4000-8000-000000000000';

/** Stands for a characteristic of which a capture shows only the handle. */
export const madeUpUuid = (handle: number): string => handle.toString(16).padStart(8, '0') + MADE_UP_ENDING;

export const isMadeUp = (uuid: string): boolean => uuid.endsWith(MADE_UP_ENDING);

/** Holds the characteristics whose service a capture does not show. No attribute has handle 0. */
export const UNKNOWN_SERVICE = /* @__PURE__ */ madeUpUuid(0);

/** How events name each characteristic of a table. */
export function sourcesOf(services: readonly RecordedService[]): Map<RecordedCharacteristic, EventSource> {
  const sources = new Map<RecordedCharacteristic, EventSource>();
  const counts = new Map<string, number>();
  for (const { uuid: service, characteristics } of services) {
    for (const characteristic of characteristics) {
      const { uuid } = characteristic;
      const instance = counts.get(service + uuid) ?? 0;
      counts.set(service + uuid, instance + 1);
      sources.set(characteristic, instance === 0 ? { service, uuid } : { service, uuid, instance });
    }
  }
  return sources;
}

/** Gives a function that finds the characteristic of an event. */
export function characteristicFinder(
  services: readonly RecordedService[],
): (source: EventSource) => RecordedCharacteristic | undefined {
  const byService = new Map<string, Map<string, RecordedCharacteristic[]>>();
  for (const [characteristic, { service, uuid }] of sourcesOf(services)) {
    const byUuid = byService.get(service) ?? new Map<string, RecordedCharacteristic[]>();
    byUuid.set(uuid, [...(byUuid.get(uuid) ?? []), characteristic]);
    byService.set(service, byUuid);
  }
  return ({ service, uuid, instance = 0 }) => byService.get(service)?.get(uuid)?.[instance];
}

/** A recording as JSON, in pieces, with a line for each event so that it can be read, cut and compared. */
export function* recordingLines(
  { events, ...head }: Recording,
  stringify: (value: unknown) => string = JSON.stringify,
): Generator<string> {
  yield `${stringify(head).slice(0, -1)},"events":[\n`;
  for (const [index, event] of events.entries()) {
    yield stringify(event) + (index < events.length - 1 ? ',\n' : '\n');
  }
  yield ']}\n';
}
