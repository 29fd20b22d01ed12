import { html } from 'lit';
import { join } from 'lit/directives/join.js';
import { toHex } from '../../drivers/core/bytes.js';
import type { LogEntry } from './log.js';
import type { ExplorerText } from './messages.js';

/** Neighbouring bytes that have all changed, or all stayed. */
interface Run {
  readonly start: number;
  end: number;
  readonly changed: boolean;
}

/** A frame in hex, with each run of bytes that differs from the frame before it marked. */
export function renderBytes({ bytes, previous }: LogEntry, text: ExplorerText): unknown {
  if (bytes.length === 0) return html`<span class="muted">${text.noBytes}</span>`;
  const pieces = runsOf(bytes, previous ?? bytes).map(({ start, end, changed }) => {
    const hex = toHex(bytes.subarray(start, end), ' ');
    return changed ? html`<mark part="changed">${hex}</mark>` : hex;
  });
  return html`<code class="bytes" dir="ltr">${join(pieces, ' ')}</code>`;
}

function runsOf(bytes: Uint8Array, previous: Uint8Array): Run[] {
  const runs: Run[] = [];
  for (let index = 0; index < bytes.length; index++) {
    const changed = bytes[index] !== previous[index];
    const run = runs.at(-1);
    if (run?.changed === changed) run.end++;
    else runs.push({ start: index, end: index + 1, changed });
  }
  return runs;
}
