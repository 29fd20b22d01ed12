import { css } from 'lit';

export const styles = css`
  :host {
    display: inline-block;
    vertical-align: middle;
  }
  .row {
    min-height: 44px;
  }
  form {
    margin: 0;
  }
  bdi {
    overflow-wrap: anywhere;
    font-weight: 600;
  }
  .stale {
    color: var(--_muted);
  }
  button,
  .quiet {
    padding: 0;
  }
`;
