import { LampDriver } from '../common/lamp-driver.js';
import { member, type GoveeOptions } from './member.js';

/** A Govee light that needs no encryption. It has a colour, and no white or effects. */
export class GoveeDriver extends LampDriver<GoveeOptions> {
  constructor(options?: GoveeOptions) {
    super(member, options);
  }
}
