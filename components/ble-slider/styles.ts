import { css } from 'lit';

export const styles = css`
  .words {
    align-items: baseline;
  }
  .card .words {
    padding-block-start: var(--_space);
  }
  [part='label'] {
    min-width: 0;
    overflow-wrap: anywhere;
  }
  [part='value'] {
    font-weight: 600;
    white-space: nowrap;
  }
  fieldset {
    --_direction: 90deg;
    /* The middle of the thumb, which is 22 px wide. */
    --_end: calc(11px + var(--_share, 0) * (100% - 22px));
    display: grid;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  fieldset:dir(rtl) {
    --_direction: -90deg;
  }
  input {
    --_track: linear-gradient(var(--_direction), var(--_accent) var(--_end), var(--_fill) 0);
  }
  .unknown input {
    --_track: var(--_fill);
    --_thumb: var(--_surface);
  }
  .stale input {
    filter: grayscale(1);
  }
  :is(.stale, .unknown) [part='value'] {
    color: var(--_muted);
  }
  input:disabled {
    opacity: 0.45;
    cursor: not-allowed;
  }
`;
