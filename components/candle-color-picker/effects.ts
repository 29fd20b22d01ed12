import type { LightEffect } from '../../drivers/devices/common/light.js';

/** In the order of their buttons. */
export const EFFECTS: readonly LightEffect[] = [
  'none',
  'candle',
  'pulse',
  'flash',
  'rainbow',
  'rainbow-fade',
];

/** A rainbow runs through colours of its own, whatever colour is set. */
export const isRainbow = (effect: LightEffect): boolean => effect === 'rainbow' || effect === 'rainbow-fade';
