import { html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { BleError } from '../../drivers/core/errors.js';
import { judgeFreshness } from '../../drivers/core/freshness.js';
import { formatMoment } from '../format/time.js';
import { icon, WARNING } from '../styles/icons.js';
import { renderBytes } from './bytes-view.js';
import type { Context } from './context.js';
import { interpret } from './meaning.js';
import type { Attribute } from './model.js';

/** An attribute's latest frame: its bytes, and what they mean or why they are refused. */
export function renderValue(context: Context, attribute: Attribute): unknown {
  const { host, model, text, connected } = context;
  const { latest, current = false, unsubscribe } = model.stateOf(attribute);
  if (!latest) {
    return unsubscribe && connected ? html`<div class="value muted">${text.waiting}</div>` : nothing;
  }
  const { words, measuredAt, refusal } = interpret(context, attribute, latest.bytes);
  // A refused frame is shown itself, in place of an earlier value, so its refusal does not make it stale.
  const freshness = judgeFreshness({
    hasValue: true,
    isFromThisLink: current && connected,
    reportedAt: latest.time,
    measuredAt,
  });
  const stale = freshness.state === 'stale';
  const notes = stale ? [text.lastKnown] : [];
  if (measuredAt !== undefined) notes.push(text.measured(formatMoment(host.language, measuredAt)));

  return html`<div class=${classMap({ value: true, stale })} part="value">
      ${words ? html`<bdi>${words}</bdi>` : nothing} ${renderBytes(latest, text)}
      ${notes.length > 0 ? html`<span class="muted">${notes.join(' · ')}</span>` : nothing}
    </div>
    ${refusal ? renderRefusal(context, refusal) : nothing}`;
}

/** Not an alert: its words can change with every frame. */
function renderRefusal({ text }: Context, refusal: BleError) {
  return html`<div class="notice row" part="error">
    ${icon(WARNING)}<span class="grow">${text.error(refusal)}</span>
  </div>`;
}
