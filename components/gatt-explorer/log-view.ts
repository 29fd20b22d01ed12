import { html, nothing } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { shortUuid } from '../../drivers/core/uuid.js';
import { formatDate, LOG_TIME } from '../format/dates.js';
import { renderBytes } from './bytes-view.js';
import type { Context } from './context.js';
import { LOG_LIMIT, type LogEntry } from './log.js';

const KIND_MESSAGES = { read: 'wasRead', notified: 'wasNotified', wrote: 'wasWritten' } as const;

export function renderLog(context: Context): unknown {
  const { host, model, text } = context;
  const { log } = model;
  const note = noteText(context);

  function togglePause() {
    log.togglePause();
    host.requestUpdate();
  }

  function clear() {
    log.clear();
    host.requestUpdate();
  }

  function renderIfChanged(entry: LogEntry) {
    return guard([host.language, text[KIND_MESSAGES[entry.kind]]], () => renderEntry(context, entry));
  }

  // Not a live region: a screen reader could not keep up with a stream of frames.
  return html`<div class="section" part="log" role="group" aria-labelledby="log">
    <div class="controls">
      <b class="title" id="log">${text.log}</b>
      <button part="button" aria-pressed=${log.paused} @click=${togglePause}>${text.pause}</button>
      <button part="button" @click=${clear}>${text.clear}</button>
    </div>
    <ol class="log" tabindex="0" aria-labelledby="log" ?hidden=${log.shown.length === 0}>
      ${repeat(log.shown, (entry) => entry.id, renderIfChanged)}
    </ol>
    ${note ? html`<p class="muted">${note}</p>` : nothing}
  </div>`;
}

function renderEntry({ host, text }: Context, entry: LogEntry) {
  const { time, kind, attribute } = entry;
  return html`<li part="entry">
    <span class="muted">
      ${formatDate(host.language, time, LOG_TIME)} <b>${text[KIND_MESSAGES[kind]]}</b>
      <bdi>${attribute.name ?? shortUuid(attribute.uuid)}</bdi>
    </span>
    ${renderBytes(entry, text)}
  </li>`;
}

function noteText({ host, model, text }: Context) {
  const { length } = model.log.shown;
  if (length === 0) return text.logEmpty;
  if (length >= LOG_LIMIT) return text.logLimit(host.formatNumber(LOG_LIMIT));
  return undefined;
}
