import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import type { DriverState } from '../../core/status.js';
import { SERVICE, temperature } from './protocol.js';

export interface MyDeviceState extends DriverState {
  /** In °C. */
  readonly temperature: number | undefined;
}

/** A sensor that notifies its temperature. */
export class MyDeviceDriver extends Driver<MyDeviceState> {
  constructor(options?: DriverOptions) {
    super(
      {
        filters: [{ services: [SERVICE] }],
        services: [SERVICE],
        state: { temperature: undefined },
        units: { temperature: '°C' },
      },
      options,
    );
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    await gatt.watch(temperature, (celsius) => this.update({ temperature: celsius }));
  }
}
