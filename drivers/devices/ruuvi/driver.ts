import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import type { DriverState } from '../../core/status.js';
import { RUUVI_COMPANY, RUUVI_UNITS, type RuuviReadings } from '../../standard/ruuvi.js';
import { heartbeat } from './protocol.js';

const FIELDS = ['temperature', 'humidity', 'pressure', 'acceleration', 'voltage', 'movements'] as const;

/** A reading is undefined until it is reported, and null if the tag has no such sensor. */
export interface RuuviState extends DriverState, Partial<Pick<RuuviReadings, (typeof FIELDS)[number]>> {
  /** When the last good frame arrived, in ms since the epoch. */
  readonly updatedAt: number | undefined;
}

/** A tag reports every few seconds. */
const STALE_AFTER = 30_000;

const byField = <Value>(valueOf: (field: (typeof FIELDS)[number]) => Value) =>
  Object.fromEntries(FIELDS.map((field) => [field, valueOf(field)]));

/** A RuuviTag, by connection. It only listens. The tag tells its cell's `voltage`, and no charge in percent. */
export class RuuviDriver extends Driver<RuuviState> {
  constructor(options?: DriverOptions) {
    super(
      {
        filters: [{ namePrefix: 'Ruuvi' }, { manufacturerData: [{ companyIdentifier: RUUVI_COMPANY }] }],
        services: [heartbeat.service],
        state: { ...byField(() => undefined), updatedAt: undefined },
        streamed: byField(() => STALE_AFTER),
        units: RUUVI_UNITS,
        battery: false,
      },
      options,
    );
  }

  // Nothing may come before this: the tag restarts if nobody has subscribed 12 s after connecting.
  protected async setUp(gatt: Gatt): Promise<void> {
    await gatt.watch(heartbeat, (frame) => {
      this.update({ ...byField((field) => frame[field]), updatedAt: Date.now() });
    });
  }
}
