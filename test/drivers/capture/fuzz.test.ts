import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { readCapture, ReplayDevice } from '../../../drivers/capture/index.js';
import { btsnoop, FORMATS, grillSession, NRF_LOG, Session } from '../../support/captures.js';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

const byte = fc.oneof(fc.constantFrom(0, 1, 2, 4, 0x7f, 0x80, 0xff), fc.nat(255));
const edit = fc.record({
  at: fc.nat(),
  removed: fc.nat(4),
  bytes: fc.array(byte, { maxLength: 4 }),
  inPlace: fc.boolean(),
});

function mutate(file, edits) {
  const mutated = [...file];
  for (const { at, removed, bytes, inPlace } of edits) {
    mutated.splice(at % mutated.length, inPlace ? bytes.length : removed, ...bytes);
  }
  return Uint8Array.from(mutated);
}

/** It gives a `BleError`, or recordings that are in proportion to the file, open again and can be played. */
async function check(file) {
  const recordings = await readCapture(file).catch((error) => {
    if (error.name !== 'BleError') throw error;
    return [];
  });
  for (const recording of recordings) {
    const json = JSON.stringify(recording);
    assert.ok(json.length < 1000 + 50 * file.length);
    assert.deepEqual((await readCapture(json))[0].events, recording.events);
    assert.deepEqual(new ReplayDevice(recording).recording, recording);
  }
}

describe('a damaged file', () => {
  const files = {
    ...Object.fromEntries(
      Object.entries(FORMATS).map(([name, write]) => [name, write(grillSession({ fragmentSize: 12 }))]),
    ),
    'nRF Connect': Buffer.from(NRF_LOG),
    recording: readFileSync('test/drivers/capture/recording-v1.json'),
  };
  for (const [name, file] of Object.entries(files)) {
    it(`gives a result or a BleError: ${name}`, () =>
      fc.assert(
        fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 6 }), (edits) =>
          check(mutate(file, edits)),
        ),
        RUNS,
      ));
  }

  it('gives a result or a BleError: any ATT packets in a sound container', () => {
    const opcode = fc.oneof(fc.nat(0x23), fc.constantFrom(0x52, 0xd2));
    const packets = fc.array(
      fc.tuple(
        opcode,
        fc.array(byte, { maxLength: 24, size: 'max' }),
        fc.array(byte, { maxLength: 24, size: 'max' }),
      ),
      { maxLength: 20 },
    );
    const property = fc.asyncProperty(packets, (exchanges) => {
      const link = new Session().connect(1).discover();
      for (const [code, request, response] of exchanges)
        link.send(code & ~1, request).receive(code | 1, response);
      return check(btsnoop(link.session));
    });
    return fc.assert(property, RUNS);
  });
});
