import { css } from 'lit';

export const styles = css`
  .card {
    gap: var(--_space);
  }
  dl {
    display: grid;
    /* Two columns, or one where large text leaves no room for two. */
    grid-template-columns: repeat(auto-fit, minmax(clamp(40%, 6em, 100%), 1fr));
    /* It fills the card, and gives a width to one that would shrink to fit. */
    width: 16em;
    min-width: 100%;
    max-width: 100%;
    gap: calc(var(--_space) * 0.75) calc(var(--_space) * 2);
    align-items: baseline;
    margin: 0;
  }
  dd {
    margin: 0;
    overflow-wrap: anywhere;
    font-weight: 500;
    text-align: end;
  }
  .stale dd {
    color: var(--_muted);
  }
`;
