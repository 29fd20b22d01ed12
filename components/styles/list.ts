import { css } from 'lit';
import { badgeStyles } from './badge.js';

/** A card with a heading and a list of devices, as the scanner and the adapter have. */
export const listStyles = css`
  ${badgeStyles}
  :host {
    max-width: min(100%, 34em);
  }
  .head {
    flex-wrap: wrap;
  }
  .head .grow {
    flex-basis: 6em;
  }
  b {
    display: block;
  }
  .badge.on {
    color: var(--_accent);
  }
  ul {
    position: relative;
    max-height: 28em;
    margin: 0 calc(var(--_space) * -1);
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
  li {
    border-top: 1px solid var(--_border);
  }
  /* Rows far down a long list cost nothing until they are scrolled to. */
  li:nth-child(n + 16):not(.open) {
    content-visibility: auto;
    contain-intrinsic-block-size: auto 4em;
  }
  .summary {
    width: 100%;
    padding: calc(var(--_space) * 1.25) var(--_space);
    background: none;
    font: inherit;
    text-align: start;
  }
  ul :focus-visible {
    outline-offset: -2px;
  }
  button.summary:enabled:hover {
    border-color: transparent;
    background: var(--_fill);
  }
  .tags {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0.25em 0.5em;
    margin-top: 0.15em;
  }
  .tag {
    max-width: 9.5em;
    padding: 0 0.45em;
    overflow: hidden;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 0.6);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [part='status'] {
    display: inline-block;
  }
`;
