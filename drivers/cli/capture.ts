import { createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { CAPTURE_LIMITS } from '../capture/limits.js';
import {
  isMadeUp,
  recordingLines,
  UNKNOWN_SERVICE,
  type RecordedCharacteristic,
  type Recording,
} from '../capture/recording/format.js';
import { countEvents, type EventCounts } from '../capture/recording/summary.js';
import { shortUuid } from '../core/uuid.js';
import { characteristicName, serviceName } from '../standard/names.js';
import {
  CAPTURE_HELP,
  CAPTURE_OPTIONS,
  chooseRecording,
  explainFileError,
  printWarnings,
  readCaptureFile,
  showProgress,
} from './capture-file.js';
import { UsageError, type Command } from './command.js';
import { printable, printableJson } from './terminal.js';

const OPTIONS = { ...CAPTURE_OPTIONS, json: { type: 'boolean' }, out: { type: 'string' } } as const;

const LINES_PER_WRITE = 1000;
/** A recording of fewer events is written in a moment. */
const MANY_EVENTS = 200_000;
const PRIVACY_NOTE =
  'Values can hold serial numbers, passcodes or other secrets. Look before you share a recording.';

const counted = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

function describeCounts(counts: EventCounts | undefined): string {
  if (!counts) return '';
  const { notify, read, write } = counts;
  return [
    notify && counted(notify, 'notification'),
    read && counted(read, 'read'),
    write && counted(write, 'write'),
  ]
    .filter(Boolean)
    .join(', ');
}

/** Makers reuse standard numbers in their own services, where the standard name would mislead. */
function characteristicLabel({ uuid }: RecordedCharacteristic, service: string): string {
  if (isMadeUp(uuid)) return `handle 0x${uuid.slice(4, 8)}`;
  const name = serviceName(service) || service === UNKNOWN_SERVICE ? characteristicName(uuid) : undefined;
  return `${shortUuid(uuid)} ${name ?? ''}`.trim();
}

function serviceLabel(uuid: string): string {
  if (uuid === UNKNOWN_SERVICE) return 'Unknown service';
  return `Service ${shortUuid(uuid)} ${serviceName(uuid) ?? ''}`.trim();
}

function describeDevice(recording: Recording, number: number): string {
  const { name = '(no name)', services, events, warnings = [] } = recording;
  const counts = countEvents(recording);
  const seconds = ((events.at(-1)?.time ?? 0) / 1000).toFixed(1);
  const lines = [`${number}. ${name}: ${counted(events.length, 'event')} in ${seconds} s`];
  for (const service of services) {
    lines.push(`   ${serviceLabel(service.uuid)}`);
    const rows = service.characteristics.map((characteristic) => ({
      label: characteristicLabel(characteristic, service.uuid),
      properties: characteristic.properties.join(' '),
      traffic: describeCounts(counts.get(characteristic)),
    }));
    const labelWidth = Math.max(...rows.map(({ label }) => label.length));
    const propertiesWidth = Math.max(...rows.map(({ properties }) => properties.length));
    for (const { label, properties, traffic } of rows) {
      lines.push(
        `     ${label.padEnd(labelWidth)}  ${properties.padEnd(propertiesWidth)}  ${traffic}`.trimEnd(),
      );
    }
  }
  return [...lines, ...warnings.map((warning) => `   Warning: ${warning}`)].map(printable).join('\n');
}

/** The JSON in pieces, since all of it may be more than a string can hold. */
function* chunksOf(recording: Recording): Generator<string> {
  const total = recording.events.length;
  const progress = showProgress('Writing');
  let chunk = '';
  let lineCount = 0;
  let size = 0;
  for (const line of recordingLines(recording, printableJson)) {
    chunk += line;
    size += line.length;
    lineCount++;
    if (lineCount % LINES_PER_WRITE !== 0) continue;
    if (total >= MANY_EVENTS) progress.update(lineCount / total);
    yield chunk;
    chunk = '';
  }
  progress.end();
  yield chunk;
  if (size > CAPTURE_LIMITS.textBytes) {
    console.error('Warning: This recording is too large to be read back. Replay the capture itself.');
  }
}

async function print(recording: Recording, signal: AbortSignal) {
  await pipeline(chunksOf(recording), process.stdout, { end: false, signal }).catch((error: unknown) => {
    // The reader, such as `head`, has had enough.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  });
}

/** Written aside and renamed, so that a failure leaves an older file as it was. Its permissions and links stay. */
async function save(recording: Recording, path: string, signal: AbortSignal) {
  const existing = await stat(path).catch(() => undefined);
  const target = existing?.isFile() ? await realpath(path) : path;
  // A pipe or a device, such as /dev/null, must not be replaced.
  const draft = existing && !existing.isFile() ? target : `${target}.${process.pid}.tmp`;
  try {
    await pipeline(chunksOf(recording), createWriteStream(draft, { mode: existing?.mode }), { signal });
    if (draft !== target) await rename(draft, target);
  } catch (error) {
    if (draft !== target) await rm(draft, { force: true });
    explainFileError('write', path, error);
  }
}

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

export const capture: Command = {
  summary: 'List the devices in a Bluetooth capture, or make a recording of one',
  help: `Usage: ble-elements capture <file> [options]

Lists each device in a capture, with its characteristics and their traffic. Reads Android's HCI snoop log,
btmon, pcap, pcapng, PacketLogger, the text log of nRF Connect for Android, and recordings.

  --out FILE       Save one device's recording, for <ble-device replay="…">.
  --json           Print that recording.
${CAPTURE_HELP}

A recording has no address, key or other device. ${PRIVACY_NOTE}`,

  async run(args, stop) {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const { device, json, out } = values;
    const [path, ...others] = positionals;
    if (!path || others.length > 0) throw new UsageError('Name one capture file.');
    if (out === '') throw new UsageError('--out takes the name of a file.');
    if (out && (await isSameFile(path, out))) {
      throw new UsageError('--out names the capture itself. Choose another file.');
    }

    const recordings = await readCaptureFile(path, values.uuid, stop);
    if (!json && !out) {
      const listed = device === undefined ? recordings : [chooseRecording(recordings, device)];
      console.log(listed.map((each) => describeDevice(each, recordings.indexOf(each) + 1)).join('\n\n'));
      return;
    }

    const recording = chooseRecording(recordings, device);
    if (device === undefined && recordings.length > 1) {
      console.error(`This is the busiest of ${recordings.length} devices. Choose another with --device.`);
    }
    printWarnings(recording);
    if (json) await print(recording, stop);
    if (out) {
      await save(recording, out, stop);
      console.error(
        printable(`Saved ${counted(recording.events.length, 'event')} to ${out}. ${PRIVACY_NOTE}`),
      );
    }
  },
};
