import { css } from 'lit';

export const styles = css`
  :host {
    display: inline-block;
  }
  .reading {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    column-gap: 0.4em;
  }
  [part='label'],
  small {
    color: var(--_muted);
    font-weight: 400;
  }
  /* The host's font size sets the value's, so the words around it stop growing sooner. */
  [part='label'],
  small,
  .notice {
    font-size: min(0.875em, 0.875rem);
  }
  [part='label'] {
    flex-basis: 100%;
  }
  bdi {
    min-width: 0;
    overflow-wrap: anywhere;
    font-size: var(--_reading-size);
    font-weight: 600;
  }
  .stale bdi {
    color: var(--_muted);
  }
`;
