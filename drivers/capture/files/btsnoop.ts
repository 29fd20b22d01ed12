// Android's HCI snoop log, and what `btmon -w` writes. It is big-endian.
import { viewOf } from '../../core/bytes.js';
import { startsWith } from '../bytes.js';
import type { Steps } from '../steps.js';
import { unknownLinkType, type PacketReader } from './packets.js';

const MAGIC = /* @__PURE__ */ Array.from('btsnoop\0', (letter) => letter.charCodeAt(0));
const FILE_HEADER_SIZE = 16;
/** The original length, the included length, flags, drops and the time. */
const RECORD_HEADER_SIZE = 24;
/** The high half of the time in 1970. Counting from there keeps microseconds exact in a number. */
const EPOCH_HIGH = 0x00dcddb3;

const PLAIN_HCI = 1001;
const H4 = 1002;
const MONITOR = 2001;

const IS_RECEIVED = 0b01;
const IS_COMMAND_OR_EVENT = 0b10;

export const isBtsnoop = (file: Uint8Array): boolean => startsWith(file, MAGIC);

export function readBtsnoop(file: Uint8Array, packets: PacketReader): Steps {
  const view = viewOf(file);
  const linkType = file.length < FILE_HEADER_SIZE ? H4 : view.getUint32(12);
  if (![PLAIN_HCI, H4, MONITOR].includes(linkType)) throw unknownLinkType(linkType);

  function readPacket(packet: Uint8Array, flags: number, time: number) {
    const direction = flags & IS_RECEIVED ? 'received' : 'sent';
    if (linkType === H4) packets.readH4(packet, direction, time);
    else if (linkType === MONITOR) packets.readMonitor(packet, flags >>> 16, flags & 0xffff, time);
    else if (!(flags & IS_COMMAND_OR_EVENT)) packets.adapter().readData(packet, direction, time);
    else if (direction === 'received') packets.adapter().readEvent(packet);
  }

  return packets.readRecords(file, FILE_HEADER_SIZE, (at) => {
    const start = at + RECORD_HEADER_SIZE;
    if (start > file.length) return undefined;
    const end = start + view.getUint32(at + 4);
    if (end > file.length) return undefined;
    const microseconds = (view.getInt32(at + 16) - EPOCH_HIGH) * 2 ** 32 + view.getUint32(at + 20);
    readPacket(file.subarray(start, end), view.getUint32(at + 8), microseconds / 1000);
    return end;
  });
}
