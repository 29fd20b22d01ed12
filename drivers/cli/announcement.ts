import { fstatSync } from 'node:fs';
import { qrCode } from './qr-code.js';

const DEFAULT_COLUMNS = 80;
const THIS_MACHINE_ONLY = ['127.0.0.1', 'localhost', '[::1]'];

/** Where the command's output goes. */
export interface Output {
  /** Undefined unless it is a terminal. */
  readonly columns?: number;
  readonly isJournal: boolean;
}

/** systemd names the journal's stream in this variable. Its children inherit that, so the stream is compared. */
function isJournal(): boolean {
  if (!process.env.JOURNAL_STREAM) return false;
  const { dev, ino } = fstatSync(process.stdout.fd, { bigint: true });
  return process.env.JOURNAL_STREAM === `${dev}:${ino}`;
}

export const standardOutput = (): Output => ({
  columns: process.stdout.isTTY ? process.stdout.columns || DEFAULT_COLUMNS : undefined,
  isJournal: isJournal(),
});

/** What a bridge prints once it is listening. Scripts read the first two lines. */
export function announcement(
  { url, dashboard }: { url: string; dashboard: string },
  { columns, isJournal }: Output,
  fixedToken: string | undefined,
): string {
  const links = `${url}\nDashboard: ${dashboard}`;
  // A token that was made for this run has to be printed, or no one could know it.
  if (isJournal && fixedToken) {
    return `${links.replaceAll(fixedToken, 'TOKEN')}\nFor TOKEN, put the value of BLE_ELEMENTS_TOKEN.`;
  }
  const lines = [links, 'Both hold a secret token. Press Ctrl-C to stop.'];
  const code = columns === undefined ? undefined : qrCode(dashboard, columns);
  if (code) lines.push(code);
  if (code && THIS_MACHINE_ONLY.includes(new URL(url).hostname)) {
    lines.push('For a phone to open it, add --host 0.0.0.0.');
  }
  return lines.join('\n');
}
