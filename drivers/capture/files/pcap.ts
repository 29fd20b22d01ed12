// The older format of Wireshark and tcpdump, in its writer's byte order.
import { viewOf } from '../../core/bytes.js';
import type { Steps } from '../steps.js';
import { PCAP_LINK_TYPES, unknownLinkType, type PacketReader } from './packets.js';

const FILE_HEADER_SIZE = 24;
/** Seconds, a fraction, the included length and the original length. */
const RECORD_HEADER_SIZE = 16;

/** By the magic number, read as big-endian. */
const VARIANTS = new Map([
  [0xa1b2c3d4, { littleEndian: false, ticksPerMs: 1e3 }],
  [0xd4c3b2a1, { littleEndian: true, ticksPerMs: 1e3 }],
  [0xa1b23c4d, { littleEndian: false, ticksPerMs: 1e6 }],
  [0x4d3cb2a1, { littleEndian: true, ticksPerMs: 1e6 }],
]);

const variantOf = (file: Uint8Array) =>
  file.length < FILE_HEADER_SIZE ? undefined : VARIANTS.get(viewOf(file).getUint32(0));

export const isPcap = (file: Uint8Array): boolean => variantOf(file) !== undefined;

export function* readPcap(file: Uint8Array, packets: PacketReader): Steps {
  const variant = variantOf(file);
  if (!variant) return;
  const view = viewOf(file);
  const uint32 = (at: number) => view.getUint32(at, variant.littleEndian);
  const linkType = uint32(20) & 0xffff;
  if (!PCAP_LINK_TYPES.includes(linkType)) throw unknownLinkType(linkType);

  yield* packets.readRecords(file, FILE_HEADER_SIZE, (at) => {
    const start = at + RECORD_HEADER_SIZE;
    if (start > file.length) return undefined;
    const end = start + uint32(at + 8);
    if (end > file.length) return undefined;
    const time = uint32(at) * 1000 + uint32(at + 4) / variant.ticksPerMs;
    packets.readPcap(file.subarray(start, end), linkType, time);
    return end;
  });
}
