import { FamilyDriver } from '../common/family.js';
import {
  changeLight,
  colorChange,
  effectChange,
  whiteChange,
  type LightControls,
} from '../common/light-changes.js';
import type { EffectOptions, LightEffect, LightState } from '../common/light.js';
import type { ElkBledomOptions } from '../elk-bledom/member.js';
import type { GoveeOptions } from '../govee/member.js';
import type { TrionesOptions } from '../triones/member.js';
import { members } from './members.js';

/** Each member takes the options that are its own. */
export interface LightOptions extends ElkBledomOptions, TrionesOptions, GoveeOptions {}

/** Any light that the kit knows. `state.model` says which was found, and `state.lightFeatures` what it can do. */
export class LightDriver extends FamilyDriver<LightState, LightOptions, LightControls> {
  constructor(options?: LightOptions) {
    super({ noun: 'light', members }, options);
  }

  /** Sets the colour. Black is off, and any other colour switches the light on. */
  async setColor(color: string): Promise<void> {
    return changeLight(this, colorChange(color), () => this.controls);
  }

  /** Sets the white LED, in percent. */
  async setWhite(percent: number): Promise<void> {
    return changeLight(this, whiteChange(percent), () => this.controls);
  }

  /** Starts an effect, or ends one with `none`. */
  async setEffect(effect: LightEffect, options?: EffectOptions): Promise<void> {
    return changeLight(this, effectChange(effect, options), () => this.controls);
  }
}
