export type {
  EffectFeatures,
  EffectOptions,
  LightEffect,
  LightFeatures,
  LightPalette,
  LightState,
} from '../common/light.js';
export { LightDriver, type LightOptions } from './driver.js';
