import { encodeText } from '../core/bytes.js';
import { BleError } from '../core/errors.js';
import type { Uuid } from '../core/uuid.js';
import { startsWith } from './bytes.js';
import { isBtsnoop, readBtsnoop } from './files/btsnoop.js';
import { isJson, readJson } from './files/json.js';
import { isNrfConnectLog, readNrfConnectLog } from './files/nrf-connect.js';
import { isPacketLogger, readPacketLogger } from './files/packet-logger.js';
import { PacketReader } from './files/packets.js';
import { isPcap, readPcap } from './files/pcap.js';
import { isPcapng, readPcapng } from './files/pcapng.js';
import { openingText, wholeText } from './files/text.js';
import { checkFileSize } from './limits.js';
import { parseHandleMap, type HandleMap } from './protocol/handle-map.js';
import { Traffic } from './protocol/traffic.js';
import type { Recording } from './recording/format.js';
import { busiestFirst } from './recording/summary.js';
import { runSteps, type Steps } from './steps.js';

export interface ReadCaptureOptions {
  /**
   * What is at each handle, where a capture lacks discovery: `{ '0x0018': '2acd' }`, or `'1826/2acd'` to name the
   * service too.
   */
  uuids?: Readonly<Record<string, Uuid>>;
  /** Called now and then with the fraction of the file that has been read, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** Stops the reading, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The contents of a file: its bytes, a `File` or `Blob`, or its text. */
export type CaptureFile = ArrayBuffer | ArrayBufferView | Blob | string;

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const GZIP = [0x1f, 0x8b];
const IOS_LOG_LINE = /^\[\d\d:\d\d:\d\d\.\d+\] \w+:/m;

async function bytesOf(file: CaptureFile): Promise<Uint8Array> {
  if (typeof file === 'string') return encodeText(file);
  if (ArrayBuffer.isView(file)) return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  if (typeof file === 'object' && file !== null) {
    if ('byteLength' in file) return new Uint8Array(file);
    if ('size' in file) {
      checkFileSize(file.size);
      return new Uint8Array(await file.arrayBuffer());
    }
  }
  throw new BleError('invalid-value', 'Give readCapture the contents of a file: bytes, a Blob or text.');
}

function whyUnreadable(file: Uint8Array, opening: string): string {
  if (file.length === 0) return 'The file is empty. Copy it again.';
  if (startsWith(file, ZIP)) {
    return 'This is a zip file. Unpack it: an Android bug report has btsnoop_hci.log under FS/data.';
  }
  if (startsWith(file, GZIP)) return 'This file is compressed with gzip. Unpack it first.';
  if (IOS_LOG_LINE.test(opening)) {
    return 'This log is from nRF Connect for iOS, which leaves out UUIDs. Capture with Apple’s PacketLogger.';
  }
  return (
    'This file is not a Bluetooth capture. Use a btsnoop, pcap, pcapng or PacketLogger file, ' +
    'a log of nRF Connect for Android, or a recording.'
  );
}

function withTraffic(recordings: Recording[], warnings: Iterable<string> = []): Recording[] {
  const busy = busiestFirst(recordings);
  if (busy.length > 0) return busy;
  const advice =
    'The capture has no connection on which a value was read, written or notified. ' +
    'Start capturing first, then connect to the device and use it.';
  throw new BleError('not-found', [advice, ...warnings].join(' '));
}

function* readPackets(file: Uint8Array, read: typeof readPcap, given: HandleMap): Steps<Recording[]> {
  const traffic = new Traffic();
  yield* read(file, new PacketReader(traffic));
  return withTraffic(yield* traffic.recordings(given), traffic.warnings);
}

function* readFile(file: Uint8Array, given: HandleMap): Steps<Recording[]> {
  if (isBtsnoop(file)) return yield* readPackets(file, readBtsnoop, given);
  if (isPcapng(file)) return yield* readPackets(file, readPcapng, given);
  if (isPcap(file)) return yield* readPackets(file, readPcap, given);
  // It has no magic number, but no text has the zeros of its lengths.
  if (isPacketLogger(file)) return yield* readPackets(file, readPacketLogger, given);
  const opening = openingText(file);
  if (isJson(opening)) return yield* readJson(wholeText(file));
  if (isNrfConnectLog(opening)) return withTraffic(yield* readNrfConnectLog(wholeText(file)));
  throw new BleError('malformed', whyUnreadable(file, opening));
}

/**
 * Reads a capture or a recording, whose format it tells by content. It gives a recording for each device that had
 * traffic, the busiest first, and rejects with a `BleError` if there is none. Nothing leaves this machine.
 */
export async function readCapture(file: CaptureFile, options: ReadCaptureOptions = {}): Promise<Recording[]> {
  const given = parseHandleMap(options.uuids);
  const bytes = await bytesOf(file);
  checkFileSize(bytes.length);
  const recordings = await runSteps(readFile(bytes, given), options);
  options.onProgress?.(1);
  return recordings;
}
