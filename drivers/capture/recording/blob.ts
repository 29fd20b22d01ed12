import { runSteps, STEP_SIZE, type Steps } from '../steps.js';
import { recordingLines, type Recording } from './format.js';

function* partsOf(recording: Recording): Steps<Blob[]> {
  const parts: Blob[] = [];
  let lines: string[] = [];
  for (const line of recordingLines(recording)) {
    lines.push(line);
    if (lines.length < STEP_SIZE) continue;
    parts.push(new Blob([lines.join('')]));
    lines = [];
    yield;
  }
  return [...parts, new Blob(lines)];
}

/** A recording as a file, made in steps so that a long one does not hold up the page. */
export async function recordingBlob(recording: Recording): Promise<Blob> {
  return new Blob(await runSteps(partsOf(recording), {}), { type: 'application/json' });
}
