import { css } from 'lit';

export const styles = css`
  .card {
    gap: var(--_space);
  }
  dl {
    display: grid;
    grid-template-columns: fit-content(50%) minmax(0, 1fr);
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
