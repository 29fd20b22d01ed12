import { css } from 'lit';

export const styles = css`
  :host {
    width: 40em;
  }
  .head {
    flex-wrap: wrap;
    margin-block: calc(var(--_space) * -0.75) calc(var(--_space) * -0.5);
  }
  .head b {
    flex-basis: 4em;
    font-weight: 600;
  }
  .tools {
    flex-wrap: wrap;
    gap: 2px;
  }
  .tools [aria-pressed='true'] {
    background: color-mix(in srgb, var(--_accent) 14%, transparent);
    color: var(--_accent);
  }
  .screen,
  .sent {
    position: relative;
  }
  .log,
  .field {
    font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
  }
  .field::placeholder {
    color: var(--_muted);
  }
  .log {
    height: var(--ble-terminal-height, 20em);
    padding: 0.7em 0.9em;
    overflow: hidden auto;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: var(--_fill);
    font-size: 0.8125em;
    line-height: 1.55;
    contain: strict;
    scrollbar-width: thin;
  }
  .block {
    contain: content;
    contain-intrinsic-block-size: auto 50lh;
  }
  /* Older rows cost no layout until they are scrolled to, so a burst or a change of view stays cheap. */
  .block:nth-last-child(n + 3) {
    content-visibility: auto;
  }
  .line {
    min-height: 1lh;
  }
  /* A hanging indent as wide as a timestamp. With columns, a copied line would come out as two. */
  .timed .line {
    padding-left: 13ch;
    text-indent: -13ch;
  }
  .text {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    unicode-bidi: isolate;
  }
  .line .time {
    color: var(--_muted);
  }
  .sent .text {
    color: var(--_accent);
  }
  .sent .text::before {
    content: '› ' / '';
  }
  .failed {
    color: var(--_danger);
  }
  .mark {
    display: flex;
    align-items: center;
    gap: 1ch;
    color: var(--_warning);
  }
  .mark::after {
    content: '';
    flex: 1;
    border-top: 1px dashed;
  }
  .note {
    display: block;
    color: var(--_muted);
  }
  .empty {
    display: grid;
    place-items: center;
    height: 100%;
    text-align: center;
  }
  .latest {
    position: absolute;
    right: calc(var(--_space) * 2);
    bottom: var(--_space);
    box-shadow: 0 2px 8px #0004;
  }
`;
