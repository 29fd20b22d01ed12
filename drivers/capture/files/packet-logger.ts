// Apple's PacketLogger. It has no header, and comes in both byte orders.
import { viewOf } from '../../core/bytes.js';
import { uint8 } from '../bytes.js';
import type { Steps } from '../steps.js';
import type { PacketReader } from './packets.js';

/** The length of the rest, seconds, microseconds and a type. */
const RECORD_HEADER_SIZE = 13;
const LENGTH_SIZE = 4;
const LONGEST_RECORD = 0x20000;
/** So many records in a row are no accident. */
const RECORDS_TO_BE_SURE = 3;

const EVENT = 1;
const DATA_SENT = 2;
const DATA_RECEIVED = 3;

function endOfRecord(view: DataView, at: number, littleEndian: boolean): number | undefined {
  if (at + RECORD_HEADER_SIZE > view.byteLength) return undefined;
  const size = LENGTH_SIZE + view.getUint32(at, littleEndian);
  const isWhole = size >= RECORD_HEADER_SIZE && size <= LONGEST_RECORD && at + size <= view.byteLength;
  return isWhole ? at + size : undefined;
}

function lengthsChain(file: Uint8Array, littleEndian: boolean): boolean {
  let at: number | undefined = 0;
  for (let count = 0; count < RECORDS_TO_BE_SURE; count++) {
    at = endOfRecord(viewOf(file), at, littleEndian);
    if (at === undefined) return false;
    if (at === file.length) break;
  }
  return true;
}

export const isPacketLogger = (file: Uint8Array): boolean =>
  lengthsChain(file, true) || lengthsChain(file, false);

export function readPacketLogger(file: Uint8Array, packets: PacketReader): Steps {
  const view = viewOf(file);
  const littleEndian = lengthsChain(file, true);
  return packets.readRecords(file, 0, (at) => {
    const end = endOfRecord(view, at, littleEndian);
    if (end === undefined) return undefined;
    const time = view.getUint32(at + 4, littleEndian) * 1000 + view.getUint32(at + 8, littleEndian) / 1000;
    const type = uint8(file, at + 12);
    const packet = file.subarray(at + RECORD_HEADER_SIZE, end);
    if (type === EVENT) packets.adapter().readEvent(packet);
    if (type === DATA_SENT) packets.adapter().readData(packet, 'sent', time);
    if (type === DATA_RECEIVED) packets.adapter().readData(packet, 'received', time);
    return end;
  });
}
