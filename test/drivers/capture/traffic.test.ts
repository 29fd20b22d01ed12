import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readCapture } from '../../../drivers/capture/index.js';
import {
  ADDRESS,
  btsnoop,
  eventsOf,
  FORMATS,
  fromHex,
  fullUuid,
  GRILL,
  l2cap,
  NRF_LOG,
  pcapng,
  Session,
  sniffed,
  u16,
  uuidBytes,
} from '../../support/captures.js';

const OTHER = 'e2:11:5f:90:aa:47';
const UNKNOWN_SERVICE = '00000000-0000-4000-8000-000000000000';

const read = (session, options?) => readCapture(btsnoop(session), options);
const discovered = (options?) => new Session().connect(0x40, ADDRESS, options).discover();
const eventsIn = async ({ session }, options?) => eventsOf((await read(session, options))[0]);
const tableOf = ({ services }) =>
  services.map(({ uuid, characteristics }) =>
    [uuid, ...characteristics.map((each) => each.uuid)].map((each) => each.slice(4, 8)).join(' '),
  );

describe('what real captures do', () => {
  describe('discovery is missing', () => {
    const { session } = new Session()
      .connect(0x40, ADDRESS)
      .write(0x19, '0100')
      .notify(0x18, 'aa')
      .writeCommand(0x20, 'bb');

    it('keeps the events under made-up UUIDs, and says how to do better', async () => {
      const [recording] = await read(session);
      assert.deepEqual(recording.services, [
        {
          uuid: UNKNOWN_SERVICE,
          characteristics: [
            { uuid: '00000018-0000-4000-8000-000000000000', properties: ['notify'] },
            { uuid: '00000020-0000-4000-8000-000000000000', properties: ['writeWithoutResponse'] },
          ],
        },
      ]);
      assert.deepEqual(eventsOf(recording), ['notify 0018 aa', 'write 0020 bb']);
      assert.match(recording.warnings.join(), /handles 0x0018, 0x0020.*uuids.*forget the device/);
    });

    it('takes the UUIDs from the user', async () => {
      const [recording] = await read(session, { uuids: { '0x0018': '2ACD', 32: '1826/2ad9' } });
      assert.deepEqual([tableOf(recording), recording.warnings], [['0000 2acd', '1826 2ad9'], undefined]);
    });

    it('prefers discovery to what the user says', async () => {
      assert.deepEqual(await eventsIn(discovered().notify(0x14, '01'), { uuids: { '0x14': 'aaaa' } }), [
        'notify ffb2 01',
      ]);
    });

    it('refuses a map that could be misread', async () => {
      for (const uuids of [{ '0018': '2acd' }, { '0x10000': '2acd' }, { '0x18': 'nonsense' }]) {
        await assert.rejects(read(session, { uuids }), { code: 'invalid-value' });
      }
    });
  });

  it('merges discovery and data across the connections to one address', async () => {
    const session = new Session();
    session.connect(1, ADDRESS).notify(0x14, '01').disconnect();
    session.connect(2, ADDRESS, { subevent: 0x0a }).discover().disconnect();
    session
      .connect(3, ADDRESS, { subevent: 0x29 })
      .discoverServices(GRILL)
      .notify(0x14, '02')
      .write(0x2d, '03');
    const [recording, ...others] = await read(session);
    assert.deepEqual(
      [eventsOf(recording), others],
      [['notify ffb2 01', 'notify ffb2 02', 'write 002d 03'], []],
    );
    assert.deepEqual(tableOf(recording), ['1800 2a00', 'ffb0 ffb1 ffb2 002d']);
  });

  it('begins a connection that has no event, and names it by a read if there is one', async () => {
    const link = new Session().connect(2).discover().notify(0x14, '01');
    assert.equal('name' in (await read(link.session))[0], false);
    link.read(3, '4f76656e00');
    assert.equal((await read(link.session))[0].name, 'Oven');
  });

  it('does not take a handle for a device, on one adapter or on two', async () => {
    const session = new Session().advertise(ADDRESS, 'First').advertise(OTHER, 'Second', { extended: true });
    session.connect(0x40, ADDRESS).discover().notify(0x14, '01').disconnect();
    const second = session.connect(0x40, OTHER).notify(0x14, '02');
    session.adapter = 1;
    session.connect(0x40, ADDRESS).notify(0x14, '03').notify(0x14, '04');
    session.adapter = 0;
    second.notify(0x14, '05');
    const recordings = await readCapture(btsnoop(session, 2001));
    assert.deepEqual(
      recordings.map((recording) => [recording.name, ...eventsOf(recording)]),
      [
        ['First', 'notify ffb2 01', 'notify ffb2 03', 'notify ffb2 04'],
        ['Second', 'notify 0014 02', 'notify 0014 05'],
      ],
    );
  });

  it('leaves out empty connections, and puts the busiest first', async () => {
    const session = new Session();
    session.connect(1, '01:02:03:04:05:06').disconnect(0x3e);
    session.connect(2, OTHER).notify(9, '01');
    const link = session.connect(3, ADDRESS).notify(9, '02');
    session.connect(3, OTHER, { status: 0x3e });
    link.notify(9, '03');
    session.connect(4, '01:02:03:04:05:07').discover();
    assert.deepEqual((await read(session)).map(eventsOf), [
      ['notify 0009 02', 'notify 0009 03'],
      ['notify 0009 01'],
    ]);
  });

  it('passes over vendor packets, even those that look like ATT', async () => {
    const { session } = discovered().notify(0x14, '01');
    session
      .data(0x0edc, 2, true, l2cap(4, [0x1b, 9, 0, 1]))
      .data(0x0123, 2, true, fromHex('0100 0400 1b0900ff'));
    assert.deepEqual((await read(session)).map(eventsOf), [['notify ffb2 01']]);
  });

  it('leaves out the traffic in which the host is the server', async () => {
    const link = discovered().send(0x0a, u16(0x12));
    link.receive(0x0a, u16(3)).send(0x0b, 0xee).receive(0x12, u16(0x12), 0xee).send(0x01, 0x0a, u16(3), 2);
    link.send(0x1b, u16(0x14), 0xee).receive(0x52, u16(0x12), 0xee);
    link.receive(0x10, u16(1), u16(0xffff), u16(0x2800)).send(0x11, 6, u16(0x10), u16(0x20), u16(0x1805));
    const [recording] = await read(link.receive(0x0b, 0x07).session);
    assert.deepEqual(
      [eventsOf(recording), tableOf(recording)],
      [['read ffb1 07'], ['1800 2a00', 'ffb0 ffb1 ffb2']],
    );
  });

  it('bears with devices that break the rules', async () => {
    const link = discovered().list(0x16, 'ffb2').list(0x17, 'abcd').writeCommand(0x15, '0100');
    link
      .notify(0x16, '01')
      .notify(0x15, '02')
      .refusedWrite(0x12, 'ee')
      .refusedWrite(0x17, 'ee')
      .write(0x17, 'ee');
    assert.deepEqual(await eventsIn(link.write(0x12, '03')), [
      'notify ffb2 01',
      'notify ffb2 02',
      'write ffb1 03',
    ]);
  });

  it('lists each attribute once, however often it is discovered', async () => {
    const link = discovered();
    for (let count = 0; count < 458; count++) link.discover();
    const [recording] = await read(link.notify(0x14, '01').session);
    assert.deepEqual([tableOf(recording), recording.warnings], [['1800 2a00', 'ffb0 ffb1 ffb2'], undefined]);
  });

  it('tells plain values from declarations, and value handles from descriptors', async () => {
    const link = discovered().list(0x13, '2803').list(0x14, 'ffb2').notify(0x14, '01');
    // Five bytes, which is also the size of a declaration.
    link.send(0x08, u16(1), u16(0xffff), u16(0x2a00)).receive(0x09, 7, u16(3), fromHex('53746f7665'));
    const [recording] = await read(link.session);
    assert.deepEqual(eventsOf(recording), ['notify ffb2 01', 'read 2a00 53746f7665']);
    assert.deepEqual([recording.name, ...tableOf(recording)], ['Stove', '1800 2a00', 'ffb0 ffb1 ffb2']);
  });

  it('trusts the order of records over their times', async () => {
    const link = discovered();
    link.session.time = Date.UTC(1833, 0);
    for (const gap of [0, 100, -5000, 200, 6 * 86_400_000, 300_000]) link.wait(gap).notify(0x14, '01');
    const [{ events, warnings }] = await read(link.session);
    assert.deepEqual(
      events.map(({ time }) => time),
      [0, 100, 100, 300, 1300, 301_300],
    );
    assert.match(warnings.join(), /clock ran backwards/);
  });

  it('joins fragments of any size, for each connection and direction', async () => {
    const value = 'a5'.repeat(60);
    for (const fragmentSize of [1, 2, 3, 5, 27]) {
      assert.deepEqual(await eventsIn(discovered({ fragmentSize }).notify(0x14, value)), [
        `notify ffb2 ${value}`,
      ]);
    }
    const link = discovered();
    const notification = l2cap(4, [0x1b, 0x14, 0, 1, 2]);
    link.session.data(0x40, 2, true, notification.slice(0, 6)).connect(0x41).notify(9, '03');
    link.writeCommand(0x12, '04').session.data(0x40, 1, true, notification.slice(6));
    assert.deepEqual(await eventsIn(link), ['write ffb1 04', 'notify ffb2 0102']);
  });

  it('drops a sniffer’s retransmissions and bad packets, and keeps a value that was sent twice', async () => {
    const write = (value) => l2cap(4, [0x52, 9, 0, value]);
    const packets = [
      sniffed(0, write(1)),
      sniffed(30, write(1)),
      sniffed(60, write(1), { header: 0x0a }),
      sniffed(90, write(0xee), { flags: 0 }),
      sniffed(500, write(1), { header: 0x0a }),
      sniffed(510, write(2), { header: 0x0a, coded: true }),
      sniffed(520, [], { header: 1 }),
      sniffed(530, write(3), { header: 0x0a }),
      sniffed(1030, write(3), { header: 0x0a }),
      sniffed(1100, write(0xee), { flags: 0b0101 }),
    ];
    const [{ events, warnings }] = await readCapture(pcapng({ packets }, 272));
    assert.deepEqual(
      events.map(({ time, value }) => `${time} ${value}`),
      ['0 01', '60 01', '500 01', '510 02', '530 03'],
    );
    assert.match(warnings.join(), /could not decrypt/);
  });

  // Devices that answer rather than stream are in replay.test.ts.
});

