import { css } from 'lit';

export const styles = css`
  :host {
    display: inline-grid;
    justify-items: start;
    gap: calc(var(--_space) / 2);
    vertical-align: top;
  }
  button {
    width: 100%;
    padding-inline: 1.25em;
    transition:
      scale var(--_duration),
      filter var(--_duration);
    /* A long touch would select the words. */
    user-select: none;
    -webkit-user-select: none;
    -webkit-touch-callout: none;
    -webkit-tap-highlight-color: transparent;
  }
  button:has(+ .notice) {
    width: auto;
  }
  button:enabled:active,
  :host(:state(held)) button {
    filter: brightness(0.85);
    scale: 0.97;
  }
  .notice {
    max-width: 26em;
  }
  @media (forced-colors: active) {
    :host(:state(held)) button {
      border: 3px double Highlight;
    }
  }
`;
