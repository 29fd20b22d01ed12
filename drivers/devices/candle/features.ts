import type { LightFeatures } from '../common/light.js';

/** What the Candle can do, and so any light whose state has no `lightFeatures`. */
export const CANDLE_FEATURES: LightFeatures = {
  shape: 'candle',
  white: true,
  effects: {
    candle: { speed: false },
    pulse: { speed: true },
    flash: { speed: true },
    rainbow: { speed: true },
    'rainbow-fade': { speed: true },
  },
};
