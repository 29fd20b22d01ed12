import { html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { formatDate, LOG_TIME } from '../format/dates.js';
import type { Localized } from '../i18n/common.js';
import type { BleTerminal } from './ble-terminal.js';
import { SCROLLBACK, type Block, type Row } from './log.js';
import type { messages } from './messages.js';
import { contentOf, isMark } from './text.js';

export type Words = Localized<typeof messages>;

/** In characters. Only a message can be longer, and the saved file has all of it. */
const MAX_SHOWN = 5000;

function renderRow(host: BleTerminal, words: Words, row: Row) {
  const time = host.timestamps
    ? html`<span class="time" part="time">${formatDate(host.language, row.time, LOG_TIME)} </span>`
    : nothing;
  if (isMark(row.type)) return html`<div class="mark" part="mark">${time}<bdi>${words[row.type]}</bdi></div>`;

  const whole = contentOf(row, host.hex);
  const content = whole.length > MAX_SHOWN ? `${whole.slice(0, MAX_SHOWN)}…` : whole;
  if (row.type === 'received') {
    return html`<div class="line" part="line received">${time}<span class="text">${content}</span></div>`;
  }
  const outcome =
    row.type === 'sent'
      ? html`<span class="unseen">${words.sent}</span>`
      : html`<bdi class="failed">${words.notSent}</bdi>`;
  return html`<div class="line sent" part="line sent">
    ${time}<span class="text">${content}</span> ${outcome}
  </div>`;
}

/** The log's rows. A block is drawn again only if it has changed. */
export function renderRows(host: BleTerminal, words: Words): unknown {
  const { blocks, isTrimmed } = host.logController.log;
  if (blocks.length === 0) return html`<bdi class="note empty">${words.empty}</bdi>`;

  const look = [
    host.hex,
    host.timestamps,
    host.language,
    words.sent,
    words.notSent,
    words.linkLost,
    words.disconnected,
  ];
  const renderBlock = (block: Block) =>
    guard(
      [block.version, ...look],
      () => html`<div class="block">${block.rows.map((row) => renderRow(host, words, row))}</div>`,
    );
  const limit = isTrimmed
    ? html`<bdi class="note">${words.limit(host.formatNumber(SCROLLBACK))}</bdi>`
    : nothing;
  return html`${limit}${repeat(blocks, (block) => block, renderBlock)}`;
}