describe('the rest of ATT', () => {
  it('reads indications, and several notifications in one packet', async () => {
    const link = discovered()
      .indicate(0x14, '01')
      .receive(0x23, fromHex('1400 0200 0203 1400 0000 1400 0100 04'));
    assert.deepEqual(
      await eventsIn(link),
      ['01', '0203', '', '04'].map((value) => `notify ffb2 ${value}`),
    );
  });

  it('joins long reads and long writes, unless they are cancelled or refused', async () => {
    const link = discovered().read(0x12, '0102').send(0x0c, u16(0x12), u16(2)).receive(0x0d, 3);
    const prepare = (offset, ...part) => link.send(0x16, u16(0x12), u16(offset), part).receive(0x17);
    prepare(0, 0xee).send(0x18, 0).receive(0x19);
    prepare(0, 0xee).send(0x18, 1).receive(0x01, 0x18, u16(0x12), 0x0d);
    prepare(0, 4, 5);
    prepare(2, 6).send(0x18, 1).receive(0x19);
    link.send(0xd2, u16(0x12), 7, Array(12).fill(0xee));
    link.send(0x20, u16(0x12), u16(0x12)).receive(0x21, fromHex('0100 08 0100 09'));
    assert.deepEqual(await eventsIn(link), [
      'read ffb1 010203',
      'write ffb1 040506',
      'write ffb1 07',
      'read ffb1 08',
      'read ffb1 09',
    ]);
  });

  it('follows a search for one service, with long UUIDs', async () => {
    const [service, uuid] = ['6e400001', '6e400003'].map((start) => `${start}-b5a3-f393-e0a9-e50e24dcca9e`);
    const link = new Session().connect(1).send(0x06, u16(1), u16(0xffff), u16(0x2800), uuidBytes(service));
    link.receive(0x07, u16(8), u16(12)).send(0x08, u16(8), u16(12), u16(0x2803));
    link.receive(0x09, 21, u16(9), 0x10, u16(10), uuidBytes(uuid)).notify(10, '01');
    assert.deepEqual((await read(link.session))[0].events, [
      { time: 0, type: 'notify', service, uuid, value: '01' },
    ]);
  });

  it('follows the channels of Enhanced ATT', async () => {
    const link = discovered().packet(false, 5, fromHex('17 01 0a00 2700 4000 4000 0100 4100'));
    link.packet(true, 5, fromHex('18 01 0a00 4000 4000 0100 0000 5500'));
    link.packet(true, 0x41, fromHex('0500 1b 1400 01')).packet(true, 0x41, [2]);
    link.packet(false, 0x55, fromHex('0300 0a 1200')).read(3, '41').packet(true, 0x41, fromHex('0200 0b 07'));
    assert.deepEqual(await eventsIn(link), ['notify ffb2 0102', 'read 2a00 41', 'read ffb1 07']);
  });

  it('tells apart characteristics that share a UUID', async () => {
    const twins = [0x12, 0x14].map((handle) => ({ uuid: 'ffb2', handle, properties: 0x10 }));
    const link = new Session().connect(1).discover([{ ...GRILL[1], characteristics: twins }]);
    const [{ events }] = await read(link.notify(0x14, '01').notify(0x12, '02').session);
    assert.deepEqual(
      events.map(({ instance }) => instance),
      [1, undefined],
    );
  });

  it('warns of packets that the log kept only the start of, and of a table that changed', async () => {
    const link = discovered();
    link.session.data(0x40, 2, true, l2cap(4, [0x1b, 0x14, 0, 1, 2, 3]).slice(0, 8));
    link
      .notify(0x14, '04')
      .discover([{ ...GRILL[1], characteristics: [{ uuid: 'ffb9', handle: 0x12, properties: 2 }] }]);
    const [recording] = await read(link.session);
    assert.deepEqual(eventsOf(recording), ['notify ffb2 04']);
    assert.match(recording.warnings.join(), /incomplete.*not Filtered.*table changed/);
  });
});

