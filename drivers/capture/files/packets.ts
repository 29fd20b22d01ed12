import { BleError } from '../../core/errors.js';
import { uint16BigEndian, uint8 } from '../bytes.js';
import { checkCount } from '../limits.js';
import type { Direction } from '../protocol/att.js';
import { HciReader } from '../protocol/hci.js';
import { SnifferReader } from '../protocol/sniffer.js';
import type { Traffic } from '../protocol/traffic.js';
import { STEP_SIZE, type Steps } from '../steps.js';

const H4_DATA = 2;
const H4_EVENT = 4;

const MONITOR_EVENT = 3;
const MONITOR_SENT = 4;
const MONITOR_RECEIVED = 5;

const PCAP_H4 = 187;
const PCAP_H4_WITH_DIRECTION = 201;
const PCAP_MONITOR = 254;
const PCAP_NRF_SNIFFER = 272;
export const PCAP_LINK_TYPES = [PCAP_H4, PCAP_H4_WITH_DIRECTION, PCAP_MONITOR, PCAP_NRF_SNIFFER];

export const CUT_SHORT_WARNING = 'The file is cut short or damaged. This is what it holds up to that point.';
const NO_DIRECTION_WARNING =
  'The capture does not say which way packets went, so the host is taken to be the client of them all.';

export const unknownLinkType = (linkType: number): BleError =>
  new BleError(
    'unsupported',
    `The capture has packets of link type ${linkType}, not Bluetooth HCI or an nRF sniffer’s. ` +
      'Capture on a Bluetooth interface.',
  );

/** Takes the packets of any container, in each of the framings that they come in. Times are in ms. */
export class PacketReader {
  readonly #traffic: Traffic;
  readonly #adapters = new Map<number, HciReader>();
  readonly #sniffer: SnifferReader;

  constructor(traffic: Traffic) {
    this.#traffic = traffic;
    this.#sniffer = new SnifferReader(traffic);
  }

  /** Calls `readRecord`, which gives where the next record begins, or undefined if this one is not whole. */
  *readRecords(file: Uint8Array, start: number, readRecord: (at: number) => number | undefined): Steps {
    let at: number | undefined = start;
    for (let count = 1; at !== undefined && at < file.length; count++) {
      if (count % STEP_SIZE === 0) yield at / file.length;
      at = readRecord(at);
    }
    if (at !== file.length) {
      this.#traffic.warnings.add(CUT_SHORT_WARNING);
      return;
    }
    for (const adapter of this.#adapters.values()) adapter.end();
    this.#sniffer.end();
  }

  adapter(index = 0): HciReader {
    const known = this.#adapters.get(index);
    if (known) return known;
    const adapter = new HciReader(this.#traffic);
    checkCount(this.#adapters.set(index, adapter).size, 'devices');
    return adapter;
  }

  /** A byte for the type, and then the packet. */
  readH4(packet: Uint8Array, direction: Direction, time: number, adapter = 0): void {
    const type = uint8(packet, 0);
    if (type === H4_DATA) this.adapter(adapter).readData(packet.subarray(1), direction, time);
    if (type === H4_EVENT) this.adapter(adapter).readEvent(packet.subarray(1));
  }

  /** Linux's monitor, which has an opcode in place of the type and the direction. */
  readMonitor(packet: Uint8Array, adapter: number, opcode: number, time: number): void {
    if (opcode === MONITOR_EVENT) this.adapter(adapter).readEvent(packet);
    if (opcode === MONITOR_SENT) this.adapter(adapter).readData(packet, 'sent', time);
    if (opcode === MONITOR_RECEIVED) this.adapter(adapter).readData(packet, 'received', time);
  }

  /** The headers that these link types add are big-endian, whatever the file is. */
  readPcap(packet: Uint8Array, linkType: number, time: number, adapter = 0): void {
    if (linkType === PCAP_H4_WITH_DIRECTION) {
      this.readH4(packet.subarray(4), uint8(packet, 3) & 1 ? 'received' : 'sent', time, adapter);
    } else if (linkType === PCAP_H4) {
      this.#traffic.warnings.add(NO_DIRECTION_WARNING);
      this.readH4(packet, 'unknown', time, adapter);
    } else if (linkType === PCAP_MONITOR) {
      this.readMonitor(packet.subarray(4), uint16BigEndian(packet, 0), uint16BigEndian(packet, 2), time);
    } else if (linkType === PCAP_NRF_SNIFFER) {
      this.#sniffer.read(packet, time);
    }
  }
}
