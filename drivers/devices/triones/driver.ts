import { LampDriver } from '../common/lamp-driver.js';
import { member, type TrionesOptions } from './member.js';

/** A Triones, HappyLighting or QHM light. */
export class TrionesDriver extends LampDriver<TrionesOptions> {
  constructor(options?: TrionesOptions) {
    super(member, options);
  }
}
