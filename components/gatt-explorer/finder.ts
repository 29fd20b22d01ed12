import type { GattCharacteristicInfo } from '../../drivers/devices/gatt/attributes.js';
import { findLayouts, misfit, oddness, readLayout, type Layout } from './layouts.js';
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
  readonly replaced?: number;
}

interface Stream {
  readonly characteristic: GattCharacteristicInfo;
  /** Oldest first, and never empty. */
  frames: Frame[];
}

interface Match {
  readonly stream: Stream;
  readonly layout: Layout;
  /** Lower is likelier. */
  readonly doubt: number;
}

/** A display moves on while a person types, so a reading is looked for this far back, in ms and in changes. */
const LOOK_BACK = 15_000;
const FRAMES_KEPT = 32;
/** A number that fits only once rounded counts for less than any oddness of layout. */
const ROUNDED = 5;

export const keyOf = ({ service, uuid, instance }: GattCharacteristicInfo): string =>
  `${service} ${uuid} ${instance}`;

const same = (a: Uint8Array, b: Uint8Array) => a.length === b.length && a.every((byte, at) => byte === b[at]);

/** Works out where in a device's frames a number lies, from what its display shows. Each reading narrows it down. */
export class Finder {
  /** The likeliest first. */
  candidates: readonly Candidate[] = [];
  readings: readonly Reading[] = [];

  readonly #streams = new Map<string, Stream>();
  #matches: Match[] = [];

  get hasFrames(): boolean {
    return this.#streams.size > 0;
  }

  addFrame(characteristic: GattCharacteristicInfo, bytes: Uint8Array, time: number): void {
    const stream = this.#streams.get(keyOf(characteristic)) ?? { characteristic, frames: [] };
    this.#streams.set(keyOf(characteristic), stream);
    const recent = stream.frames
      .map((frame) => ({ replaced: time, ...frame }))
      .filter((frame) => time - frame.replaced <= LOOK_BACK && !same(frame.bytes, bytes));
    stream.frames = [...recent.slice(1 - FRAMES_KEPT), { bytes }];
  }

  /** Keeps the layouts that give this reading too. If none does it changes nothing, and returns false. */
  addReading(reading: Reading): boolean {
    const framesOf = (stream: Stream) => stream.frames.map(({ bytes }) => bytes);
    const before = this.readings.length
      ? this.#matches
      : [...this.#streams.values()].flatMap((stream) =>
          findLayouts(framesOf(stream), reading).map((layout) => ({
            stream,
            layout,
            doubt: oddness(layout),
          })),
        );
    const matches = before
      .map((match) => ({
        ...match,
        doubt: match.doubt + ROUNDED * misfit(match.layout, framesOf(match.stream), reading),
      }))
      .filter(({ doubt }) => doubt < Infinity)
      .sort((a, b) => a.doubt - b.doubt);
    if (!matches.length) return false;
    this.#matches = matches;
    this.readings = [...this.readings, reading];
    this.candidates = withoutSignTwins(matches);
    // The next reading is of a later moment.
    for (const stream of this.#streams.values()) stream.frames = stream.frames.slice(-1);
    return true;
  }

  /** What a candidate reads in the latest frame that is long enough. */
  valueOf({ characteristic, layout }: Candidate): number {
    const { frames = [] } = this.#streams.get(keyOf(characteristic)) ?? {};
    const frame = frames.findLast(({ bytes }) => bytes.length >= layout.offset + layout.width);
    return frame ? readLayout(layout, frame.bytes) : NaN;
  }

  restart(): void {
    this.candidates = this.readings = this.#matches = [];
  }
}

function withoutSignTwins(matches: readonly Match[]): Candidate[] {
  const candidates = new Map<string, Candidate>();
  for (const { stream, layout } of matches) {
    const { characteristic } = stream;
    const key = keyOf(characteristic) + JSON.stringify({ ...layout, type: layout.type.replace(/^u/, '') });
    const twin = candidates.get(key);
    candidates.set(key, twin ? { ...twin, eitherSign: true } : { characteristic, layout, eitherSign: false });
  }
  return [...candidates.values()];
}
