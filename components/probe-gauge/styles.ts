import { css } from 'lit';

export const styles = css`
  .card {
    gap: var(--_space);
    padding: calc(var(--_space) * 1.5);
    align-content: start;
    height: 100%;
  }
  .dial {
    position: relative;
    width: min(100%, 14em);
    margin: 0 auto -1em;
    container-type: inline-size;
  }
  [part='surface'] {
    border-radius: 50%;
    cursor: pointer;
    touch-action: pan-y pinch-zoom;
  }
  [part='surface'][aria-disabled='true'] {
    opacity: 1;
    pointer-events: none;
  }
  .dial svg {
    display: block;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
  }
  .track,
  .arc {
    stroke: var(--_border);
    stroke-width: 7;
  }
  .arc {
    stroke: var(--_accent);
  }
  circle {
    fill: var(--_surface);
  }
  /* It covers the middle, so that a tap there leaves the target alone. */
  .reading {
    position: absolute;
    inset: 18% 18% 0;
    padding-top: 19%;
    border-radius: 50% 50% 0 0;
    text-align: center;
  }
  [part='value'] {
    display: block;
    font-size: 18cqi;
    line-height: 1.2;
  }
  [part='note'] {
    justify-content: center;
    text-align: center;
    min-height: 1.4em;
  }
  .alarm {
    border-color: var(--_danger);
    box-shadow: 0 0 0 1px var(--_danger);
    --_accent: var(--_danger);
    --_on-accent: var(--_surface);
  }
  .stale {
    --_accent: var(--_muted);
  }
  .stale b {
    color: var(--_muted);
  }
  .field {
    width: 100%;
    padding: 0 0.5em;
    background: var(--_surface);
  }
  label .field {
    text-align: end;
  }
  @media (forced-colors: active) {
    .track {
      stroke: GrayText;
      stroke-width: 1;
    }
    .arc {
      stroke: currentColor;
    }
  }
`;
