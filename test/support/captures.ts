// Writes captures for the tests: a session as HCI packets, and each container around those. It runs in a browser too.

export const fromHex = (hex) => (hex.match(/[\da-f]{2}/gi) ?? []).map((pair) => parseInt(pair, 16));
const ascii = (text) => [...new TextEncoder().encode(text)];

/** A whole number in `size` bytes. */
function integer(value, size, littleEndian = true) {
  const bytes = Array.from({ length: size }, (_, at) => Number((BigInt(value) >> BigInt(8 * at)) & 0xffn));
  return littleEndian ? bytes : bytes.reverse();
}
export const u16 = (value) => [value & 0xff, value >> 8];
export const uuidBytes = (uuid) => fromHex(uuid).reverse();
export const fullUuid = (short) => `0000${short}-0000-1000-8000-00805f9b34fb`;

export const ADDRESS = 'c4:7c:8d:6a:3b:19';
const START = Date.UTC(2024, 4, 1, 12);

/** A grill's table. Each characteristic has a declaration, then its value at `handle`, then its descriptors. */
export const GRILL = [
  { uuid: '1800', start: 1, end: 3, characteristics: [{ uuid: '2a00', handle: 3, properties: 0x02 }] },
  {
    uuid: 'ffb0',
    start: 0x10,
    end: 0xffff,
    characteristics: [
      { uuid: 'ffb1', handle: 0x12, properties: 0x0e },
      { uuid: 'ffb2', handle: 0x14, properties: 0x10, descriptors: ['2902'] },
    ],
  },
];

/** A frame of the grill with one probe plugged in. */
export const grillFrame = (celsius) =>
  `5500${Math.round(celsius * 10)
    .toString(16)
    .padStart(4, '0')}${'ffff'.repeat(5)}`;

export const l2cap = (channel, payload) => [...u16(payload.length), ...u16(channel), ...payload];

/** What a host and its controller say to each other. Each packet is `{ type, received, time, bytes, adapter }`. */
export class Session {
  packets = [];
  time = START;
  adapter = 0;

  add(type, received, bytes) {
    this.packets.push({ type, received, time: this.time, bytes, adapter: this.adapter });
    return this;
  }

  wait(ms) {
    this.time += ms;
    return this;
  }

  command = (opcode, parameters) => this.add(1, false, [...u16(opcode), parameters.length, ...parameters]);
  event = (code, parameters) => this.add(4, true, [code, parameters.length, ...parameters]);
  data = (handle, boundary, received, bytes) =>
    this.add(2, received, [...u16(handle | (boundary << 12)), ...u16(bytes.length), ...bytes]);

  advertise(address, name, { extended = false } = {}) {
    const data = [2, 1, 6, ascii(name).length + 1, 9, ...ascii(name)];
    const from = fromHex(address).reverse();
    if (!extended) return this.event(0x3e, [0x02, 1, 0, 0, ...from, data.length, ...data, 0xc4]);
    const between = fromHex('01 00 ff 7f c4 0000 00 000000000000');
    return this.event(0x3e, [0x0d, 1, 0x13, 0, 0, ...from, ...between, data.length, ...data]);
  }

  /** With no address, there is no event: the capture began later. */
  connect(handle, address?, { subevent = 0x01, status = 0, fragmentSize = 251 } = {}) {
    if (address) {
      const privateAddresses = subevent === 0x01 ? [] : Array(12).fill(0);
      const rest = [...privateAddresses, ...fromHex('1800 0000 f401 00')];
      this.event(0x3e, [subevent, status, ...u16(handle), 0, 0, ...fromHex(address).reverse(), ...rest]);
    }
    return new Link(this, handle, fragmentSize);
  }
}

class Link {
  constructor(
    readonly session,
    readonly handle,
    readonly fragmentSize,
  ) {}

  /** As on Android, a packet that is sent starts with flag 0, and one that is received with flag 2. */
  packet(received, channel, payload) {
    const whole = l2cap(channel, payload);
    for (let at = 0; at < whole.length; at += this.fragmentSize) {
      const startFlag = received ? 2 : 0;
      this.session.data(this.handle, at ? 1 : startFlag, received, whole.slice(at, at + this.fragmentSize));
    }
    return this;
  }

