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
    gap: calc(var(--_space) * 1.5);
  }
  .grow {
    flex-basis: 6em;
  }
  .badge {
    position: relative;
    display: grid;
    place-items: center;
    width: 2.75em;
    height: 2.75em;
    border-radius: 50%;
    background: color-mix(in srgb, currentColor 12%, transparent);
    color: var(--_muted);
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
    font-weight: 600;
  }
  .simulated {
    display: inline-block;
    margin-inline-start: 0.15em;
    padding: 0 0.5em;
    border: 1px dashed;
    border-radius: 1em;
    color: var(--_warning);
    font-size: 0.75em;
    font-weight: 600;
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
`;
