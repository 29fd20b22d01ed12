import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { bytes, view } from './rig.js';

/** Checks each frame against its value. Of a structured value, only the fields that are given. */
export function decodes(codec, frames) {
  for (const [hex, expected] of Object.entries(frames)) {
    const value = codec.decode(view(hex));
    const isRecord = expected?.constructor === Object;
    assert.deepEqual(value, isRecord ? { ...value, ...expected } : expected, `${hex} gave ${inspect(value)}`);
  }
}

export function encodes(codec, values) {
  for (const [hex, value] of Object.entries(values)) assert.deepEqual(codec.encode(value), bytes(hex), hex);
}

export function rejectsFrames(codec, ...frames) {
  for (const hex of frames) assert.throws(() => codec.decode(view(hex)), { code: 'malformed' }, hex);
}

export function rejectsValues(codec, ...values) {
  for (const value of values)
    assert.throws(() => codec.encode(value), { code: 'invalid-value' }, String(value));
}

/** The names of the flags that are set. */
export const flagsOf = (record) => Object.keys(record).filter((name) => record[name] === true);

const isSound = (value) =>
  value !== undefined &&
  !Number.isNaN(value) &&
  (typeof value !== 'object' || !value || Object.values(value).every(isSound));

/** On any bytes, a decoder gives `malformed` or a value with no hole in it, and looks at nothing beyond its view. */
export function survivesAnyBytes(decode) {
  const outcome = (view) => {
    try {
      return decode(view);
    } catch (error) {
      assert.equal(error.code, 'malformed');
      return 'malformed';
    }
  };
  const frames = fc.uint8Array({ maxLength: 40, size: 'max' });
  const holds = (frame) => {
    const value = outcome(new DataView(frame.slice().buffer));
    assert.ok(isSound(value));
    assert.deepEqual(outcome(new DataView(Uint8Array.of(7, ...frame, 7, 7).buffer, 1, frame.length)), value);
  };
  fc.assert(fc.property(frames, holds), { seed: 1, numRuns: 200 });
}
