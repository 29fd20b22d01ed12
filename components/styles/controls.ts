import { css } from 'lit';

/** Buttons and text fields. A button is chosen with `aria-pressed` or `.primary`. */
export const controlStyles = css`
  button,
  .field {
    min-width: 44px;
    min-height: 44px;
    padding: 0 0.9em;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: var(--_fill);
    color: inherit;
    font: inherit;
  }
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 0.4em;
    font-size: 0.9375em;
    font-weight: 600;
    cursor: pointer;
    touch-action: manipulation;
    transition: background-color var(--_duration);
  }
  button:enabled:hover {
    border-color: var(--_muted);
  }
  .field {
    /* For a browser that cannot mix colours. */
    border-color: var(--_muted);
    border-color: color-mix(in srgb, currentColor 48%, transparent);
    background: none;
  }
  /* The platform's arrow ignores padding, and sits on the border. */
  @media (forced-colors: none) {
    select.field {
      padding-inline-end: 2em;
      appearance: none;
      background: conic-gradient(from -45deg at bottom, currentColor 25%, #0000 0) right 0.9em center / 0.7em
        0.35em no-repeat;
    }
    select.field:dir(rtl) {
      background-position: 0.9em;
    }
  }
  option {
    background: var(--_surface);
  }
  .field[aria-invalid='true'] {
    border-color: var(--_danger);
  }
  .quiet {
    padding: 0 0.5em;
    background: none;
  }
  .primary,
  [aria-pressed='true'] {
    background: var(--_accent);
    color: var(--_on-accent);
  }
  :is(button, input, select):disabled,
  [aria-disabled='true'] {
    opacity: 0.45;
    cursor: not-allowed;
  }
  @media (forced-colors: active) {
    [aria-pressed='true'] {
      border: 3px double Highlight;
    }
  }
`;
