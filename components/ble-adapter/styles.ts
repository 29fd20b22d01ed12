import { css } from 'lit';

export const styles = css`
  .switches {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 11em), 1fr));
    gap: var(--_space);
  }
  .switch {
    font-weight: 400;
    text-align: start;
  }
  .track {
    display: flex;
    flex: none;
    width: 2.5em;
    padding: 0.15em;
    border: 2px solid var(--_muted);
    border-radius: 1em;
  }
  .track::before {
    content: '';
    border: 0.45em solid var(--_muted);
    border-radius: 50%;
  }
  [aria-checked='true'] .track {
    justify-content: flex-end;
    border-color: var(--_accent);
    background: var(--_accent);
  }
  [aria-checked='true'] .track::before {
    border-color: var(--_on-accent);
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: var(--_space);
  }
  .actions .field {
    flex-basis: 9em;
  }
  .panel {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--_space);
    padding: calc(var(--_space) / 2) var(--_space) calc(var(--_space) * 1.5);
  }
  .panel button:focus-visible {
    outline-offset: 2px;
  }
  .summary .icon {
    color: var(--_muted);
  }
  .open .summary .icon {
    scale: 1 -1;
  }
  .passkey {
    display: block;
    width: fit-content;
    font-size: 2em;
    font-weight: 600;
    letter-spacing: 0.15em;
  }
  .connected {
    border-color: currentColor;
    color: var(--_success);
  }
  .blocked,
  .danger {
    border-color: currentColor;
    color: var(--_danger);
  }
`;