describe('privacy', () => {
  const KEY = '8f3a51c7e9d2046b7a1c5e93f0b8d426';
  const forms = (address) => [address, address.replaceAll(':', ''), address.split(':').reverse().join('')];
  const SECRETS = [
    ...forms(ADDRESS),
    ...forms(OTHER),
    KEY,
    'neighbour',
    Buffer.from('Neighbour').toString('hex'),
    '2024',
    '171456',
  ];

  function assertPrivate(output) {
    const text = (
      output instanceof Error ? `${output.message} ${output.cause}` : JSON.stringify(output)
    ).toLowerCase();
    assert.deepEqual(
      SECRETS.filter((secret) => text.includes(secret)),
      [],
    );
  }

  function crowdedSession() {
    const session = new Session().advertise(OTHER, 'Neighbour').advertise(ADDRESS, 'Grill C4:7C:8D:6A:3B:19');
    const link = session
      .connect(0x40, ADDRESS)
      .discover()
      .packet(true, 6, [0x06, ...fromHex(KEY)]);
    session.command(0x2019, [...u16(0x40), ...Array(10).fill(0), ...fromHex(KEY)]);
    link.notify(0x14, '01').notify(0x30, '02');
    return session;
  }

  for (const [name, write] of Object.entries(FORMATS)) {
    it(`keeps addresses, keys, dates and neighbours out of whatever any part of ${name} gives`, async () => {
      const file = write(crowdedSession());
      assert.match((await readCapture(file))[0].name, /^Grill/);
      for (let end = file.length; end > 0; end -= 23)
        assertPrivate(await readCapture(file.slice(0, end)).catch((error) => error));
    });
  }

  it('keeps another connected device out of a recording', async () => {
    const session = crowdedSession();
    session.connect(0x41, OTHER).notify(0x14, KEY);
    const [grill, neighbour] = await read(session);
    assertPrivate(grill);
    assert.equal(neighbour.name, 'Neighbour');
  });

  it('quotes nothing of a text file', async () => {
    assertPrivate(await readCapture(NRF_LOG));
    const spoilt = { version: 1, services: [{ uuid: ADDRESS, characteristics: [] }], events: [] };
    for (const text of [
      `{"name": Neighbour}`,
      JSON.stringify(spoilt),
      `Neighbour (${OTHER})`,
      `{"version":"${KEY}"}`,
    ]) {
      const error = await readCapture(text).catch((thrown) => thrown);
      assert.equal(error.code, 'malformed');
      assertPrivate(error);
    }
  });

  it('keeps a value in which the device sends its own address, and warns of it', async () => {
    const [recording] = await read(discovered().notify(0x14, '00193b6a8d7cc4').session);
    assert.deepEqual(
      [recording.events[0].uuid, recording.events[0].value],
      [fullUuid('ffb2'), '00193b6a8d7cc4'],
    );
    assert.match(recording.warnings.join(), /own address/);
  });
});
