import { Driver } from '../../core/driver.js';
import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import { changeLight, colorChange, effectChange, whiteChange, type LightControls } from './light-changes.js';
import type { EffectOptions, LightEffect, LightState } from './light.js';
import { hostOf, type Member } from './member.js';

export type LightMember<Options = DriverOptions> = Member<LightState, Options, LightControls>;

/** The driver of one lamp protocol. `state.lightFeatures` says which methods the lamp can follow. */
export abstract class LampDriver<Options extends DriverOptions> extends Driver<LightState> {
  private readonly member: LightMember<Options>;
  private controls: LightControls | undefined;

  constructor(member: LightMember<Options>, options?: Options) {
    super(member.profile, options);
    this.member = member;
  }

  /** Shows a steady colour. Black switches the lamp off, and any other colour switches it on. */
  async setColor(color: string): Promise<void> {
    return changeLight(this, colorChange(color), () => this.controls);
  }

  /** Shows white, in percent, in place of a colour. */
  async setWhite(percent: number): Promise<void> {
    return changeLight(this, whiteChange(percent), () => this.controls);
  }

  /** Starts an effect, or ends one with `none`. */
  async setEffect(effect: LightEffect, options?: EffectOptions): Promise<void> {
    return changeLight(this, effectChange(effect, options), () => this.controls);
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    // These services are common among other gadgets, which must not be written to.
    if (!(await this.member.matches(gatt, this.state.name))) {
      throw new BleError('not-found', 'This device is not that kind of light. Choose another.');
    }
    this.controls = await this.member.setUp(gatt, hostOf<LightState, Options>(this));
  }
}
