import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { CAPTURE_LIMITS, readCapture } from '../../../drivers/capture/index.js';
import {
  ADDRESS,
  btsnoop,
  eventsOf,
  FORMATS,
  fullUuid,
  grillSession,
  longCapture,
  NRF_LOG,
  pcap,
  pcapng,
  Session,
  u16,
} from '../../support/captures.js';

/** Every later release must open this file. Never change it: add another for a new version. */
const VERSION_1 = readFileSync('test/drivers/capture/recording-v1.json', 'utf8');

const event = (time, type, uuid, value) => ({
  time,
  type,
  service: fullUuid('ffb0'),
  uuid: fullUuid(uuid),
  value,
});

const GRILL_RECORDING = {
  version: 1,
  name: 'Grill BT5.0',
  services: [
    { uuid: fullUuid('1800'), characteristics: [{ uuid: fullUuid('2a00'), properties: ['read'] }] },
    {
      uuid: fullUuid('ffb0'),
      characteristics: [
        { uuid: fullUuid('ffb1'), properties: ['read', 'writeWithoutResponse', 'write'] },
        { uuid: fullUuid('ffb2'), properties: ['notify'] },
      ],
    },
  ],
  events: [
    event(0, 'read', 'ffb1', '07'),
    event(20, 'write', 'ffb1', 'a1b2'),
    event(6020, 'notify', 'ffb2', '550000d7ffffffffffffffffffff'),
    event(12_020, 'notify', 'ffb2', '550000dcffffffffffffffffffff'),
    event(18_020, 'notify', 'ffb2', '550000e1ffffffffffffffffffff'),
  ],
};

describe('the formats of a capture', () => {
  for (const [name, write] of Object.entries(FORMATS)) {
    it(`reads ${name}`, async () => {
      const [{ warnings, ...recording }, ...others] = await readCapture(
        write(grillSession({ fragmentSize: 9 })),
      );
      assert.deepEqual([recording, others], [GRILL_RECORDING, []]);
      if (name === 'pcap 187') assert.match(warnings.join(), /which way packets went/);
      else assert.equal(warnings, undefined);
    });

    it(`gives what there is of ${name} that is cut short, with a warning`, async () => {
      const session = grillSession();
      session.packets.pop();
      const [recording] = await readCapture(write(session).slice(0, -30));
      assert.deepEqual(recording.events, GRILL_RECORDING.events.slice(0, -1));
      assert.match(recording.warnings.join(), /cut short/);
    });
  }

  it('takes an ArrayBuffer, a part of one, and a Blob', async () => {
    const file = btsnoop(grillSession());
    const part = new DataView(Uint8Array.from([9, ...file, 9]).buffer, 1, file.length);
    for (const form of [file.buffer, part, new Blob([file])]) {
      assert.deepEqual(await readCapture(form), [GRILL_RECORDING]);
    }
    await assert.rejects(readCapture(undefined), { code: 'invalid-value' });
  });

  it('reads the log of nRF Connect, across midnight', async () => {
    assert.deepEqual(await readCapture(NRF_LOG), [GRILL_RECORDING]);
  });

  it('puts a logged write before an answer that came ahead of its acknowledgement', async () => {
    const uuid = fullUuid('ffe1');
    const [recording] = await readCapture(
      [
        'N/A (C4:7C:8D:6A:3B:19)',
        `V\t10:00:00.000\tWriting request to characteristic ${uuid}`,
        `I\t10:00:00.030\tIndication received from ${uuid}, value: 0 bytes`,
        `I\t10:00:00.040\tData written to ${uuid}, value: (0x) 01`,
        `I\t10:00:00.050\tNotification received from ${uuid}, value: (0x) 01-0`,
      ].join('\n'),
    );
    assert.deepEqual([recording.name, ...eventsOf(recording)], [undefined, 'write ffe1 01', 'notify ffe1 ']);
    assert.match(recording.warnings.join(), /from line 5.*does not list the service/);
  });

  it('leaves out a logged value that the end of the file has cut, and keeps a whole one', async () => {
    assert.deepEqual(await readCapture(NRF_LOG.trimEnd()), [GRILL_RECORDING]);
    for (const end of ['value:', 'value: (0x) 55-00']) {
      const [{ events, warnings }] = await readCapture(NRF_LOG.slice(0, NRF_LOG.lastIndexOf('value:')) + end);
      assert.deepEqual(events, GRILL_RECORDING.events.slice(0, -1));
      assert.match(warnings.join(), /cut short/);
    }
  });

  it('keeps apart the devices of two logs that were joined', async () => {
    const other = NRF_LOG.replace('Grill BT5.0 (C4', 'Lamp (D5');
    assert.deepEqual(await readCapture(NRF_LOG + other), [
      GRILL_RECORDING,
      { ...GRILL_RECORDING, name: 'Lamp' },
    ]);
  });

  it('gives a list of recordings with the busiest first', async () => {
    const quiet = { ...GRILL_RECORDING, events: GRILL_RECORDING.events.slice(0, 1) };
    assert.deepEqual(await readCapture(JSON.stringify([quiet, GRILL_RECORDING])), [GRILL_RECORDING, quiet]);
  });

  const utf16 = (text) => Buffer.from(text, 'utf16le');
  for (const [how, save] of Object.entries({
    'Windows line ends': (text) => text.replaceAll('\n', '\r\n'),
    'old Mac line ends': (text) => text.replaceAll('\n', '\r'),
    'a byte-order mark': (text) => `\ufeff${text}`,
    'UTF-16': (text) => utf16(`\ufeff${text}`),
    'UTF-16, big-endian': (text) => utf16(`\ufeff${text}`).swap16(),
    'UTF-16 with no mark': utf16,
    'UTF-16, big-endian with no mark': (text) => utf16(text).swap16(),
    'spaces for tabs, and no indents': (text) => text.replaceAll('\t', '    ').replace(/^ +/gm, ''),
    'blank lines and trailing spaces': (text) => `\n\n${text.replaceAll('\n', ' \n\n')}`,
  })) {
    it(`reads a log and a recording that were saved with ${how}`, async () => {
      assert.deepEqual(await readCapture(save(NRF_LOG)), [GRILL_RECORDING]);
      assert.deepEqual(await readCapture(save(VERSION_1)), [JSON.parse(VERSION_1)]);
    });
  }

  it('reads a log that was copied from a web page or a terminal', async () => {
    for (const text of [NRF_LOG.replaceAll(' ', '\u00a0'), NRF_LOG.replace(/^I.*/gm, '\x1b[32m$&\x1b[0m')]) {
      assert.deepEqual(await readCapture(text), [GRILL_RECORDING]);
    }
  });

  it('warns of a name that was saved in a code page', async () => {
    for (const text of [NRF_LOG, VERSION_1]) {
      const [{ warnings }] = await readCapture(Buffer.from(text.replace('Grill', 'Grillé'), 'latin1'));
      assert.match(warnings.join(), /Save the file as UTF-8/);
    }
  });
});