  send = (...bytes) => this.packet(false, 4, bytes.flat());
  receive = (...bytes) => this.packet(true, 4, bytes.flat());
  notify = (handle, hex) => this.receive(0x1b, u16(handle), fromHex(hex));
  indicate = (handle, hex) => this.receive(0x1d, u16(handle), fromHex(hex)).send(0x1e);
  read = (handle, hex) => this.send(0x0a, u16(handle)).receive(0x0b, fromHex(hex));
  write = (handle, hex) => this.send(0x12, u16(handle), fromHex(hex)).receive(0x13);
  writeCommand = (handle, hex) => this.send(0x52, u16(handle), fromHex(hex));
  refusedWrite = (handle, hex) =>
    this.send(0x12, u16(handle), fromHex(hex)).receive(0x01, 0x12, u16(handle), 3);
  disconnect = (reason = 0x13) => this.session.event(0x05, [0, ...u16(this.handle), reason]);

  wait(ms) {
    this.session.wait(ms);
    return this;
  }

  discoverServices(table) {
    for (const { uuid, start, end } of table) {
      const entry = [...u16(start), ...u16(end), ...uuidBytes(uuid)];
      this.send(0x10, u16(start), u16(0xffff), u16(0x2800)).receive(0x11, entry.length, entry);
    }
    return this;
  }

  discover(table = GRILL) {
    this.discoverServices(table);
    for (const { uuid, handle, properties, descriptors = [] } of table.flatMap(
      (each) => each.characteristics,
    )) {
      const entry = [...u16(handle - 1), properties, ...u16(handle), ...uuidBytes(uuid)];
      this.send(0x08, u16(handle - 1), u16(0xffff), u16(0x2803)).receive(0x09, entry.length, entry);
      for (const [index, descriptor] of descriptors.entries()) this.list(handle + 1 + index, descriptor);
    }
    return this;
  }

  /** Find Information, for one handle. */
  list(handle, uuid) {
    const format = uuid.length === 4 ? 1 : 2;
    return this.send(0x04, u16(handle), u16(handle)).receive(0x05, format, u16(handle), uuidBytes(uuid));
  }
}

/** A phone finds a grill, reads it, writes to it and hears three temperatures. */
export function grillSession(options = {}) {
  const session = new Session().advertise(ADDRESS, 'Grill BT5.0');
  const link = session.connect(0x40, ADDRESS, options).discover();
  link.read(0x12, '07').wait(20).write(0x15, '0100').write(0x12, 'a1b2');
  for (const celsius of [21.5, 22, 22.5]) link.wait(6000).notify(0x14, grillFrame(celsius));
  return link.disconnect();
}

const join = (pieces) => Uint8Array.from(pieces.flat());
const microseconds = (time) =>
  BigInt(Math.floor(time)) * 1000n + BigInt(Math.round((time - Math.floor(time)) * 1000));

function monitorOpcode({ type, received }) {
  if (type === 2) return received ? 5 : 4;
  return type === 1 ? 2 : 3;
}

export function btsnoop({ packets }, linkType = 1002) {
  const u32 = (value) => integer(value, 4, false);
  const records = packets.map((packet) => {
    const { type, received, time, adapter } = packet;
    const bytes = linkType === 1002 ? [type, ...packet.bytes] : packet.bytes;
    const flags =
      linkType === 2001 ? (adapter << 16) | monitorOpcode(packet) : +received | (type === 2 ? 0 : 2);
    const stamp = integer(microseconds(time) + 0x00dcddb30f2f8000n, 8, false);
    return [...u32(bytes.length), ...u32(bytes.length), ...u32(flags), ...u32(0), ...stamp, ...bytes];
  });
  return join([ascii('btsnoop\0'), u32(1), u32(linkType), ...records]);
}

function framed(packet, linkType) {
  const { type, received, bytes, adapter } = packet;
  if (linkType === 201) return [0, 0, 0, +received, type, ...bytes];
  if (linkType === 254) return [0, adapter, 0, monitorOpcode(packet), ...bytes];
  return linkType === 187 ? [type, ...bytes] : bytes;
}

export function pcap({ packets }, linkType = 201, { littleEndian = true, nanoseconds = false } = {}) {
  const u32 = (value) => integer(value, 4, littleEndian);
  const version = [...integer(2, 2, littleEndian), ...integer(4, 2, littleEndian)];
  const header = [
    u32(nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4),
    version,
    u32(0),
    u32(0),
    u32(0xffff),
    u32(linkType),
  ];
  const records = packets.map((packet) => {
    const bytes = framed(packet, linkType);
    const time = microseconds(packet.time);
    const fraction = (time % 1_000_000n) * (nanoseconds ? 1000n : 1n);
    return [
      ...u32(time / 1_000_000n),
      ...u32(fraction),
      ...u32(bytes.length),
      ...u32(bytes.length),
      ...bytes,
    ];
  });
  return join([...header, ...records]);
}

