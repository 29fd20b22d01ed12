import type { GattCharacteristicInfo } from '../../drivers/devices/gatt/attributes.js';
import { findLayouts, fitOf, penaltyOf, readLayout, type Layout } from './layouts.js';
import type { Reading } from './reading.js';

export interface Candidate {
  readonly characteristic: GattCharacteristicInfo;
  readonly layout: Layout;
  /** The readings so far fit it both signed and unsigned. */
  readonly eitherSign: boolean;
}

interface Frame {
  readonly bytes: Uint8Array;
  /** When the next frame came. */
  readonly replacedAt?: number;
}

/** One characteristic's recent frames. */
interface Stream {
  readonly characteristic: GattCharacteristicInfo;
  /** Oldest first, and never empty. */
  frames: Frame[];
}

interface Match {
  readonly stream: Stream;
  readonly layout: Layout;
  /** Lower is likelier. */
  readonly penalty: number;
}

/** A display moves on while a person types, so a reading is looked for this far back, in ms and in changes. */
const LOOK_BACK = 15_000;
const FRAMES_KEPT = 32;
/** More than any layout's own penalty, so that an exact fit always goes first. */
const ROUNDING_PENALTY = 5;

export function keyOf({ service, uuid, instance }: GattCharacteristicInfo): string {
  return `${service} ${uuid} ${instance}`;
}

/** Works out where in a device's frames a number lies, from what its display shows. Each reading narrows it down. */
export class Finder {
  /** The likeliest first. */
  candidates: readonly Candidate[] = [];
  readings: readonly Reading[] = [];

  readonly #streams = new Map<string, Stream>();
  #matches: readonly Match[] = [];

  get hasFrames(): boolean {
    return this.#streams.size > 0;
  }

  addFrame(characteristic: GattCharacteristicInfo, bytes: Uint8Array, time: number): void {
    const key = keyOf(characteristic);
    const stream = this.#streams.get(key) ?? { characteristic, frames: [] };
    this.#streams.set(key, stream);
    const recent = stream.frames
      .map((frame) => ({ bytes: frame.bytes, replacedAt: frame.replacedAt ?? time }))
      .filter((frame) => time - frame.replacedAt <= LOOK_BACK && !sameBytes(frame.bytes, bytes));
    stream.frames = [...recent, { bytes }].slice(-FRAMES_KEPT);
  }

  /** Keeps the layouts that give this reading too. If none does it changes nothing, and returns false. */
  addReading(reading: Reading): boolean {
    const earlier = this.readings.length > 0 ? this.#matches : this.#search(reading);
    const matches = narrow(earlier, reading);
    if (matches.length === 0) return false;
    this.#matches = matches;
    this.readings = [...this.readings, reading];
    this.candidates = mergeSigns(matches);
    // The next reading is of a later moment.
    for (const stream of this.#streams.values()) stream.frames = stream.frames.slice(-1);
    return true;
  }

  /** What a candidate reads in the latest frame that is long enough. */
  valueOf({ characteristic, layout }: Candidate): number | undefined {
    const frames = this.#streams.get(keyOf(characteristic))?.frames ?? [];
    return frames.map(({ bytes }) => readLayout(layout, bytes)).findLast((value) => value !== undefined);
  }

  restart(): void {
    this.candidates = [];
    this.readings = [];
    this.#matches = [];
  }

  #search(reading: Reading): Match[] {
    return [...this.#streams.values()].flatMap((stream) =>
      findLayouts(bytesOf(stream), reading).map((layout) => ({ stream, layout, penalty: penaltyOf(layout) })),
    );
  }
}

/** The matches that fit the reading, the likeliest first. */
function narrow(matches: readonly Match[], reading: Reading): Match[] {
  const fitting: Match[] = [];
  for (const match of matches) {
    const fit = fitOf(match.layout, bytesOf(match.stream), reading);
    if (fit === 'exact') fitting.push(match);
    else if (fit === 'rounded') fitting.push({ ...match, penalty: match.penalty + ROUNDING_PENALTY });
  }
  return fitting.sort((a, b) => a.penalty - b.penalty);
}

/** Makes one candidate of two layouts that differ only in being signed. */
function mergeSigns(matches: readonly Match[]): Candidate[] {
  const candidates = new Map<string, Candidate>();
  for (const { stream, layout } of matches) {
    const { characteristic } = stream;
    const kind = layout.kind === 'unsigned' ? 'signed' : layout.kind;
    const key = keyOf(characteristic) + JSON.stringify({ ...layout, kind });
    const first = candidates.get(key);
    if (first) candidates.set(key, { ...first, eitherSign: true });
    else candidates.set(key, { characteristic, layout, eitherSign: false });
  }
  return [...candidates.values()];
}

function bytesOf({ frames }: Stream) {
  return frames.map(({ bytes }) => bytes);
}

function sameBytes(a: Uint8Array, b: Uint8Array) {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
