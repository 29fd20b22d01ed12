// Nordic's sniffer header, then the link layer: Bluetooth Core Specification, volume 6, part B.
import { reversedHexOf, uint32, uint8 } from '../bytes.js';
import { checkCount } from '../limits.js';
import { Connection } from './l2cap.js';
import type { Traffic } from './traffic.js';

const FLAGS_OFFSET = 8;
const ACCESS_ADDRESS_OFFSET = 17;
const LINK_HEADER_OFFSET = 21;

const CRC_IS_GOOD = 0b0001;
const IS_FROM_CENTRAL = 0b0010;
const IS_ENCRYPTED = 0b0100;
const IS_DECRYPTED = 0b1000;
const CODED_PHY = 2;

const ADVERTISING_ACCESS_ADDRESS = 0x8e89bed6;
const ADVERTISEMENT = 0;
const SCAN_RESPONSE = 4;
const CONNECT_REQUEST = 5;
const ADDRESS_SIZE = 6;

const CONTINUATION = 1;
const START = 2;
const SEQUENCE_BIT = 0b1000;
const HAS_TONE_EXTENSION = 0b10_0000;

/** With the empty packets filtered out, sequence numbers have gaps. Then only a repeat this soon, in ms, counts. */
const RETRANSMISSION_WINDOW = 100;

const ENCRYPTED_WARNING =
  'The sniffer could not decrypt some packets, so values are missing. Capture on the phone instead.';

interface Packet {
  readonly sequence: number;
  readonly payload: Uint8Array;
  readonly time: number;
}

interface Link {
  readonly connection: Connection;
  readonly latest: { sent?: Packet; received?: Packet };
  hasEmptyPackets?: boolean;
}

function isRetransmission(link: Link, packet: Packet, previous: Packet | undefined): boolean {
  if (previous?.sequence !== packet.sequence || previous.payload.length !== packet.payload.length) {
    return false;
  }
  if (!link.hasEmptyPackets && packet.time - previous.time > RETRANSMISSION_WINDOW) return false;
  return packet.payload.every((byte, at) => byte === previous.payload[at]);
}

/** Follows what an nRF sniffer heard. The central stands where the host does in other captures. */
export class SnifferReader {
  readonly #traffic: Traffic;
  /** By access address. */
  readonly #links = new Map<number, Link>();

  constructor(traffic: Traffic) {
    this.#traffic = traffic;
  }

  read(record: Uint8Array, time: number): void {
    const flags = uint8(record, FLAGS_OFFSET);
    if (!(flags & CRC_IS_GOOD) || record.length < LINK_HEADER_OFFSET + 2) return;
    const accessAddress = uint32(record, ACCESS_ADDRESS_OFFSET);
    // The coded PHY puts one more byte before the header.
    const at = LINK_HEADER_OFFSET + (((flags >> 4) & 0b111) === CODED_PHY ? 1 : 0);
    const header = uint8(record, at);
    const isAdvertising = accessAddress === ADVERTISING_ACCESS_ADDRESS;
    const start = at + (!isAdvertising && header & HAS_TONE_EXTENSION ? 3 : 2);
    const payload = record.subarray(start, start + uint8(record, at + 1));
    if (isAdvertising) {
      this.#readAdvertising(header & 0x0f, payload);
      return;
    }

    const link = this.#links.get(accessAddress) ?? this.#open(accessAddress);
    const direction = flags & IS_FROM_CENTRAL ? 'sent' : 'received';
    const packet = { sequence: header & SEQUENCE_BIT, payload, time };
    const previous = link.latest[direction];
    link.latest[direction] = packet;
    link.hasEmptyPackets ||= payload.length === 0;
    if (payload.length === 0 || isRetransmission(link, packet, previous)) return;
    if (flags & IS_ENCRYPTED && !(flags & IS_DECRYPTED)) {
      this.#traffic.warnings.add(ENCRYPTED_WARNING);
      return;
    }
    const kind = header & 0b11;
    if (kind === START || kind === CONTINUATION) {
      link.connection.read(payload, kind === START, direction, time);
    }
  }

  end(): void {
    for (const { connection } of this.#links.values()) connection.end();
  }

  #readAdvertising(type: number, payload: Uint8Array) {
    if (type === ADVERTISEMENT || type === SCAN_RESPONSE) {
      const address = reversedHexOf(payload.subarray(0, ADDRESS_SIZE));
      this.#traffic.hearAdvertisement(address, payload.subarray(ADDRESS_SIZE));
    }
    // The central's address, the peripheral's, and the access address of their link.
    if (type === CONNECT_REQUEST && payload.length > 2 * ADDRESS_SIZE) {
      const address = reversedHexOf(payload.subarray(ADDRESS_SIZE, 2 * ADDRESS_SIZE));
      this.#open(uint32(payload, 2 * ADDRESS_SIZE), address);
    }
  }

  #open(accessAddress: number, address?: string): Link {
    const link = { connection: new Connection(this.#traffic, address), latest: {} };
    this.#links.set(accessAddress, link);
    checkCount(this.#links.size, 'devices');
    return link;
  }
}