export function pcapng({ packets }, linkType = 201, { littleEndian = true, nanoseconds = false } = {}) {
  const [short, long] = [2, 4].map((size) => (value) => integer(value, size, littleEndian));
  function block(type, ...parts) {
    const body = parts.flat();
    while (body.length % 4) body.push(0);
    return [...long(type), ...long(body.length + 12), ...body, ...long(body.length + 12)];
  }
  const timeUnit = nanoseconds ? [...short(9), ...short(1), 9, 0, 0, 0, ...long(0)] : [];
  const records = packets.map((packet) => {
    const bytes = framed(packet, linkType);
    const time = microseconds(packet.time) * (nanoseconds ? 1000n : 1n);
    return block(6, long(0), long(time >> 32n), long(time), long(bytes.length), long(bytes.length), bytes);
  });
  return join([
    block(0x0a0d0d0a, long(0x1a2b3c4d), short(1), short(0), Array(8).fill(0xff)),
    block(1, short(linkType), short(0), long(0xffff), timeUnit),
    ...records,
    block(5, long(0), long(0), long(0)),
  ]);
}

/** It opens with a note from six days before, as a real one did. */
export function packetLogger({ packets }, { littleEndian = true } = {}) {
  const u32 = (value) => integer(value, 4, littleEndian);
  function entry(time, type, bytes) {
    const stamp = [...u32(microseconds(time) / 1_000_000n), ...u32(microseconds(time) % 1_000_000n)];
    return [...u32(bytes.length + 9), ...stamp, type, ...bytes];
  }
  const records = packets.map((packet) => entry(packet.time, monitorOpcode(packet) - 2, packet.bytes));
  return join([entry(START - 6 * 86_400_000, 0xfc, ascii('Product: a laptop')), ...records]);
}

const ACCESS_ADDRESS = 0x50654b1d;

/** One packet as an nRF sniffer reports it. Its CRC is not worked out, since the sniffer's flag says if it is good. */
export function sniffed(time, payload, options = {}) {
  const { received = false, header = 2, accessAddress = ACCESS_ADDRESS, flags = 1, coded = false } = options;
  const air = [
    ...integer(accessAddress, 4),
    ...(coded ? [0] : []),
    header,
    payload.length,
    ...payload,
    0,
    0,
    0,
  ];
  const allFlags = flags | (received ? 0 : 2) | (coded ? 0x20 : 0);
  const packetType = accessAddress === ACCESS_ADDRESS ? 6 : 2;
  const bytes = [
    0,
    ...u16(air.length + 10),
    3,
    0,
    0,
    packetType,
    10,
    allFlags,
    9,
    50,
    0,
    0,
    0,
    0,
    0,
    0,
    ...air,
  ];
  return { time, bytes };
}

/** The one connection of a session, as a sniffer would have heard it. */
export function overTheAir({ packets }, name = 'Grill BT5.0') {
  const address = fromHex(ADDRESS).reverse();
  const advertising = { accessAddress: 0x8e89bed6, received: true };
  const request = [
    ...fromHex('010203040506'),
    ...address,
    ...integer(ACCESS_ADDRESS, 4),
    ...Array(18).fill(1),
  ];
  const counts = [0, 0];
  const data = packets
    .filter(({ type }) => type === 2)
    .map(({ time, received, bytes }) => {
      const sequence = counts[+received]++ % 2;
      return sniffed(time, bytes.slice(4), {
        received,
        header: (bytes[1] >> 4 === 1 ? 1 : 2) | (sequence << 3),
      });
    });
  return {
    packets: [
      sniffed(START, [...address, name.length + 1, 9, ...ascii(name)], { ...advertising, header: 0 }),
      sniffed(START, request, { ...advertising, header: 5 }),
      ...data,
    ],
  };
}

