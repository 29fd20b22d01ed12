import { css } from 'lit';

/** The switch and the slider. One with a `label` is a card, and one without is bare, to sit in the page's own layout. */
export const settingStyles = css`
  :host {
    max-width: min(100%, 26em);
  }
  [part='base'] {
    display: grid;
    gap: 0;
  }
  .card {
    padding: var(--_space) calc(var(--_space) * 2);
  }
  [part='label'] {
    display: block;
    font-weight: 600;
  }
  [part='note'] {
    display: block;
    font-weight: 400;
  }
  .notice {
    padding-block-end: calc(var(--_space) / 2);
  }
`;
