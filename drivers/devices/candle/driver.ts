import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import type { DriverState } from '../../core/status.js';
import { colorChange, effectChange, whiteChange, type LightChange } from '../common/light-changes.js';
import type { LightState } from '../common/light.js';
import { hostOf } from '../common/member.js';
import { applyChange, member, type CandleControls } from './member.js';
import { encodeName, type CandleEffect, type Light } from './protocol.js';

/** The light's fields are undefined until they have been read. Off is `#000000` with no white and no effect. */
export interface CandleState extends DriverState, Partial<Light>, Pick<LightState, 'lightFeatures'> {}

/** A Mipow PLAYBULB: the Candle, or any of the bulbs. */
export class CandleDriver extends Driver<CandleState> {
  /** Of the latest link. */
  private candleControls: CandleControls | undefined;

  constructor(options?: DriverOptions) {
    super(member.profile, options);
  }

  /** Sets the colour, and recolours a running effect. A rainbow has no colour, so it ends. */
  async setColor(color: string): Promise<void> {
    return this.change(colorChange(color));
  }

  /** Sets the white LED, in percent. */
  async setWhite(percent: number): Promise<void> {
    return this.change(whiteChange(percent));
  }

  /** Starts an effect, or ends one with `none`. `speed`, from 0 to 1, stays as it was if left out. */
  async setEffect(effect: CandleEffect, { speed }: { speed?: number } = {}): Promise<void> {
    return this.change(effectChange(effect, { speed }));
  }

  /** Renames the device. A name holds 20 bytes of UTF-8. */
  async setName(name: string): Promise<void> {
    // A bad name is refused before it waits in the queue.
    encodeName(name);
    return this.command(async (gatt) => {
      if (!this.candleControls) return;
      await gatt.write(this.candleControls.table.name, name);
      this.update({ name });
    });
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    this.candleControls = await member.setUp(gatt, hostOf<LightState>(this));
  }

  private change(change: LightChange) {
    const write = async (_: Gatt, merged: LightChange) => this.candleControls?.write([merged]);
    return this.setting('light', change, write, applyChange);
  }
}
