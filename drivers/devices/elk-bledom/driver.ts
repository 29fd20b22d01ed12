import { LampDriver } from '../common/lamp-driver.js';
import { member, type ElkBledomOptions } from './member.js';

/** An ELK-BLEDOM, ELK-BLEDOB or MELK light. It cannot be read, so its state is unknown until a write, then assumed. */
export class ElkBledomDriver extends LampDriver<ElkBledomOptions> {
  constructor(options?: ElkBledomOptions) {
    super(member, options);
  }
}
