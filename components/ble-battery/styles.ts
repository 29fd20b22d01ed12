import { css } from 'lit';

export const styles = css`
  :host {
    display: inline-block;
    vertical-align: middle;
  }
  .row {
    flex-wrap: wrap;
    gap: 0 calc(var(--_space) * 0.75);
    font-weight: 600;
  }
  /* The device shows it when it makes the battery a card. */
  .row::before {
    content: attr(data-caption);
    display: var(--_caption, none);
    flex: auto;
  }
  svg {
    width: 1.9em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
  }
  .charge {
    fill: var(--_success);
    stroke: none;
  }
  .low {
    color: var(--_danger);
  }
  .stale {
    color: var(--_muted);
  }
  :is(.low, .stale) .charge {
    fill: currentColor;
  }
  small {
    font-weight: 400;
  }
  @media (forced-colors: active) {
    .charge {
      fill: currentColor;
    }
  }
`;
