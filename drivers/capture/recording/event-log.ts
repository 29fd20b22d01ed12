import type { RecordedEvent } from './format.js';

export type DraftEvent = { -readonly [Field in keyof RecordedEvent]: RecordedEvent[Field] };

/**
 * Events as they were seen, before it is known what their attributes are. `Source` is whatever names an attribute
 * there, such as a handle. A capture has millions, so each is one object, which `assemble` completes in place.
 */
export class EventLog<Source> {
  readonly events: DraftEvent[] = [];
  /** The source of each event. */
  readonly sources: Source[] = [];
  /** A write is noted when it is sent, so that it comes before its answer, and put here if it then fails. */
  readonly refused = new Set<DraftEvent>();

  get length(): number {
    return this.events.length;
  }

  /** `time` is in ms, by any clock. */
  add(time: number, type: RecordedEvent['type'], source: Source, value: string): DraftEvent {
    const event = { time, type, service: '', uuid: '', value };
    this.events.push(event);
    this.sources.push(source);
    return event;
  }

  /** Moves the latest event back to an earlier place. */
  moveLatestTo(index: number): void {
    this.events.splice(index, 0, ...this.events.splice(-1));
    this.sources.splice(index, 0, ...this.sources.splice(-1));
  }

  /** A copy to assemble while this one goes on growing. */
  copy(): EventLog<Source> {
    const copy = new EventLog<Source>();
    for (const [index, source] of this.sources.entries()) {
      const event = this.events[index];
      if (event && !this.refused.has(event)) copy.add(event.time, event.type, source, event.value);
    }
    return copy;
  }
}
