import { css } from 'lit';

/** The round icon that begins a device's or a radio's card, and the tag that says that it is simulated. */
export const badgeStyles = css`
  .badge {
    position: relative;
    display: grid;
    place-items: center;
    width: 2.25em;
    height: 2.25em;
    border-radius: 50%;
    background: color-mix(in srgb, currentColor 12%, transparent);
    color: var(--_muted);
  }
  .simulated {
    display: inline-block;
    padding: 0 0.4em;
    border: 1px dashed;
    border-radius: 1em;
    color: var(--_warning);
    font-size: 0.6875em;
    font-weight: 500;
    vertical-align: 0.1em;
  }
`;
