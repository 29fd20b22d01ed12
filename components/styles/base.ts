import { css } from 'lit';

/** Each public token with its fallback, under a short private name; and the pieces that all elements use. */
export const baseStyles = css`
  :host {
    --_accent: var(--ble-accent, light-dark(#2458e6, #86a9ff));
    /* Black or white, whichever reads on the accent, so that one token re-brands the kit. */
    --_on-accent: var(--ble-on-accent, lch(from var(--_accent) calc((49.5 - l) * 999) 0 0));
    --_text: var(--ble-text, light-dark(#181b22, #eef0f5));
    --_muted: var(--ble-muted, color-mix(in srgb, currentColor 68%, transparent));
    --_surface: var(--ble-surface, light-dark(#fff, #1b1e25));
    --_fill: var(--ble-fill, light-dark(#16234510, #c9d7ff17));
    --_border: var(--ble-border, light-dark(#16234524, #c9d7ff26));
    --_success: var(--ble-success, light-dark(#0b7442, #58d695));
    --_warning: var(--ble-warning, light-dark(#945400, #ffc05c));
    --_danger: var(--ble-danger, light-dark(#bf2424, #ff938c));
    --_space: var(--ble-space, 0.5em);
    --_radius: var(--ble-radius, 0.7em);
    --_duration: var(--ble-duration, 0.15s);
    --_focus: var(--ble-focus, 2px solid var(--_accent));
    display: block;
    max-width: 100%;
    color: var(--ble-text);
    font-family: var(--ble-font-family);
    font-size: var(--ble-font-size);
    font-variant-numeric: tabular-nums;
    line-height: 1.35;
  }
  /* An older browser would drop every colour above. These read on a light page and on a dark one. */
  @supports not (color: lch(from light-dark(#000, #fff) l c h)) {
    :host {
      --_accent: var(--ble-accent, #3b72ee);
      --_on-accent: var(--ble-on-accent, Canvas);
      --_text: var(--ble-text, CanvasText);
      --_muted: var(--ble-muted, #797979);
      --_surface: var(--ble-surface, Canvas);
      --_fill: var(--ble-fill, #8882);
      --_border: var(--ble-border, #8884);
      --_success: var(--ble-success, #148a50);
      --_warning: var(--ble-warning, #ad6a00);
      --_danger: var(--ble-danger, #dd3c3c);
    }
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  :host,
  * {
    box-sizing: border-box;
  }
  :focus-visible {
    outline: var(--_focus);
    outline-offset: 2px;
  }
  b {
    font-weight: 600;
  }
  .card {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: calc(var(--_space) * 1.5);
    padding: calc(var(--_space) * 2);
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 1.6);
    background: var(--_surface);
    color: var(--_text);
  }
  fieldset.card {
    min-width: 0;
    margin: 0;
  }
  .row {
    display: flex;
    align-items: center;
    gap: var(--_space);
  }
  .grow {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .muted {
    color: var(--_muted);
    font-size: 0.875em;
  }
  .icon {
    flex: none;
    width: 1.25em;
    height: 1.25em;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .notice {
    color: var(--_danger);
    font-size: 0.875em;
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media (prefers-reduced-motion) {
    * {
      animation: none !important;
      transition: none !important;
    }
  }
`;
