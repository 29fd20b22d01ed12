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
  ::slotted(ble-value),
  ::slotted(ble-chart),
  ::slotted(ble-switch),
  ::slotted(ble-slider),
  ::slotted(ble-button),
  ::slotted(probe-gauge) {
    margin-block-end: var(--_space);
  }
`;
