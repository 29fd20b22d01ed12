import { css } from 'lit';

export const styles = css`
  :host {
    max-width: min(100%, 26em);
  }
  .top {
    display: grid;
    grid-template: 9.5em / 28% 1fr;
    gap: calc(var(--_space) * 2);
  }
  .preview {
    width: 100%;
    height: 100%;
  }
  .surface {
    background: linear-gradient(#fff0, #fff), linear-gradient(90deg, red, #ff0, #0f0, #0ff, #00f, #f0f, red);
    forced-color-adjust: none;
  }
  .surface,
  [name='brightness'] {
    --_thumb: var(--_hue);
  }
  [name='brightness'] {
    --_track: linear-gradient(90deg, #000, var(--_hue));
  }
  [name='brightness']:dir(rtl) {
    --_track: linear-gradient(-90deg, #000, var(--_hue));
  }
  .sliders {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: center;
    column-gap: calc(var(--_space) * 2);
    margin-block: calc(var(--_space) * -1);
  }
  label {
    display: contents;
  }
  .swatches {
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0;
  }
  .swatches button {
    padding: 0;
    /* Forced colours would draw a transparent border, and every swatch would look chosen. */
    border-width: 0;
    border-radius: 50%;
    background: none;
  }
  .swatches [aria-pressed='true'] {
    border: 2px solid var(--_text);
  }
  .swatches svg {
    width: 32px;
  }
  .effects {
    display: flex;
    flex-wrap: wrap;
    gap: var(--_space);
  }
  .effects button {
    flex: 1 26%;
    min-width: fit-content;
    padding: 0;
  }
  .palettes button {
    flex-basis: 21%;
    min-width: 44px;
    padding: 0.5em;
    border-width: 0;
    background: var(--_fill);
  }
  .palettes [aria-pressed='true'] {
    padding: calc(0.5em - 2px);
    border: 2px solid var(--_text);
  }
  .palettes svg {
    width: 100%;
    height: 1.25em;
    border-radius: calc(var(--_radius) / 2);
    box-shadow: 0 0 0 1px var(--_border);
  }
  /* Large text must leave room for all six digits. */
  .field {
    padding-inline: min(0.9em, 3%);
  }
  ::placeholder {
    color: var(--_muted);
  }
  .unknown .handle {
    display: none;
  }
  .stale .preview {
    filter: grayscale(1);
  }
  .stale .preview g {
    animation: none;
  }
`;
