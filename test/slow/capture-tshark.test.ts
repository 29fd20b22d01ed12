// Wireshark is the independent check, both of the reader and of the captures that the tests write.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import fc from 'fast-check';
import { readCapture } from '../../drivers/capture/index.js';
import { tempFolder } from '../support/bridge.js';
import { ADDRESS, btsnoop, eventsOf, FORMATS, Session } from '../support/captures.js';
import { needTshark } from '../support/tshark.js';

const TYPES = { '0x0b': 'read', '0x12': 'write', '0x52': 'write', '0x1b': 'notify', '0x1d': 'notify' };
const OPERATIONS = ['notify', 'indicate', 'read', 'write', 'writeCommand'];

function busySession() {
  const step = fc.record({
    operation: fc.constantFrom(...OPERATIONS),
    value: fc.uint8Array({ minLength: 1, maxLength: 200, size: 'max' }),
    gap: fc.nat(500),
  });
  const link = new Session()
    .advertise(ADDRESS, 'Grill BT5.0')
    .connect(0x40, ADDRESS, { fragmentSize: 27 })
    .discover();
  for (const { operation, value, gap } of fc.sample(step, { seed: 1, numRuns: 300 })) {
    const handle = operation === 'notify' || operation === 'indicate' ? 0x14 : 0x12;
    link.wait(gap)[operation](handle, Buffer.from(value).toString('hex'));
  }
  return link.disconnect();
}

const run = (program, args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });

/** Each value that tshark finds, with the UUID that it worked out from discovery. */
function tsharkEvents(path) {
  const fields = ['frame.time_epoch', 'btatt.opcode', 'btatt.uuid16', 'btatt.value'].flatMap((field) => [
    '-e',
    field,
  ]);
  const filter = `btatt.opcode in {${Object.keys(TYPES).join(',')}}`;
  const rows = run('tshark', ['-n', '-r', path, '-Y', filter, '-T', 'fields', ...fields])
    .trim()
    .split('\n');
  return rows.map((row) => {
    const [seconds, opcode, uuid, value] = row.split('\t');
    return { time: Number(seconds) * 1000, text: `${TYPES[opcode]} ${uuid.slice(2)} ${value}` };
  });
}

async function assertAgreement(path) {
  const expected = tsharkEvents(path);
  const [recording] = await readCapture(readFileSync(path));
  assert.equal(expected.length, 300);
  assert.deepEqual(
    eventsOf(recording),
    expected.map(({ text }) => text),
  );
  assert.deepEqual(
    recording.events.map(({ time }) => time),
    expected.map(({ time }) => Math.round(time - expected[0].time)),
  );
}

describe('readCapture beside tshark', () => {
  before(needTshark);
  const session = busySession();

  function saved(t, bytes) {
    const path = join(tempFolder(t), 'capture');
    writeFileSync(path, bytes);
    return path;
  }

  for (const [name, write] of Object.entries(FORMATS)) {
    it(`finds the same values, UUIDs and times in ${name}`, (t) => assertAgreement(saved(t, write(session))));
  }

  for (const [format, linkType] of [
    ['pcap', 1002],
    ['nsecpcap', 1002],
    ['pcapng', 1002],
    ['pcapng', 2001],
  ]) {
    it(`reads the ${format} that editcap makes of btsnoop ${linkType}`, async (t) => {
      const path = saved(t, btsnoop(session, linkType));
      run('editcap', ['-F', format, path, `${path}.converted`]);
      await assertAgreement(`${path}.converted`);
    });
  }
});
