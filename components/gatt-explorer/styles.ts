import { css } from 'lit';

export const styles = css`
  p,
  pre,
  ol {
    margin: 0;
  }
  code,
  input[dir] {
    font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
    font-size: 0.875em;
  }
  .columns {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: calc(var(--_space) * 3);
  }
  .columns > * {
    flex: 1 1 22em;
    min-width: 0;
  }
  .section,
  .tools,
  .attribute {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--_space);
  }
  .attribute {
    gap: calc(var(--_space) / 2);
  }
  .tools {
    gap: calc(var(--_space) * 2);
  }
  .controls,
  .heading,
  .value {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--_space);
  }
  /* The buttons wrap before it does. */
  .title {
    flex: 1 0 auto;
  }
  input.field {
    flex: 1 1 5em;
    width: 0;
  }
  select.field {
    padding-inline-start: 0.6em;
  }
  option {
    color: var(--_text);
  }
  ::placeholder {
    color: var(--_muted);
  }

  details,
  .log,
  .candidates {
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  summary {
    min-height: 44px;
    padding: var(--_space);
    border-radius: calc(var(--_radius) - 1px);
    background: var(--_fill);
    cursor: pointer;
  }
  summary::-webkit-details-marker {
    display: none;
  }
  [open] > summary {
    border-end-start-radius: 0;
    border-end-end-radius: 0;
  }
  [open] > summary > .icon,
  [aria-expanded='true'] > .icon {
    rotate: 180deg;
  }
  details > .attribute {
    padding: calc(var(--_space) * 0.75) var(--_space);
    border-top: 1px solid var(--_border);
  }
  .heading,
  .actions,
  .attribute .controls {
    gap: calc(var(--_space) / 2);
  }
  .heading > .grow {
    flex-basis: 7em;
  }
  .actions {
    position: relative;
    display: flex;
    flex-wrap: wrap;
    margin-inline-start: auto;
  }
  .attribute :is(button, select, .name) {
    font-size: 0.875em;
  }
  .attribute button {
    padding-inline: 0.7em;
  }
  .name bdi {
    margin-inline-end: 0.25em;
    font-weight: 600;
  }
  .name .unknown {
    font-weight: 400;
  }
  .properties {
    display: inline-flex;
    flex-wrap: wrap;
    gap: 0.2em;
  }
  .tag {
    padding: 0 0.4em;
    border: 1px solid var(--_border);
    border-radius: 1em;
    color: var(--_muted);
    font-size: 0.6875em;
  }
  .disclosure {
    margin-inline-end: calc(var(--_space) * -1);
    color: var(--_muted);
  }
  .descriptors {
    display: grid;
    gap: var(--_space);
    padding-inline-start: calc(var(--_space) * 1.5);
    border-inline-start: 2px solid var(--_border);
  }
  .value {
    align-items: baseline;
    row-gap: 0;
  }
  .value bdi {
    min-width: 0;
    overflow-wrap: anywhere;
    font-weight: 600;
  }
  .stale > :is(bdi, code) {
    color: var(--_muted);
  }
  mark {
    margin: 0 -0.15em;
    padding: 0 0.15em;
    border-radius: 0.2em;
    background: color-mix(in srgb, var(--_accent) 20%, transparent);
    color: var(--_text);
    font-weight: 700;
    text-decoration: underline;
    text-underline-offset: 0.2em;
  }

  .log {
    height: 18em;
    padding: 0;
    overflow: auto;
    list-style: none;
  }
  li {
    display: grid;
    justify-items: start;
    padding: calc(var(--_space) * 0.75) calc(var(--_space) * 1.5);
    overflow-wrap: anywhere;
    contain: content;
  }
  li .muted {
    font-size: 0.75em;
  }
  li + li,
  .candidate + .candidate {
    border-top: 1px solid var(--_border);
  }

  .candidate {
    min-height: 44px;
    padding: var(--_space) calc(var(--_space) * 1.5);
    gap: calc(var(--_space) * 1.5);
    cursor: pointer;
  }
  .candidate .muted {
    display: block;
  }
  [type='radio'] {
    flex: none;
    width: 1.1em;
    height: 1.1em;
    margin: 0;
    accent-color: var(--_accent);
    font: inherit;
  }
  pre {
    padding: calc(var(--_space) * 1.5);
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: var(--_fill);
    font: inherit;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
`;
