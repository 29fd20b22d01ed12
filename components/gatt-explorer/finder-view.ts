import { html, nothing } from 'lit';
import { join } from 'lit/directives/join.js';
import { live } from 'lit/directives/live.js';
import { shortUuid } from '../../drivers/core/uuid.js';
import { windowOf } from '../base/windows.js';
import { DASH } from '../format/dash.js';
import { codeFor } from './code.js';
import { renderNotice, type Context } from './context.js';
import type { Candidate } from './finder.js';
import type { BinaryLayout } from './layouts.js';
import { parseReading } from './reading.js';
import { tagsFor } from './tags.js';

const CANDIDATES_SHOWN = 4;
/** With "Show all". Beyond this a second reading is quicker than reading the list. */
const MAX_CANDIDATES_SHOWN = 100;
const EXAMPLE_READING = 31.9;

/** Something to copy, and the words on its button. */
interface Snippet {
  readonly part: 'tags' | 'code';
  readonly source: string;
  readonly action: string;
}

/** The form that takes readings, the layouts that fit them, and the tags and code for the chosen one. */
export class FinderView {
  /** Why the last reading was not taken. */
  #inputError: string | undefined;
  #chosen: Candidate | undefined;
  #showAll = false;
  #copyStatus: { readonly part: Snippet['part']; readonly words: string } | undefined;

  render(context: Context): unknown {
    const { model, text } = context;
    const chosen = this.#chosen ?? model.finder.candidates[0];
    return html`<div class="section" part="finder" role="group" aria-labelledby="finder">
      <b id="finder">${text.finder}</b>
      ${this.#renderForm(context)} ${renderNotice(context, 'finder-notice', this.#inputError)}
      <p class="muted" id="finder-status" role="status">${statusText(context)}</p>
      ${chosen ? [this.#renderCandidates(context, chosen), this.#renderCode(context, chosen)] : nothing}
    </div>`;
  }

  #renderForm(context: Context) {
    const { host, model, text } = context;
    const started = model.finder.readings.length > 0;
    // The field takes text, since a phone's number pad may lack the minus sign, and °F.
    return html`<form class="controls" @submit=${(event: Event) => this.#submit(context, event)}>
      <input
        id="reading"
        class="field"
        part="field"
        autocomplete="off"
        spellcheck="false"
        placeholder=${started ? '' : host.formatNumber(EXAMPLE_READING)}
        aria-label=${text.shown}
        aria-invalid=${this.#inputError !== undefined}
        aria-describedby=${this.#inputError ? 'finder-notice' : 'finder-status'}
      />
      <button class="primary" part="button">${started ? text.narrow : text.find}</button>
      <button type="button" part="button" ?hidden=${!started} @click=${() => this.#startOver(context)}>
        ${text.startOver}
      </button>
    </form>`;
  }

  #renderCandidates(context: Context, chosen: Candidate) {
    const { host, model, text } = context;
    const { candidates } = model.finder;
    const shown = candidates.slice(0, this.#showAll ? MAX_CANDIDATES_SHOWN : CANDIDATES_SHOWN);
    const toggleShowAll = () => {
      this.#showAll = !this.#showAll;
      host.requestUpdate();
    };
    return html`<div class="candidates" role="radiogroup" aria-label=${text.layouts}>
        ${shown.map((candidate) => this.#renderCandidate(context, candidate, candidate === chosen))}
      </div>
      <button
        class="quiet"
        part="button"
        aria-expanded=${this.#showAll}
        ?hidden=${candidates.length <= CANDIDATES_SHOWN}
        @click=${toggleShowAll}
      >
        ${text.showAll}
      </button>`;
  }

  #renderCandidate(context: Context, candidate: Candidate, checked: boolean) {
    const { host, text } = context;
    const { layout } = candidate;
    const heading = layout.kind === 'text' ? text.asText : text.offset(host.formatNumber(layout.offset));
    const details = describe(context, candidate).map((words) => html`<bdi>${words}</bdi>`);
    const choose = () => {
      this.#chosen = candidate;
      this.#inputError = undefined;
      this.#copyStatus = undefined;
      host.requestUpdate();
    };
    return html`<label class="row candidate" part="candidate">
      <input type="radio" name="layout" .checked=${live(checked)} @change=${choose} />
      <span class="grow">
        <b>${heading}</b>
        <span class="muted">${join(details, ' · ')}</span>
      </span>
      <bdi>${currentValueText(context, candidate)}</bdi>
    </label>`;
  }

  #renderCode(context: Context, candidate: Candidate) {
    const { text } = context;
    const tags = tagsFor(candidate, isRepeated(context, candidate));
    return html`${candidate.eitherSign ? html`<p class="muted">${text.eitherSign}</p>` : nothing}
    ${this.#renderSnippet(context, { part: 'tags', source: tags, action: text.copyTags })}
    ${this.#renderSnippet(context, { part: 'code', source: codeFor(candidate), action: text.copy })}`;
  }

  #renderSnippet(context: Context, snippet: Snippet) {
    const { part, source, action } = snippet;
    const status = this.#copyStatus?.part === part ? this.#copyStatus.words : undefined;
    return html`<pre part=${part} dir="ltr" translate="no"><code>${source}</code></pre>
      <div class="row">
        <button part="button" @click=${() => this.#copy(context, snippet)}>${action}</button>
        <span class="muted grow" role="status">${status}</span>
      </div>`;
  }

  #submit(context: Context, event: Event) {
    event.preventDefault();
    const field = readingField(context);
    if (!field) return;
    this.#inputError = addReading(context, field.value);
    if (!this.#inputError) {
      field.value = '';
      this.#reset();
    }
    context.host.requestUpdate();
  }

  #startOver(context: Context) {
    readingField(context)?.focus();
    context.model.finder.restart();
    this.#reset();
    context.host.requestUpdate();
  }

  #reset() {
    this.#inputError = undefined;
    this.#chosen = undefined;
    this.#showAll = false;
    this.#copyStatus = undefined;
  }

  async #copy({ host, text }: Context, { part, source }: Snippet) {
    try {
      await windowOf(host).navigator.clipboard.writeText(source);
      this.#copyStatus = { part, words: text.copied };
    } catch {
      const block = host.renderRoot.querySelector(`[part=${part}]`);
      if (block) host.ownerDocument.getSelection()?.selectAllChildren(block);
      this.#copyStatus = { part, words: text.copyByHand };
    }
    host.requestUpdate();
  }
}

