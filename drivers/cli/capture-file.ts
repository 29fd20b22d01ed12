import { readFile, stat } from 'node:fs/promises';
import { checkFileSize } from '../capture/limits.js';
import { parseHandleMap } from '../capture/protocol/handle-map.js';
import { readCapture } from '../capture/read.js';
import type { Recording } from '../capture/recording/format.js';
import { toBleError } from '../core/errors.js';
import { UsageError } from './command.js';
import { printable } from './terminal.js';

/** The options of every command that reads a capture. */
export const CAPTURE_OPTIONS = {
  device: { type: 'string' },
  uuid: { type: 'string', multiple: true },
} as const;

export const CAPTURE_HELP = `  --device WHICH   A device's number in the list, or its name. By default, the busiest.
  --uuid H=UUID    What is at a handle that the capture does not describe, as 0x0018=2acd. May be repeated.`;

/** A smaller file is read in a moment. */
const LONG_FILE = 10_000_000;

const FILE_PROBLEMS: Record<string, string | undefined> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'this user is not allowed to',
  ENOSPC: 'the disk is full',
};

export function explainFileError(action: 'read' | 'write', path: string, cause: unknown): never {
  const { code } = cause as NodeJS.ErrnoException;
  const problem = FILE_PROBLEMS[code ?? ''];
  if (!problem) throw cause;
  throw new Error(`Cannot ${action} ${path}: ${problem}.`, { cause });
}

function parseUuids(pairs: readonly string[] = []): Record<string, string> {
  const uuids: Record<string, string> = {};
  for (const pair of pairs.flatMap((list) => list.split(','))) {
    const [handle, uuid, ...rest] = pair.split('=');
    if (!handle || !uuid || rest.length > 0) {
      throw new UsageError(`--uuid takes a handle and a UUID, such as 0x0018=2acd, not "${pair}".`);
    }
    uuids[handle] = uuid;
  }
  try {
    parseHandleMap(uuids);
  } catch (cause) {
    throw new UsageError(`--uuid: ${toBleError(cause).message}`, { cause });
  }
  return uuids;
}

/** On standard error: one line that changes on a terminal, and a line for each quarter elsewhere. */
export function showProgress(label: string): { update: (fraction: number) => void; end: () => void } {
  const { stderr } = process;
  const step = stderr.isTTY ? 1 : 25;
  let shown: number | undefined;
  return {
    update(fraction) {
      const percent = step * Math.floor((100 * fraction) / step);
      if (percent === shown) return;
      shown = percent;
      stderr.write(stderr.isTTY ? `\r${label}: ${percent}%` : `${label}: ${percent}%\n`);
    },
    end() {
      if (stderr.isTTY && shown !== undefined) stderr.write('\r\x1b[K');
    },
  };
}

export async function readCaptureFile(
  path: string,
  uuidPairs: readonly string[] | undefined,
  signal: AbortSignal,
): Promise<Recording[]> {
  const uuids = parseUuids(uuidPairs);
  const progress = showProgress('Reading');
  try {
    const { size } = await stat(path);
    checkFileSize(size);
    const onProgress = size >= LONG_FILE ? progress.update : undefined;
    onProgress?.(0);
    return await readCapture(await readFile(path, { signal }), { uuids, onProgress, signal });
  } catch (thrown) {
    if (signal.aborted) throw new Error('Stopped.', { cause: thrown });
    return explainFileError('read', path, thrown);
  } finally {
    progress.end();
  }
}

/** Picks by number, by the whole name, or by a part that only one name has. */
export function chooseRecording(recordings: readonly Recording[], which = '1'): Recording {
  const wanted = which.trim().toLowerCase();
  const numbered = /^\d+$/.test(wanted) ? recordings[Number(wanted) - 1] : undefined;
  if (numbered) return numbered;
  const exact = recordings.filter(({ name }) => name?.toLowerCase() === wanted);
  const partial = recordings.filter(
    ({ name }) => !/^\d*$/.test(wanted) && name?.toLowerCase().includes(wanted),
  );
  const [match, another] = exact.length > 0 ? exact : partial;
  if (match && !another) return match;
  const problem = match ? `Several devices match "${which}"` : `The file has no device "${which}"`;
  const numbers = recordings.length === 1 ? '1' : `a number from 1 to ${recordings.length}`;
  throw new UsageError(`${problem}. Use ${numbers}: "ble-elements capture FILE" lists them.`);
}

export function printWarnings({ warnings = [] }: Recording): void {
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
}
