import {
  characteristicFinder,
  type RecordedCharacteristic,
  type RecordedEvent,
  type Recording,
} from './format.js';

export type EventCounts = Record<RecordedEvent['type'], number>;

/** How many events of each type each characteristic has. One that has none is left out. */
export function countEvents({ services, events }: Recording): Map<RecordedCharacteristic, EventCounts> {
  const find = characteristicFinder(services);
  const counts = new Map<RecordedCharacteristic, EventCounts>();
  for (const event of events) {
    const characteristic = find(event);
    if (!characteristic) continue;
    const count = counts.get(characteristic) ?? { notify: 0, read: 0, write: 0 };
    count[event.type]++;
    counts.set(characteristic, count);
  }
  return counts;
}

export const byTraffic = (a: Recording, b: Recording): number => b.events.length - a.events.length;

/** It leaves out those that have no events. */
export const busiestFirst = (recordings: readonly Recording[]): Recording[] =>
  recordings.filter(({ events }) => events.length > 0).sort(byTraffic);