describe('a recording', () => {
  it('of version 1 opens unchanged, alone or in a list', async () => {
    assert.deepEqual(await readCapture(VERSION_1), [JSON.parse(VERSION_1)]);
    assert.equal((await readCapture(`[${VERSION_1},${VERSION_1}]`)).length, 2);
  });

  it('may have short UUIDs, capitals, and fields from a later release', async () => {
    const edited = VERSION_1.replaceAll(fullUuid('ffb0'), 'FFB0')
      .replace('a1b2', 'A1B2')
      .replace('{', '{"later":1,');
    assert.deepEqual(await readCapture(edited), [JSON.parse(VERSION_1)]);
  });

  it('that is cut short among its events gives the whole ones, with a warning', async () => {
    const [{ events, warnings }] = await readCapture(VERSION_1.slice(0, VERSION_1.indexOf('a1b2')));
    assert.deepEqual(events, JSON.parse(VERSION_1).events.slice(0, 4));
    assert.match(warnings.join(), /cut short/);
  });

  it('of a newer version says to update', async () => {
    await assert.rejects(readCapture('{"version":2}'), { code: 'unsupported', message: /version 2.*Update/ });
  });

  for (const [place, spoil] of Object.entries({
    version: (recording) => (recording.version = '1'),
    name: (recording) => (recording.name = 5),
    services: (recording) => delete recording.services,
    'services[1].uuid': (recording) => (recording.services[1].uuid = 'grill'),
    'services[1].characteristics[2].properties[0]': ({ services }) =>
      (services[1].characteristics[2].properties = ['x']),
    events: (recording) => (recording.events = {}),
    'events[1]': ({ events }) => (events[1].instance = 2),
    'events[1].instance': ({ events }) => (events[1].instance = -1),
    'events[2]': ({ events }) => (events[2] = null),
    'events[3].time': ({ events }) => (events[3].time = 999),
    'events[3].type': ({ events }) => (events[3].type = 'indicate'),
    'events[4].value': ({ events }) => (events[4].value = 'a1b'),
    'warnings[0]': (recording) => (recording.warnings = [1]),
  })) {
    it(`is refused with the place named, for ${place}`, async () => {
      const recording = JSON.parse(VERSION_1);
      spoil(recording);
      const error = await readCapture(JSON.stringify(recording)).catch((thrown) => thrown);
      assert.equal(error.code, 'malformed');
      assert.ok(error.message.includes(`: ${place} must be`), error.message);
    });
  }
});

