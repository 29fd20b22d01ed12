import { BleError } from '../../core/errors.js';
import { checkCount } from '../limits.js';
import type { Recording } from '../recording/format.js';
import { validateRecording } from '../recording/validate.js';
import type { Steps } from '../steps.js';
import { nameWarnings } from './text.js';

export const isJson = (opening: string): boolean => /^\s*(\[\s*)?\{/.test(opening);

function parse(text: string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch (thrown) {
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
  const items = [parse(text)].flat();
  checkCount(items.length, 'devices');
  const recordings: Recording[] = [];
  for (const item of items) {
    const recording = yield* validateRecording(item);
    const warnings = new Set([...(recording.warnings ?? []), ...nameWarnings(recording.name)]);
    recordings.push(warnings.size > 0 ? { ...recording, warnings: [...warnings] } : recording);
  }
  return recordings;
}
