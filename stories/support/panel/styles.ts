import { css } from 'lit';

export const styles = css`
  :host {
    font-size: 0.8125rem;
  }
  aside {
    border: 1px solid var(--_border);
    border-radius: 1.1em;
    background: light-dark(#fafbfd, #15171e);
    color: var(--_text);
  }
  section {
    display: grid;
    gap: 0.75em;
    padding: 1em 1.1em;
  }
  section + section {
    border-top: 1px solid var(--_border);
  }
  .faults {
    gap: 0;
    padding-bottom: 0.4em;
  }
  h3 {
    margin: 0;
    color: var(--_muted);
    font-size: 0.85em;
    font-weight: 600;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
  h3 + b {
    font-size: 1.15em;
  }
  .badge {
    padding: 0.15em 0.65em;
    border: 1px solid;
    border-radius: 1em;
    color: var(--_muted);
    font-size: 0.85em;
    font-weight: 600;
  }
  .linked {
    color: var(--_success);
  }
  .on {
    color: var(--_warning);
  }
  .view {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(4.75em, 1fr));
    gap: 0.6em;
    padding: 0.75em;
    border-radius: 0.7em;
    background: var(--_fill);
  }
  .drawing {
    width: 7.5em;
    margin: auto;
  }
  .readout {
    display: grid;
  }
  .buttons {
    display: flex;
    flex-wrap: wrap;
    gap: 0.4em;
  }
  label + .buttons:has(button) {
    margin-top: 0.35em;
  }
  button {
    min-height: 2.3em;
    padding: 0 0.8em;
    border: 1px solid var(--_border);
    border-radius: 0.6em;
    background: var(--_surface);
    color: inherit;
    font: inherit;
    font-weight: 500;
    cursor: pointer;
  }
  button:hover {
    border-color: var(--_accent);
  }
  button:active {
    background: var(--_fill);
  }
  details + details {
    border-top: 1px solid var(--_border);
  }
  details[open] {
    padding-bottom: 0.75em;
  }
  summary {
    display: flex;
    align-items: center;
    gap: 0.75em;
    min-height: 2.75em;
    font-weight: 600;
    cursor: pointer;
  }
  summary::after {
    width: 0.45em;
    height: 0.45em;
    margin-inline: 0.3em;
    border: solid var(--_muted);
    border-width: 0 2px 2px 0;
    content: '';
    rotate: -45deg;
  }
  [open] summary::after {
    rotate: 45deg;
  }
  label {
    min-height: 2.3em;
    cursor: pointer;
  }
  input {
    width: 2.5em;
    height: 1.45em;
    margin: 0;
    border-radius: 1em;
    background: radial-gradient(circle, var(--_surface) 0.5em, transparent 0.55em) 0 / 1.45em no-repeat
      light-dark(#858c9c, #7b8396);
    font: inherit;
    appearance: none;
    cursor: inherit;
  }
  input:checked {
    background-color: var(--_warning);
    background-position: 100%;
  }
  @media (forced-colors: active) {
    input {
      appearance: auto;
    }
  }
  ol {
    margin: 0;
    padding: 0;
    font-family: ui-monospace, 'DejaVu Sans Mono', monospace;
    list-style: none;
    overflow-wrap: anywhere;
  }
`;