describe('a file that cannot be used', () => {
  const idle = new Session().advertise(ADDRESS, 'Grill BT5.0').connect(0x40, ADDRESS).discover().disconnect();
  for (const [what, file, code, message] of [
    ['an empty file', '', 'malformed', /empty/],
    ['a web page', '<!doctype html><title>Not found</title>', 'malformed', /not a Bluetooth capture\. Use/],
    ['zeros', new Uint8Array(100), 'malformed', /not a Bluetooth capture/],
    ['a bug report', 'PK\x03\x04…', 'malformed', /zip file.*btsnoop_hci\.log/],
    ['gzip', Uint8Array.of(0x1f, 0x8b, 8), 'malformed', /gzip/],
    ['an iOS log', '[07:02:17.2120] Normal: Connected.', 'malformed', /iOS.*PacketLogger/],
    ['half a recording', VERSION_1.slice(0, 500), 'malformed', /not valid JSON/],
    ['Ethernet in pcap', pcap(idle, 1), 'unsupported', /link type 1,/],
    ['Ethernet in pcapng', pcapng(idle, 1), 'unsupported', /link type 1,/],
    ['a serial btsnoop', btsnoop(idle, 1003), 'unsupported', /link type 1003/],
    [
      'no connection',
      btsnoop(new Session().advertise(ADDRESS, 'A')),
      'not-found',
      /no connection.*Start capturing/,
    ],
    ['no traffic', btsnoop(idle), 'not-found', /no connection/],
    ['half a header', btsnoop(idle).slice(0, 10), 'not-found', /cut short/],
  ]) {
    it(`says what to do about ${what}`, () =>
      assert.rejects(readCapture(file), { name: 'BleError', code, message }));
  }

  it('is refused for its size before it is read', async () => {
    const file = { size: CAPTURE_LIMITS.bytes + 1, arrayBuffer: () => assert.fail('It was read.') };
    await assert.rejects(readCapture(file), {
      code: 'invalid-value',
      message: /1,001 MB.*limit is 1,000 MB/,
    });
  });

  it('is refused for too many attributes or devices', async () => {
    const wide = new Session().connect(1);
    for (let handle = 1; handle <= CAPTURE_LIMITS.attributes + 1; handle++) wide.notify(handle, '00');
    await assert.rejects(readCapture(btsnoop(wide.session)), /more than 2,000 attributes/);
    const crowd = new Session();
    for (let count = 0; count <= CAPTURE_LIMITS.devices; count++)
      crowd.connect(1).receive(0x1b, u16(3)).disconnect();
    await assert.rejects(readCapture(btsnoop(crowd)), /more than 5,000 devices/);
  });
});

describe('a long file', () => {
  const { file, count } = longCapture(2_000_000);

  it('is read whole, with progress, while other tasks run', async () => {
    const fractions = [];
    let hasOtherTaskRun = false;
    const channel = new MessageChannel();
    channel.port1.onmessage = () => {
      hasOtherTaskRun = true;
      channel.port1.close();
    };
    channel.port2.postMessage(0);
    const [{ events }] = await readCapture(file, { onProgress: (fraction) => fractions.push(fraction) });
    assert.deepEqual([events.length, events.at(-1).time, hasOtherTaskRun], [count, (count - 1) * 20, true]);
    assert.deepEqual(
      fractions.map((fraction) => fraction.toFixed(1)),
      ['0.2', '0.5', '0.7', '1.0', '1.0'],
    );
  });

  it('can be given up', async () => {
    const controller = new AbortController();
    const reading = readCapture(file, { signal: controller.signal, onProgress: () => controller.abort() });
    await assert.rejects(reading, { name: 'AbortError' });
  });
});
