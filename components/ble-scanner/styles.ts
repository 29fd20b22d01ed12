import { css } from 'lit';

export const styles = css`
  /* With large text, the signal goes below the name. */
  .summary {
    flex-wrap: wrap;
  }
  .summary .grow {
    flex-basis: 6em;
  }
  .unnamed {
    color: var(--_muted);
    font-weight: 400;
  }
  .field::placeholder {
    color: var(--_muted);
  }
  .signal {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--_space);
    text-align: end;
  }
  small {
    display: block;
  }
  .signal svg {
    width: 1.2em;
    fill: none;
    stroke: var(--_accent);
    stroke-width: 3;
    stroke-linecap: round;
  }
  .stale svg {
    stroke: var(--_muted);
  }
  .unlit {
    stroke: var(--_border);
  }
  .beacon {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0 0.7em;
    margin: 0 var(--_space) calc(var(--_space) * 1.25);
    padding-inline-start: var(--_space);
    border-inline-start: 2px solid var(--_border);
    overflow-wrap: anywhere;
  }
  .reading .muted {
    font-size: 0.8125em;
  }
  .beacon bdi {
    font-size: 0.875em;
  }
  a {
    display: inline-block;
    min-width: 44px;
    min-height: 44px;
    align-content: center;
    color: var(--_accent);
  }
  dialog {
    width: min(30em, 100% - 1.5em);
    max-width: none;
    /* Held from the top, so that rows do not move as the list grows. */
    margin-top: min(12vh, 6em);
    padding: 0;
    border: 0;
    border-radius: calc(var(--_radius) * 1.6);
    background: none;
    box-shadow: 0 1em 3em #0005;
  }
  dialog::backdrop {
    background: #0008;
  }
  dialog ul {
    max-height: min(28em, 50vh);
  }
  @media (forced-colors: active) {
    .signal svg {
      stroke: currentColor;
    }
    .unlit {
      stroke: GrayText;
      stroke-width: 1;
    }
  }
`;
