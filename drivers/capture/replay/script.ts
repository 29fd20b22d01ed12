import { toUuid } from '../../core/uuid.js';
import {
  characteristicFinder,
  type RecordedCharacteristic,
  type RecordedEvent,
  type Recording,
} from '../recording/format.js';
import { possibleCause, untieStream, type Frame } from './answers.js';

/** A recorded write, and what followed it on each characteristic. */
export interface Exchange {
  readonly write: RecordedEvent;
  /** Its place among the recording's events. */
  readonly position: number;
  answers?: Map<Track, RecordedEvent[]>;
  /** The place in the track's `reads` of the first read after this write and before the next. */
  reads?: Map<Track, number>;
}

/** What one characteristic did. */
export interface Track {
  /** The notifications that came unasked. */
  readonly stream: RecordedEvent[];
  readonly reads: RecordedEvent[];
  /** By the value that was written, in order. */
  readonly exchanges: Map<string, Exchange[]>;
  firstNotification?: RecordedEvent;
}

/** The system writes to this service by itself on connecting, and no driver will. */
const GENERIC_ATTRIBUTE = /* @__PURE__ */ toUuid(0x1801);

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item) {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Sorts a recording's events by characteristic, and ties answers to their writes. */
export function tracksOf({ services, events }: Recording): Map<RecordedCharacteristic, Track> {
  const tracks = new Map<RecordedCharacteristic, Track>();
  for (const characteristic of services.flatMap(({ characteristics }) => characteristics)) {
    tracks.set(characteristic, { stream: [], reads: [], exchanges: new Map() });
  }

  const find = characteristicFinder(services);
  const frames = new Map<Track, Frame[]>();
  const exchanges = new Map<RecordedEvent, Exchange>();
  let latest: Exchange | undefined;
  for (const [position, event] of events.entries()) {
    const characteristic = find(event);
    const track = characteristic && tracks.get(characteristic);
    if (!track) continue;
    if (event.type === 'write') {
      if (event.service === GENERIC_ATTRIBUTE) continue;
      latest = { write: event, position };
      exchanges.set(event, latest);
      append(track.exchanges, event.value, latest);
    } else if (event.type === 'read') {
      if (latest && !latest.reads?.has(track)) {
        latest.reads ??= new Map();
        latest.reads.set(track, track.reads.length);
      }
      track.reads.push(event);
    } else {
      track.firstNotification ??= event;
      append(frames, track, { event, write: possibleCause(event, latest?.write, frames.get(track)?.at(-1)) });
    }
  }

  for (const [track, ownFrames] of frames) {
    untieStream(ownFrames);
    for (const { event, write } of ownFrames) {
      const exchange = write && exchanges.get(write);
      if (exchange) {
        exchange.answers ??= new Map();
        append(exchange.answers, track, event);
      } else {
        track.stream.push(event);
      }
    }
  }
  return tracks;
}
