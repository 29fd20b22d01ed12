import { css } from 'lit';

export const styles = css`
  :host {
    display: inline-block;
  }
  .stale {
    color: var(--_muted);
  }
`;