/** Each container and link type, by name. */
export const FORMATS = {
  'btsnoop 1001': (session) => btsnoop(session, 1001),
  'btsnoop 1002': (session) => btsnoop(session, 1002),
  'btsnoop 2001': (session) => btsnoop(session, 2001),
  'pcap 187': (session) => pcap(session, 187),
  'pcap 201': (session) => pcap(session, 201),
  'pcap 254, big-endian, in ns': (session) => pcap(session, 254, { littleEndian: false, nanoseconds: true }),
  'pcap 272': (session) => pcap(overTheAir(session), 272),
  'pcapng 201': (session) => pcapng(session, 201),
  'pcapng 254, big-endian, in ns': (session) =>
    pcapng(session, 254, { littleEndian: false, nanoseconds: true }),
  'pcapng 272': (session) => pcapng(overTheAir(session), 272),
  PacketLogger: (session) => packetLogger(session),
  'PacketLogger, big-endian': (session) => packetLogger(session, { littleEndian: false }),
};

/** A btsnoop file of about `size` bytes: discovery, and then nothing but the grill's frames, 20 ms apart. */
export function longCapture(size) {
  const session = new Session().advertise(ADDRESS, 'Grill BT5.0');
  const link = session.connect(0x40, ADDRESS).discover();
  const headSize = btsnoop(session).length;
  link.notify(0x14, grillFrame(20));
  const whole = btsnoop(session);
  const record = whole.subarray(headSize);
  const count = Math.floor((size - headSize) / record.length);
  const file = new Uint8Array(headSize + count * record.length);
  const view = new DataView(file.buffer);
  file.set(whole);
  const firstTime = view.getBigUint64(headSize + 16);
  for (let index = 0; index < count; index++) {
    const at = headSize + index * record.length;
    file.set(record, at);
    view.setBigUint64(at + 16, firstTime + BigInt(index * 20_000));
    view.setUint16(at + record.length - 12, 200 + (index % 700));
  }
  return { file, count };
}

/** The session of `grillSession`, as nRF Connect for Android logs it. */
export const NRF_LOG = `nRF Connect, 2024-05-01
Grill BT5.0 (C4:7C:8D:6A:3B:19)
V\t23:59:49.000\tConnecting to C4:7C:8D:6A:3B:19...
I\t23:59:49.400\tConnected to C4:7C:8D:6A:3B:19
I\t23:59:49.900\tServices discovered
V\t23:59:49.910\tGeneric Access (0x1800)
- Device Name [R] (0x2A00)
Unknown Service (0000ffb0-0000-1000-8000-00805f9b34fb)
- Unknown Characteristic [R W WNR] (0000ffb1-0000-1000-8000-00805f9b34fb)
- Unknown Characteristic [N] (0000ffb2-0000-1000-8000-00805f9b34fb)
   Client Characteristic Configuration (0x2902)
I\t23:59:50.000\tRead Response received from 0000ffb1-0000-1000-8000-00805f9b34fb, value: (0x) 07
A\t23:59:50.000\t"Level: 7
Mode (0x1234)" received
V\t23:59:50.010\tEnabling notifications for 0000ffb2-0000-1000-8000-00805f9b34fb
I\t23:59:50.015\tData written to descr. 00002902-0000-1000-8000-00805f9b34fb, value: (0x) 01-00
V\t23:59:50.020\tWriting request to characteristic 0000ffb1-0000-1000-8000-00805f9b34fb
I\t23:59:50.090\tData written to 0000ffb1-0000-1000-8000-00805f9b34fb, value: (0x) A1-B2, "ab"
I\t23:59:56.020\tNotification received from 0000ffb2-0000-1000-8000-00805f9b34fb, value: (0x) 55-00-00-D7-FF-FF-FF-FF-FF-FF-FF-FF-FF-FF
A\t23:59:56.020\t"(0x) 55-00-00-D7-FF-FF-FF-FF-FF-FF-FF-FF-FF-FF" received
I\t00:00:02.020\tNotification received from 0000ffb2-0000-1000-8000-00805f9b34fb, value: (0x) 55-00-00-DC-FF-FF-FF-FF-FF-FF-FF-FF-FF-FF
I\t00:00:08.020\tNotification received from 0000ffb2-0000-1000-8000-00805f9b34fb, value: (0x) 55-00-00-E1-FF-FF-FF-FF-FF-FF-FF-FF-FF-FF
`;

/** A recording's events in short, such as "notify ffb2 5500". */
export const eventsOf = ({ events }) =>
  events.map(({ type, uuid, value }) => `${type} ${uuid.slice(4, 8)} ${value}`);
