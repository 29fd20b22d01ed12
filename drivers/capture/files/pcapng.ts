// Wireshark's format: blocks of a type, a length, a body and the length again.
import { viewOf } from '../../core/bytes.js';
import { startsWith, uint8 } from '../bytes.js';
import { checkCount } from '../limits.js';
import type { Steps } from '../steps.js';
import { PCAP_LINK_TYPES, unknownLinkType, type PacketReader } from './packets.js';

const SECTION = 0x0a0d0d0a;
const INTERFACE = 1;
const SIMPLE_PACKET = 3;
const ENHANCED_PACKET = 6;

const BYTE_ORDER_MARK = 0x1a2b3c4d;
const SMALLEST_BLOCK = 12;
const TIME_UNIT_OPTION = 9;
const MICROSECONDS = 1e6;

interface Interface {
  readonly linkType: number;
  readonly ticksPerSecond: number;
}

export const isPcapng = (file: Uint8Array): boolean => startsWith(file, [0x0a, 0x0d, 0x0d, 0x0a]);

export function* readPcapng(file: Uint8Array, packets: PacketReader): Steps {
  const view = viewOf(file);
  const linkTypes = new Set<number>();
  let littleEndian = true;
  let interfaces: Interface[] = [];
  let time = 0;
  const uint16 = (at: number) => view.getUint16(at, littleEndian);
  const uint32 = (at: number) => view.getUint32(at, littleEndian);

  /** Each option is a code, a length and a value that is padded to 4 bytes. */
  function ticksPerSecond(options: number, end: number) {
    for (let at = options; at + 4 < end; at += 4 + 4 * Math.ceil(uint16(at + 2) / 4)) {
      if (uint16(at) !== TIME_UNIT_OPTION) continue;
      const unit = uint8(file, at + 4);
      return unit & 0x80 ? 2 ** (unit & 0x7f) : 10 ** unit;
    }
    return MICROSECONDS;
  }

  function addInterface(body: number, end: number) {
    const linkType = uint16(body);
    linkTypes.add(linkType);
    checkCount(interfaces.push({ linkType, ticksPerSecond: ticksPerSecond(body + 8, end) }), 'devices');
  }

  /** An interface, the two halves of the time, the included length, the original length and the packet. */
  function readEnhancedPacket(body: number, end: number) {
    const start = body + 20;
    if (start > end) return;
    const index = uint32(body);
    const source = interfaces[index];
    if (!source) return;
    time = (uint32(body + 4) * 2 ** 32 + uint32(body + 8)) / (source.ticksPerSecond / 1000);
    const packet = file.subarray(start, Math.min(end, start + uint32(body + 12)));
    packets.readPcap(packet, source.linkType, time, index);
  }

  /** A length and the packet. It has no time of its own. */
  function readSimplePacket(body: number, end: number) {
    const [source] = interfaces;
    if (!source) return;
    packets.readPcap(file.subarray(body + 4, Math.min(end, body + 4 + uint32(body))), source.linkType, time);
  }

  yield* packets.readRecords(file, 0, (at) => {
    if (at + SMALLEST_BLOCK > file.length) return undefined;
    const type = uint32(at);
    const body = at + 8;
    if (type === SECTION) {
      littleEndian = view.getUint32(body, true) === BYTE_ORDER_MARK;
      interfaces = [];
    }
    const length = uint32(at + 4);
    const end = at + length - 4;
    if (length < SMALLEST_BLOCK || at + length > file.length || uint32(end) !== length) return undefined;
    if (type === INTERFACE) addInterface(body, end);
    if (type === ENHANCED_PACKET) readEnhancedPacket(body, end);
    if (type === SIMPLE_PACKET) readSimplePacket(body, end);
    return at + length;
  });

  const [first] = linkTypes;
  if (first !== undefined && !PCAP_LINK_TYPES.some((type) => linkTypes.has(type))) {
    throw unknownLinkType(first);
  }
}
