import type { LightPalette } from './light.js';

export const PALETTE_COLORS = {
  red: '#ff0000',
  yellow: '#ffff00',
  green: '#00ff00',
  cyan: '#00ffff',
  blue: '#0000ff',
  magenta: '#ff00ff',
  white: '#ffffff',
} as const;

export type PaletteColor = keyof typeof PALETTE_COLORS;

/** The single colours that a palette is made of. */
export const partsOf = (palette: LightPalette): PaletteColor[] =>
  (palette === 'spectrum' ? Object.keys(PALETTE_COLORS) : palette.split('-')) as PaletteColor[];

/** As `#rrggbb`. Undefined for a palette of several colours. */
export const soleColorOf = (palette: LightPalette): string | undefined =>
  PALETTE_COLORS[palette as PaletteColor];
