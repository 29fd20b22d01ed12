import { css } from 'lit';

/** Range inputs, and the two-dimensional `.surface` with its `.handle` at `--_x`, `--_y` (each 0 to 1). */
export const dragStyles = css`
  [type='range'] {
    width: 100%;
    min-width: 44px;
    height: 44px;
    margin: 0;
    appearance: none;
    border-radius: var(--_radius);
    background: none;
    font: inherit;
    cursor: pointer;
    touch-action: pan-y pinch-zoom;
  }
  ::-webkit-slider-runnable-track {
    height: 10px;
    border: 1px solid var(--_border);
    border-radius: 9px;
    background: var(--_track, var(--_fill)) border-box;
  }
  ::-moz-range-track {
    height: 8px;
    border: 1px solid var(--_border);
    border-radius: 9px;
    background: var(--_track, var(--_fill)) border-box;
  }
  ::-webkit-slider-thumb {
    width: 22px;
    height: 22px;
    margin-top: -7px;
    appearance: none;
    border: 3px solid #fff;
    border-radius: 50%;
    background: var(--_thumb, var(--_accent));
    outline: 1px solid #0007;
  }
  ::-moz-range-thumb {
    width: 16px;
    height: 16px;
    border: 3px solid #fff;
    border-radius: 50%;
    background: var(--_thumb, var(--_accent));
    outline: 1px solid #0007;
  }
  .surface {
    position: relative;
    border-radius: var(--_radius);
    cursor: crosshair;
    touch-action: none;
    user-select: none;
    -webkit-user-select: none;
  }
  .surface[aria-disabled='true'] {
    touch-action: auto;
  }
  .handle {
    position: absolute;
    /* It stays under the pointer until it would cross the edge. */
    top: clamp(13px, var(--_y, 0.5) * 100%, 100% - 13px);
    left: clamp(13px, var(--_x, 0.5) * 100%, 100% - 13px);
    width: 22px;
    height: 22px;
    translate: -50% -50%;
    border: 3px solid #fff;
    border-radius: 50%;
    background: var(--_thumb, var(--_accent));
    outline: 1px solid #0007;
  }
`;
