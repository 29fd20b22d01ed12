// Makes up the bytes of a characteristic that only the page's tags describe.
import { viewOf } from '../../drivers/core/bytes.js';
import { formatCodec } from '../../drivers/standard/formats/codec.js';
import { standardCharacteristic } from '../../drivers/standard/registry.js';
import { sampleMeasurement } from '../../drivers/standard/sample-measurements.js';
import { looksLikeAnotherNumber } from '../../drivers/standard/strict.js';
import type { Need } from '../base/needs.js';
import { keysOf } from '../format/paths.js';
import { narrowingRanges, plausibleRange, rangeFor, valueIn } from './sample-range.js';

/** The seconds for which a made-up `bool` stays as it is. */
const BOOL_PERIOD = 3;
/** A list is no longer than this, whatever index a tag names. */
const MAX_INDEX = 63;
/** The most bytes that a characteristic can hold. */
const MAX_VALUE_LENGTH = 512;
const NOT_TEXT = 0xff;

type Tree = Record<string, unknown>;

const isIndex = (key: string) => /^\d+$/.test(key) && Number(key) <= MAX_INDEX;

/** Some bytes that change, for a characteristic whose layout nobody gives. */
function anyBytes(seconds: number) {
  return Uint8Array.of(1, Math.floor(seconds) % 256, Math.round(valueIn(plausibleRange(), seconds)), 0);
}

/** The bytes for a value; undefined if the format cannot hold it. */
function encode(uuid: string, { format, scale }: Need, value: unknown) {
  try {
    const codec = format ? formatCodec({ format, scale }) : standardCharacteristic(uuid);
    return codec?.encode(value);
  } catch {
    return undefined;
  }
}

/** A number in the need's range, or as near to it as the format reaches. */
function encodeNumber(uuid: string, need: Need, seconds: number) {
  const { format, scale = 1 } = need;
  // A standard value is in the standard's unit, whatever the tag converts it to.
  const wanted = format ? rangeFor(need) : plausibleRange(standardCharacteristic(uuid)?.unit);
  // An integer format refuses fractions.
  const bytesOf = (value: number) =>
    encode(uuid, need, value) ?? encode(uuid, need, Math.round(value / scale) * scale);
  const range = narrowingRanges(wanted, scale).find(({ low, high }) => bytesOf(low) && bytesOf(high));
  return range && bytesOf(valueIn(range, seconds + (need.offset ?? 0)));
}

/** Sets a value at a path, making lists and objects on the way. What is there already stays. */
function plant(tree: Tree, [key, ...rest]: readonly string[], value: number) {
  if (key === undefined || key in Object.prototype) return;
  const [next] = rest;
  if (next === undefined) {
    tree[key] ??= value;
    return;
  }
  if (typeof tree[key] !== 'object') tree[key] = isIndex(next) ? [] : {};
  plant(tree[key] as Tree, rest, value);
}

/** A value with a number at every path that a tag names. With none named, it has two. */
function sampleTree(needs: readonly Need[], seconds: number): unknown {
  const named = needs.flatMap((need) => (need.fields ?? []).map((path) => ({ need, path })));
  const leaves =
    named.length > 0 ? named : needs.flatMap((need) => ['0', '1'].map((path) => ({ need, path })));
  const root: Tree = {};
  for (const [index, { need, path }] of leaves.entries()) {
    plant(root, ['value', ...keysOf(path)], valueIn(rangeFor(need, path), seconds, index));
  }
  // A list has no holes on the wire.
  return Array.isArray(root.value) ? Array.from(root.value, (item: unknown) => item ?? 0) : root.value;
}

function samplePart(uuid: string, need: Need, all: readonly Need[], seconds: number) {
  if (need.initial !== undefined) return encode(uuid, need, need.initial);
  switch (need.format) {
    case 'json':
    case 'numbers':
      return encode(uuid, need, sampleTree(all, seconds));
    case 'text':
      return encode(uuid, need, `Hello ${Math.floor(seconds)}`);
    case 'bool':
      return encode(uuid, need, Math.floor(seconds / BOOL_PERIOD) % 2 === 0);
    case 'hex':
      return undefined;
    default:
      return encodeNumber(uuid, need, seconds);
  }
}

/** How much a need says about the value. Where two name the same bytes, the one that says more decides. */
function weightOf({ initial, min, max, unit }: Need) {
  if (initial !== undefined) return 3;
  if (min !== undefined || max !== undefined) return 2;
  return unit ? 1 : 0;
}

/** A frame that every need can read, as it is so many seconds into the simulation. */
export function sampleFrame(uuid: string, needs: readonly Need[], seconds: number): Uint8Array {
  const measurement = needs.some(({ format }) => format) ? undefined : sampleMeasurement(uuid, seconds);
  if (measurement) return Uint8Array.from(measurement);
  const ordered = needs.toSorted((a, b) => weightOf(b) - weightOf(a));
  const parts = new Map<number, Uint8Array>();
  for (const need of ordered) {
    const { offset = 0 } = need;
    const bytes = parts.get(offset) ?? samplePart(uuid, need, ordered, seconds);
    if (bytes && offset + bytes.length <= MAX_VALUE_LENGTH) parts.set(offset, bytes);
  }
  if (parts.size === 0) parts.set(0, anyBytes(seconds));
  const ends = Array.from(parts, ([offset, bytes]) => offset + bytes.length);
  const hexEnds = needs.flatMap(({ format, offset = 0 }) =>
    format === 'hex' ? Math.min(offset + 1, MAX_VALUE_LENGTH) : [],
  );
  const frame = new Uint8Array(Math.max(...ends, ...hexEnds));
  for (const [offset, bytes] of parts) frame.set(bytes, offset);
  // Small integers side by side can happen to be digits, and would be refused as text.
  return parts.size > 1 && looksLikeAnotherNumber(viewOf(frame)) ? Uint8Array.of(...frame, NOT_TEXT) : frame;
}
