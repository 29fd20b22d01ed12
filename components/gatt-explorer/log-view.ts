import { html } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import { renderBytes } from './bytes-view.js';
import { shortUuid } from './code.js';
import type { Context } from './context.js';
import { LOG_LIMIT, type LogEntry } from './session.js';

const KINDS = { read: 'wasRead', notified: 'wasNotified', wrote: 'wasWritten' } as const;

const clocks = new Map<string, Intl.DateTimeFormat>();

function timeOf(time: number, language: string) {
  if (!clocks.has(language)) {
    const digits = '2-digit';
    const options = { hour: digits, minute: digits, second: digits, hourCycle: 'h23' } as const;
    clocks.set(language, new Intl.DateTimeFormat(language, { ...options, fractionalSecondDigits: 3 }));
  }
  return clocks.get(language)!.format(time);
}

function renderEntry(entry: LogEntry, context: Context) {
  const { time, kind, attribute } = entry;
  return html`<li part="entry">
    <span class="muted">
      ${timeOf(time, context.language)} <b>${context.text[KINDS[kind]]}</b>
      <bdi>${attribute.name ?? shortUuid(attribute.uuid)}</bdi>
    </span>
    ${renderBytes(entry, context)}
  </li>`;
}

export function renderLog(context: Context): unknown {
  const { session, text, language } = context;
  const entries = session.pausedLog ?? session.log;

  function togglePause() {
    session.pausedLog = session.pausedLog ? undefined : session.log;
    context.refresh();
  }

  function clear() {
    session.log = [];
    session.pausedLog &&= [];
    context.refresh();
  }

  // Not a live region: a screen reader could not keep up with a stream of frames.
  return html`<div class="section" part="log" role="group" aria-labelledby="log">
    <div class="row">
      <b class="grow" id="log">${text.log}</b>
      <button part="button" aria-pressed=${!!session.pausedLog} @click=${togglePause}>${text.pause}</button>
      <button part="button" @click=${clear}>${text.clear}</button>
    </div>
    <ol class="log" tabindex="0" aria-labelledby="log" ?hidden=${!entries.length}>
      ${repeat(
        entries,
        ({ id }) => id,
        (entry) => guard([language, text[KINDS[entry.kind]]], () => renderEntry(entry, context)),
      )}
    </ol>
    ${entries.length ? '' : html`<p class="muted">${text.logEmpty}</p>`}
    ${entries.length < LOG_LIMIT ? '' : html`<p class="muted">${text.logLimit(context.number(LOG_LIMIT))}</p>`}
  </div>`;
}
