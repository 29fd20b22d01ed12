import { bytesOfHex, reversedHexOf } from '../bytes.js';
import { STEP_SIZE, type Steps } from '../steps.js';
import type { EventLog } from './event-log.js';
import {
  RECORDING_VERSION,
  sourcesOf,
  type RecordedCharacteristic,
  type RecordedEvent,
  type RecordedService,
  type Recording,
} from './format.js';

export interface Draft<Source> {
  readonly name: string | undefined;
  /** In hex. It is only used to find itself in the name and the values. */
  readonly address?: string;
  readonly services: readonly RecordedService[];
  /** It is used up. */
  readonly log: EventLog<Source>;
  readonly warnings: readonly string[];
  /** One of the characteristics in `services`, or undefined to leave the event out. */
  characteristicOf(source: Source, type: RecordedEvent['type']): RecordedCharacteristic | undefined;
}

/** A longer silence, in ms, is taken for a clock that was set, or for another session. */
const LONGEST_GAP = 3_600_000;
const SHORTENED_GAP = 1000;
const MICROSECONDS_PER_MS = 1000;

const TIMES_WARNING =
  'The clock ran backwards, or jumped by more than an hour. Events keep their order, and those gaps are closed.';
const ADDRESS_WARNING = 'Some values hold the device’s own address. Look at them before you share this.';

/** Trusts the order of events over their times. */
function plausibleGap(gap: number): number {
  if (gap > LONGEST_GAP) return SHORTENED_GAP;
  return gap > 0 ? gap : 0;
}

/** Some devices are named by their address. */
function withoutAddress(name: string | undefined, address: string | undefined): string | undefined {
  const pairs = address?.match(/../g);
  if (!name || !pairs) return name;
  return name.replace(new RegExp(pairs.join('[:_ -]?'), 'gi'), '').trim();
}

/** Every recording is made here, field by field, so that nothing else of a capture can get into one. */
export function* assemble<Source>(draft: Draft<Source>): Steps<Recording> {
  const { address, log } = draft;
  const eitherOrder = address ? new RegExp(`${address}|${reversedHexOf(bytesOfHex(address))}`) : undefined;
  const sources = sourcesOf(draft.services);
  const warnings = new Set(draft.warnings);
  const events: RecordedEvent[] = [];
  let elapsed = 0;
  let previousTime: number | undefined;

  function complete(index: number) {
    const event = log.events[index];
    const seenAt = log.sources[index];
    if (!event || seenAt === undefined || log.refused.has(event)) return;
    const characteristic = draft.characteristicOf(seenAt, event.type);
    const source = characteristic && sources.get(characteristic);
    if (!source) return;

    const gap = event.time - (previousTime ?? event.time);
    if (gap > LONGEST_GAP || gap < -SHORTENED_GAP) warnings.add(TIMES_WARNING);
    elapsed += plausibleGap(gap);
    previousTime = event.time;

    event.time = Math.round(elapsed * MICROSECONDS_PER_MS) / MICROSECONDS_PER_MS;
    event.service = source.service;
    event.uuid = source.uuid;
    if (source.instance) event.instance = source.instance;
    events.push(event);
    if (eitherOrder?.test(event.value)) warnings.add(ADDRESS_WARNING);
  }

  for (let index = 0; index < log.length; index++) {
    if (index % STEP_SIZE === STEP_SIZE - 1) yield;
    complete(index);
  }

  const name = withoutAddress(draft.name, address);
  return {
    version: RECORDING_VERSION,
    ...(name ? { name } : {}),
    services: draft.services.map(({ uuid, characteristics }) => ({
      uuid,
      characteristics: characteristics.map(({ uuid, properties }) => ({ uuid, properties: [...properties] })),
    })),
    events,
    ...(warnings.size > 0 ? { warnings: [...warnings] } : {}),
  };
}
