import { html } from 'lit';
import { live as current } from 'lit/directives/live.js';
import { DASH } from '../format/text.js';
import { codeFor, shortUuid } from './code.js';
import type { Context } from './context.js';
import type { Candidate } from './finder.js';
import { parseReading } from './reading.js';

const SHOWN = 4;
/** With "Show all". Beyond this a second reading is quicker than reading the list. */
const MOST_SHOWN = 100;

function describe({ characteristic, layout, eitherSign }: Candidate, { text, number }: Context) {
  const { type, width, littleEndian, divisor, toFahrenheit } = layout;
  const integer = eitherSign
    ? text.integer
    : type.startsWith('u')
      ? text.unsignedInteger
      : text.signedInteger;
  return [
    type === 'float32' ? text.float : integer(number(width * 8)),
    width > 1 && (littleEndian ? text.littleEndian : text.bigEndian),
    divisor > 1 ? text.dividedBy(number(divisor)) : text.times(number(1 / divisor)),
    toFahrenheit && text.fromCelsius,
    characteristic.name ?? shortUuid(characteristic.uuid),
  ].filter(Boolean);
}

function renderCandidate(candidate: Candidate, chosen: boolean, context: Context) {
  const { session, text, number, live } = context;
  const value = session.finder.valueOf(candidate);
  const known = Number.isFinite(value) && live && session.panel(candidate.characteristic).fresh;

  function choose() {
    session.search = { chosen: candidate, showAll: session.search.showAll };
    context.refresh();
  }

  return html`<label class="row candidate" part="candidate">
    <input type="radio" name="layout" .checked=${current(chosen)} @change=${choose} />
    <span class="grow">
      <b>${text.offset(number(candidate.layout.offset))}</b>
      <span class="muted"
        >${describe(candidate, context).map((words, at) => html`${at ? ' · ' : ''}<bdi>${words}</bdi>`)}</span
      >
    </span>
    <bdi>${known ? number(value, { maximumSignificantDigits: 7, useGrouping: false }) : DASH}</bdi>
  </label>`;
}

function renderCode(candidate: Candidate, context: Context) {
  const { session, text } = context;
  const code = codeFor(candidate);

  async function copy(event: Event) {
    const block = (event.currentTarget as Element).closest('.section')!.querySelector('pre')!;
    try {
      await navigator.clipboard.writeText(code);
      session.search.copied = text.copied;
    } catch {
      getSelection()?.selectAllChildren(block);
      session.search.copied = text.copyByHand;
    }
    context.refresh();
  }

  return html`<pre part="code" dir="ltr" translate="no"><code>${code}</code></pre>
    ${candidate.eitherSign ? html`<p class="muted">${text.eitherSign}</p>` : ''}
    <div class="row">
      <button part="button" @click=${copy}>${text.copy}</button>
      <span class="muted grow" role="status">${session.search.copied}</span>
    </div>`;
}

export function renderFinder(context: Context): unknown {
  const { session, text, number, language } = context;
  const { finder, search } = session;
  const { candidates, readings } = finder;
  const chosen = search.chosen ?? candidates[0];
  const shown = candidates.slice(0, search.showAll ? MOST_SHOWN : SHOWN);
  const typed = new Intl.ListFormat(language).format(
    readings.map(({ value, decimals }) =>
      number(value, { minimumFractionDigits: decimals, useGrouping: false }),
    ),
  );
  const summary =
    candidates.length > 1 ? text.severalLayouts(number(candidates.length), typed) : text.oneLayout(typed);

  /** Why the reading was not taken, if it was not. */
  function take(field: HTMLInputElement) {
    const reading = parseReading(field.value);
    if ('problem' in reading) return reading.problem === 'ambiguous' ? text.ambiguousNumber : text.notANumber;
    if (!finder.hasFrames) return text.noFrames;
    if (!finder.addReading(reading)) return readings.length ? text.noneLeft : text.notFound;
    field.value = '';
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    const refusal = take((event.target as Element).querySelector('input')!);
    session.search = refusal ? { ...search, refusal } : {};
    context.refresh();
  }

  function startOver(event: Event) {
    (event.currentTarget as HTMLButtonElement).form!.querySelector('input')!.focus();
    finder.restart();
    session.search = {};
    context.refresh();
  }

  function toggleAll() {
    session.search = { ...search, showAll: !search.showAll };
    context.refresh();
  }

  // The field takes text, since a phone's number pad may lack the minus sign, and °F.
  return html`<div class="section" part="finder" role="group" aria-labelledby="finder">
    <b id="finder">${text.finder}</b>
    <form class="controls" @submit=${submit}>
      <input
        class="field"
        part="field"
        autocomplete="off"
        spellcheck="false"
        placeholder=${readings.length ? '' : number(31.9)}
        aria-label=${text.shown}
        aria-invalid=${!!search.refusal}
        aria-describedby=${search.refusal ? 'finder-notice' : 'finder-status'}
      />
      <button class="primary" part="button">${readings.length ? text.narrow : text.find}</button>
      <button type="button" part="button" ?hidden=${!readings.length} @click=${startOver}>
        ${text.startOver}
      </button>
    </form>
    ${context.notice(search.refusal, 'finder-notice')}
    <p class="muted" id="finder-status" role="status">${readings.length ? summary : text.finderHint}</p>
    ${
      chosen
        ? html`<div class="candidates" role="radiogroup" aria-label=${text.layouts}>
              ${shown.map((candidate) => renderCandidate(candidate, candidate === chosen, context))}
            </div>
            ${
              candidates.length > SHOWN
                ? html`<button
                    class="quiet"
                    part="button"
                    aria-expanded=${!!search.showAll}
                    @click=${toggleAll}
                  >
                    ${text.showAll}
                  </button>`
                : ''
            }
            ${renderCode(chosen, context)}`
        : ''
    }
  </div>`;
}
