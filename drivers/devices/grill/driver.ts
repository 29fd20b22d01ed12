import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import { toUuid } from '../../core/uuid.js';
import { refusingCutFrames, noReadings, STREAMED_PROBES, type ThermometerState } from '../common/probes.js';
import { grillFrame, SERVICE } from './protocol.js';

/** A Hermanos or BFOUR "Grill BT5.0" thermometer. It only listens, and has no battery report. */
export class GrillDriver extends Driver<ThermometerState> {
  constructor(options?: DriverOptions) {
    super(
      {
        // A Hermanos may advertise no name.
        filters: [{ services: [toUuid(SERVICE)] }, { namePrefix: 'Grill BT' }],
        services: [SERVICE],
        state: noReadings(),
        streamed: STREAMED_PROBES,
        battery: false,
        units: { probes: '°C' },
      },
      options,
    );
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    await gatt.watch(refusingCutFrames(grillFrame), (probes) => {
      if (probes) this.update({ probes, updatedAt: Date.now() });
    });
  }
}
