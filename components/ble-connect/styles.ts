import { css } from 'lit';

export const styles = css`
  :host {
    max-width: min(100%, 26em);
  }
  .card {
    padding: calc(var(--_space) * 1.5);
  }
  .row {
    flex-wrap: wrap;
  }
  .grow {
    flex-basis: 6em;
  }
  button {
    padding-inline: 0.75em;
  }
  .spinner {
    position: absolute;
    inset: 0;
    border: 2px solid;
    border-color: currentColor transparent transparent;
    border-radius: 50%;
    animation: spin 1s linear infinite;
  }
  .connected {
    color: var(--_success);
  }
  .choosing,
  .connecting {
    color: var(--_accent);
  }
  .reconnecting {
    color: var(--_warning);
  }
  b {
    display: block;
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
`;
