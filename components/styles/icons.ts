import { html, type TemplateResult } from 'lit';

/** A decorative line icon, from a path on a 24 × 24 grid. */
export const icon = (path: string): TemplateResult =>
  html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${path} /></svg>`;

export const BLUETOOTH = 'm7 7.5 10 9-5 4.5V3l5 4.5-10 9';
export const WARNING = 'M12 4 2.5 20h19zm0 6v4m0 3v.1';
export const CHECK = 'm5 12.5 4.5 4.5L19 7';
export const CLOSE = 'm6 6 12 12M18 6 6 18';
export const CLOCK = 'M12 3a9 9 0 1 0 .01 0zm0 4v5l3 2';
export const PENCIL = 'm4 20 1-4L16 5l3 3L8 19zM14 7l3 3';
export const CHEVRON = 'm6 9 6 6 6-6';
export const DOWNLOAD = 'M12 4v11m-4.5-4 4.5 4.5 4.5-4.5M5 19.5h14';
