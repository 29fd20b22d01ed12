import { css } from 'lit';

export const styles = css`
  .card {
    --_zone: var(--_muted);
    position: relative;
    gap: var(--_space);
  }
  .row {
    flex-wrap: wrap;
  }
  [part='label'] {
    flex: auto;
    overflow-wrap: anywhere;
    font-weight: 600;
  }
  [part='status'] {
    gap: 0.3em;
  }
  .problem {
    color: var(--_warning);
  }
  .heart {
    width: 2.1em;
    height: 2.1em;
    color: var(--_muted);
    stroke-width: 1.5;
  }
  .live .heart {
    color: var(--_danger);
    fill: currentColor;
  }
  .reading {
    display: flex;
    align-items: baseline;
    gap: 0.35em;
    color: var(--_muted);
  }
  [part='value'] {
    font-size: 3.25em;
    font-weight: 300;
    line-height: 1.1;
    letter-spacing: -0.02em;
  }
  .live [part='value'] {
    color: var(--_text);
    font-weight: 650;
  }
  [part='zone'] {
    display: grid;
    flex: 1;
    text-align: end;
  }
  b {
    font-weight: 600;
    white-space: nowrap;
  }
  [part='scale'] {
    display: grid;
    grid-template-columns: repeat(5, 1fr);
    gap: 3px;
    color: var(--_muted);
    font-size: 0.75em;
  }
  [part='scale'] > ::before {
    content: '';
    display: block;
    height: 0.75em;
    margin-block-end: 0.35em;
    border-radius: 1em;
    background: var(--_fill);
    transition: background-color var(--_duration);
  }
  [part='scale'] > .reached::before {
    background: var(--_zone);
  }
  .zone-1,
  .zone-2 {
    --_zone: var(--_accent);
  }
  .zone-3 {
    --_zone: var(--_success);
  }
  .zone-4 {
    --_zone: var(--_warning);
  }
  .zone-5 {
    --_zone: var(--_danger);
  }
  @media (forced-colors: active) {
    [part='scale'] > ::before {
      border: 1px solid;
    }
    .reached::before {
      forced-color-adjust: none;
      --_zone: Highlight;
    }
  }
`;
