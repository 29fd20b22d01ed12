import type { CandleEffect } from '../../drivers/devices/candle/protocol.js';

/** In the order of their buttons. */
export const EFFECTS: readonly CandleEffect[] = [
  'none',
  'candle',
  'pulse',
  'flash',
  'rainbow',
  'rainbow-fade',
];

/** A rainbow runs through colours of its own, whatever colour is set. */
export const isRainbow = (effect: CandleEffect): boolean => effect === 'rainbow' || effect === 'rainbow-fade';

export const hasSpeed = (effect: CandleEffect): boolean =>
  effect === 'pulse' || effect === 'flash' || isRainbow(effect);
