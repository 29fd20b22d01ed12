import { css } from 'lit';

export const styles = css`
  :host(:not([label], [hidden])) {
    display: inline-block;
    vertical-align: middle;
  }
  button {
    min-height: 44px;
    padding: 0;
    border: 0;
    border-radius: var(--_radius);
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    cursor: pointer;
    touch-action: manipulation;
    -webkit-tap-highlight-color: transparent;
  }
  .card button {
    min-height: max(44px, 3.25em);
  }
  /* Bare, the track comes first, so that it stays put while the words change. */
  :not(.card) > button {
    flex-direction: row-reverse;
    justify-content: flex-end;
  }
  button:disabled {
    cursor: not-allowed;
  }
  [part='track'] {
    --_color: var(--_muted);
    flex: none;
    width: 3em;
    padding: 0.1875em;
    border: 0.125em solid var(--_color);
    border-radius: 1em;
    background: var(--_fill);
    transition: background-color var(--_duration);
  }
  [part='thumb'] {
    display: block;
    width: 1.125em;
    height: 1.125em;
    /* A border, which forced colours keep. */
    border: 0.5625em solid var(--_color);
    border-radius: 50%;
    transition: margin var(--_duration);
  }
  [aria-checked='true'] [part='track'] {
    --_color: var(--_accent);
    background: var(--_accent);
  }
  [aria-checked='true'] [part='thumb'] {
    margin-inline-start: 1.25em;
    border-color: var(--_on-accent);
  }
  /* Neither on nor off: a ring in the middle. */
  .unknown [part~='track'] {
    --_color: var(--_muted);
    border-style: dashed;
    background: none;
  }
  .unknown [part~='thumb'] {
    margin-inline-start: 0.625em;
    border: 0.125em solid var(--_color);
  }
  .stale [part='track'] {
    filter: grayscale(1);
  }
  :disabled [part='track'] {
    opacity: 0.45;
  }
`;
