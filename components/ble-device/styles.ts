import { css } from 'lit';

export const styles = css`
  /* It wraps the page's own content, which keeps the page's type. */
  :host {
    color: inherit;
    font: inherit;
  }
  /* Room between the cards of a page that has no stylesheet. */
  ::slotted(ble-connect),
  ::slotted(ble-battery),
  ::slotted(ble-name),
  ::slotted(ble-switch),
  ::slotted(ble-slider),
  ::slotted(ble-button),
  ::slotted(probe-gauge) {
    margin-block-end: var(--_space);
  }

  /* The slot has a class only where the page leaves the layout to it. Any rule of the page's wins over these. */
  [class]::slotted(*) {
    margin-block-end: var(--_space);
  }
  .narrow::slotted(*) {
    max-width: min(100%, 26em);
  }
  .wide::slotted(*) {
    width: auto;
    max-width: 100%;
  }
  /* These are bare in a page's own layout, and cards among cards. */
  [class]::slotted(:is(ble-battery, ble-name, ble-value)) {
    --_caption: block;
    --_reading-size: 1.5em;
    display: block;
    padding: calc(var(--_space) * 1.5) calc(var(--_space) * 2);
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 1.6);
    background: var(--_surface);
    color: var(--_text);
  }
  [class]::slotted(ble-name) {
    padding-block: 0;
  }
  [class]::slotted(ble-button) {
    display: grid;
  }
`;