function readingField({ host }: Context) {
  return host.renderRoot.querySelector<HTMLInputElement>('#reading');
}

/** Gives the finder what was typed. Returns why it was not taken, if it was not. */
function addReading({ model, text }: Context, typed: string): string | undefined {
  const { finder } = model;
  const reading = parseReading(typed);
  if ('problem' in reading) return reading.problem === 'ambiguous' ? text.ambiguousNumber : text.notANumber;
  if (!finder.hasFrames) return text.noFrames;
  if (finder.addReading(reading)) return undefined;
  return finder.readings.length > 0 ? text.noneLeft : text.notFound;
}

function statusText({ host, model, text }: Context) {
  const { candidates, readings } = model.finder;
  if (readings.length === 0) return text.finderHint;
  const numbers = readings.map(({ value, decimals }) =>
    host.formatNumber(value, { minimumFractionDigits: decimals, useGrouping: false }),
  );
  const list = new Intl.ListFormat(host.language).format(numbers);
  if (candidates.length === 1) return text.oneLayout(list);
  return text.severalLayouts(host.formatNumber(candidates.length), list);
}

function currentValueText({ host, model, connected }: Context, candidate: Candidate) {
  if (!connected || !model.stateOf(candidate).current) return DASH;
  const value = model.finder.valueOf(candidate);
  if (value === undefined || !Number.isFinite(value)) return DASH;
  return host.formatNumber(value, { maximumSignificantDigits: 7, useGrouping: false });
}

/** A layout in words, such as "16-bit signed", "big-endian", "÷ 10", and the characteristic that it is in. */
function describe(context: Context, { characteristic, layout, eitherSign }: Candidate): string[] {
  const words =
    layout.kind === 'text' ? [layout.format, layout.field] : describeBinary(context, layout, eitherSign);
  if (layout.toFahrenheit) words.push(context.text.fromCelsius);
  words.push(characteristic.name ?? shortUuid(characteristic.uuid));
  return words.filter(Boolean);
}

function describeBinary(context: Context, layout: BinaryLayout, eitherSign: boolean) {
  const { host, text } = context;
  const words = [typeText(context, layout, eitherSign)];
  if (layout.width > 1) words.push(layout.littleEndian ? text.littleEndian : text.bigEndian);
  if (layout.divisor > 1) words.push(text.dividedBy(host.formatNumber(layout.divisor)));
  else words.push(text.times(host.formatNumber(1 / layout.divisor)));
  return words;
}

function typeText({ host, text }: Context, layout: BinaryLayout, eitherSign: boolean) {
  if (layout.kind === 'float') return text.float;
  const bits = host.formatNumber(layout.width * 8);
  if (eitherSign) return text.integer(bits);
  return layout.kind === 'signed' ? text.signedInteger(bits) : text.unsignedInteger(bits);
}

function isRepeated({ model }: Context, { characteristic }: Candidate) {
  return model.services
    .flatMap(({ characteristics }) => characteristics)
    .some(
      ({ service, uuid, instance }) =>
        service === characteristic.service && uuid === characteristic.uuid && instance > 0,
    );
}
