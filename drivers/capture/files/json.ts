import { BleError } from '../../core/errors.js';
import { checkCount } from '../limits.js';
import type { Recording } from '../recording/format.js';
import { byTraffic } from '../recording/summary.js';
import { validateRecording } from '../recording/validate.js';
import type { Steps } from '../steps.js';
import { CUT_SHORT_WARNING } from './packets.js';
import { nameWarnings } from './text.js';

export const isJson = (opening: string): boolean => /^\s*(\[\s*)?\{/.test(opening);

/** What is left of a recording that ends among its events, which are its last field. */
function parseUpToLastEvent(text: string): unknown {
  try {
    return JSON.parse(`${text.slice(0, text.lastIndexOf('}') + 1)}]}`);
  } catch {
    return undefined;
  }
}

function parse(text: string): { value: unknown; warnings: string[] } {
  try {
    return { value: JSON.parse(text), warnings: [] };
  } catch (thrown) {
    const value = parseUpToLastEvent(text);
    if (Object.hasOwn(value ?? {}, 'events')) return { value, warnings: [CUT_SHORT_WARNING] };
    // The engine's own message can quote the file, so only its place is passed on.
    const place = /(?:position|line) \d+(?= column|$| \()/.exec(String(thrown))?.[0];
    throw new BleError(
      'malformed',
      `The recording is not valid JSON${place ? `, at ${place}` : ''}. It may be cut short: save or copy it again.`,
    );
  }
}

/** Reads one recording, or a list of them. */
export function* readJson(text: string): Steps<Recording[]> {
  const { value, warnings: fileWarnings } = parse(text.trim());
  const items = [value].flat();
  checkCount(items.length, 'devices');
  const recordings: Recording[] = [];
  for (const item of items) {
    const recording = yield* validateRecording(item);
    const warnings = new Set([
      ...(recording.warnings ?? []),
      ...fileWarnings,
      ...nameWarnings(recording.name),
    ]);
    recordings.push(warnings.size > 0 ? { ...recording, warnings: [...warnings] } : recording);
  }
  return recordings.sort(byTraffic);
}
