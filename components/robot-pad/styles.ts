import { css } from 'lit';

export const styles = css`
  :host {
    max-width: min(100%, 26em);
  }
  .top {
    display: grid;
    /* Two columns, or one where large text leaves no room for two. */
    grid-template-columns: repeat(auto-fit, minmax(clamp(40%, 7em, 100%), 1fr));
    gap: var(--_space) calc(var(--_space) * 2);
    direction: ltr;
  }
  .surface {
    min-height: 6em;
    border: 1px solid var(--_border);
    --_line: linear-gradient(var(--_border), var(--_border)) center no-repeat;
    background:
      var(--_line),
      var(--_line),
      radial-gradient(closest-side, var(--_fill) 49%, #0000 50%) var(--_fill);
    background-size:
      1px 100%,
      100% 1px,
      auto;
  }
  .surface span {
    position: absolute;
    top: 50%;
    right: 0.4em;
  }
  .surface .twist {
    top: 0.2em;
    right: calc(50% + 0.4em);
  }
  .handle {
    forced-color-adjust: none;
  }
  .moves {
    flex-wrap: wrap;
    margin-block: calc(var(--_space) / 2);
  }
  button {
    flex: 1 25%;
    min-width: fit-content;
  }
  label {
    margin-bottom: calc(var(--_space) * -1);
  }
  .unknown {
    --_thumb: var(--_surface);
  }
  .stale svg {
    filter: grayscale(1);
  }
`;
