import { css } from 'lit';

export const styles = css`
  .card {
    --_arc: var(--_accent);
    gap: var(--_space);
    align-content: start;
    height: 100%;
    padding-inline: min(var(--_space) * 2, 6%);
  }
  .near {
    /* The token is dark enough for text, which as an arc is brown. */
    --_arc: color-mix(in srgb, var(--_warning), orange);
  }
  @supports not (color: color-mix(in srgb, red, orange)) {
    .near {
      --_arc: var(--_warning);
    }
  }
  .done {
    --_arc: var(--_success);
  }
  .stale {
    --_arc: var(--_muted);
  }
  .alarm {
    border-color: var(--_danger);
    box-shadow: 0 0 0 1px var(--_danger);
    --_accent: var(--_danger);
    --_on-accent: var(--_surface);
  }
  /* The button reaches into the padding, so that the name lines up with other cards' headings. */
  .head {
    margin-block: calc(var(--_space) * -1.25);
    margin-inline-end: calc(var(--_space) * -1);
  }
  .dial {
    position: relative;
    width: min(100%, 14em);
    margin: 0 auto;
    container-type: inline-size;
  }
  [part='surface'] {
    margin-bottom: -5%;
    border-radius: 50%;
    cursor: pointer;
    touch-action: pan-y pinch-zoom;
  }
  [part='surface'][aria-disabled='true'] {
    opacity: 1;
    pointer-events: none;
  }
  .dial svg {
    display: block;
    overflow: visible;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
  }
  .track,
  .arc {
    stroke: var(--_border);
    stroke-width: 7;
  }
  .arc {
    stroke: var(--_arc);
  }
  .scale {
    color: var(--_muted);
    stroke: currentColor;
    stroke-width: 1;
  }
  rect {
    fill: var(--_surface);
  }
  text {
    fill: currentColor;
    stroke: none;
    font-size: 6px;
    text-anchor: middle;
    dominant-baseline: central;
    direction: ltr;
  }
  /* It covers the middle, so that a tap there leaves the target alone. */
  .reading {
    position: absolute;
    inset: 18% 16% 0;
    padding-top: 21%;
    border-radius: 50% 50% 0 0;
    text-align: center;
  }
  .degrees {
    font-size: 15cqi;
    line-height: 1.2;
    white-space: nowrap;
  }
  [part='unit'] {
    color: var(--_muted);
    font-size: 0.7em;
  }
  .stale .degrees {
    color: var(--_muted);
  }
  .notes,
  [part='alarm'],
  .settings {
    flex-wrap: wrap;
    justify-content: center;
  }
  .notes {
    min-height: 1.25em;
    row-gap: 0;
  }
  .notes .row {
    gap: 0 0.3em;
  }
  [part='progress'] {
    color: var(--_warning);
  }
  .done [part='progress'] {
    color: var(--_success);
  }
  /* The field's name sits inside it, above the number. */
  label {
    display: grid;
    width: 4.5em;
    text-align: center;
  }
  label > * {
    grid-area: 1 / 1;
  }
  label .muted {
    padding-top: 0.3em;
    font-size: 0.6875em;
  }
  input.field {
    width: 100%;
    padding: 0.8em 0 0;
    line-height: 1;
    font-weight: 600;
    text-align: center;
  }
  select.field {
    flex: 1 1 8em;
    width: 0;
    max-width: 15em;
    padding-inline-start: 0.6em;
    font-size: 0.875em;
    text-overflow: ellipsis;
  }

  /* One row: the ring or the alarm's button, the words, and the target. */
  .compact {
    grid-template-columns: auto minmax(0, 1fr) auto;
    row-gap: 0;
    align-content: center;
    min-height: 4.6em;
    padding: calc(var(--_space) / 2) calc(var(--_space) * 1.5);
  }
  .compact > * {
    grid-column: 1 / -1;
  }
  .compact > :is(button, .notice, .question) {
    margin-block: calc(var(--_space) / 2);
  }
  .compact .head {
    grid-area: 1 / 2;
    margin: 0;
    font-size: 0.875em;
  }
  .compact .dial {
    display: contents;
    container-type: normal;
  }
  .card.compact > .primary,
  .compact [part='surface'] {
    grid-area: 1 / 1 / 3;
    align-self: center;
    width: 44px;
    margin: 0;
    padding: 0;
  }
  .card:not(.compact) > .primary .icon,
  .compact.alarm [part='surface'],
  .compact :is(.head button, .primary span, select, .scale, text) {
    display: none;
  }
  .compact :is(.track, .arc) {
    stroke-width: 13;
  }
  .compact rect {
    x: -6px;
    width: 12px;
    stroke-width: 12;
  }
  .compact .reading {
    position: static;
    grid-area: 2 / 2;
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    column-gap: 0.4em;
    padding: 0;
  }
  .compact .degrees {
    font-size: 1.3em;
  }
  .compact .settings {
    grid-area: 1 / 3 / 3;
  }
  .compact .notes {
    grid-area: 3 / 2 / 4 / 4;
    justify-content: start;
    min-height: 0;
    font-size: 0.9em;
  }
  @media (forced-colors: active) {
    .track {
      stroke: GrayText;
      stroke-width: 1;
    }
    .compact .track {
      stroke-width: 2;
    }
    .arc {
      stroke: currentColor;
    }
    rect {
      fill: Canvas;
    }
  }
`;
