import { css } from 'lit';

export const styles = css`
  .card {
    gap: var(--_space);
  }
  .frame {
    position: relative;
    /* It fills the card, and gives a width to one that would shrink to fit. */
    width: 32em;
    min-width: 100%;
    max-width: 100%;
    height: var(--ble-chart-height, 15em);
    border-radius: var(--_radius);
  }
  .empty,
  .plot {
    position: absolute;
    inset: 0;
  }
  .empty {
    display: grid;
    place-items: center;
    border-radius: inherit;
    background: var(--_fill);
  }
  /* The canvas takes its colours from here. The transition tells the element when they change. */
  .plot {
    border: 0 solid var(--_border);
    background: var(--_surface);
    color: var(--_muted);
    cursor: crosshair;
    touch-action: pan-y pinch-zoom;
    user-select: none;
    -webkit-user-select: none;
  }
  .plot,
  .swatch {
    transition: background-color 1ms !important;
  }
  /* What uPlot needs of its own stylesheet. */
  .u-wrap {
    position: relative;
  }
  .u-over,
  .u-under,
  .u-axis {
    position: absolute;
  }
  canvas {
    display: block;
    width: 100%;
    height: 100%;
  }
  .pointed::after {
    content: '';
    position: absolute;
    inset: 0 auto 0 calc(var(--_x) * 100%);
    border-left: 1px solid;
  }
  [aria-busy='true'] {
    cursor: progress;
  }
  .footer {
    align-items: start;
  }
  .footer .grow {
    align-self: center;
    justify-content: space-between;
  }
  [part='label'] {
    overflow-wrap: anywhere;
  }
  ul,
  .footer .grow {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: calc(var(--_space) / 2) calc(var(--_space) * 2.5);
    margin: 0;
    padding: 0;
  }
  li.row {
    flex-wrap: wrap;
    gap: 0 0.4em;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .stale b {
    color: var(--_muted);
  }
  .swatch {
    flex: none;
    width: 16px;
    height: 16px;
    border-radius: 50%;
    background: var(--ble-chart-1, var(--_accent));
    color: var(--_surface);
    font-size: 11px;
    font-weight: 600;
    line-height: 16px;
    text-align: center;
    forced-color-adjust: none;
  }
  .c2 {
    background: var(--ble-chart-2, light-dark(#c2500a, #ffa05c));
  }
  .c3 {
    background: var(--ble-chart-3, light-dark(#08806b, #4fd6b8));
  }
  .c4 {
    background: var(--ble-chart-4, light-dark(#b82e83, #ff8fcd));
  }
  .c5 {
    background: var(--ble-chart-5, light-dark(#866d00, #e3cb52));
  }
  .c6 {
    background: var(--ble-chart-6, light-dark(#5b6475, #b3bccd));
  }
  @supports not (color: light-dark(#000, #fff)) {
    .c2 {
      background: var(--ble-chart-2, #cc5a12);
    }
    .c3 {
      background: var(--ble-chart-3, #0a8a74);
    }
    .c4 {
      background: var(--ble-chart-4, #cf4599);
    }
    .c5 {
      background: var(--ble-chart-5, #907600);
    }
    .c6 {
      background: var(--ble-chart-6, #707a8c);
    }
  }
  @media (forced-colors: active) {
    .swatch {
      background: CanvasText;
      color: Canvas;
    }
  }
`;
