import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import type { DriverState } from '../../core/status.js';
import {
  bodySensorLocation,
  heartRateControlPoint,
  heartRateMeasurement,
  type BodySensorLocation,
} from '../../standard/heart-rate.js';

export interface HeartRateState extends DriverState {
  /** As the sensor sent it, which is not to be trusted while `contact` is false. */
  readonly bpm: number | undefined;
  /** Whether the sensor touches the skin; undefined if it cannot tell. */
  readonly contact: boolean | undefined;
  /** The times between the beats of the last frame, in ms. Each frame brings a new array. */
  readonly rrIntervals: readonly number[];
  /** In kJ since the last reset. */
  readonly energy: number | undefined;
  readonly location: BodySensorLocation | undefined;
  /** When the last good frame arrived, in ms since the epoch. */
  readonly updatedAt: number | undefined;
}

/** A sensor sends about one frame a second. */
const OVERDUE_AFTER = 5000;

/** Any strap, armband or watch with the standard Heart Rate service. */
export class HeartRateDriver extends Driver<HeartRateState> {
  constructor(options?: DriverOptions) {
    const services = [heartRateMeasurement.service];
    super(
      {
        filters: [{ services }],
        services,
        streamed: { bpm: OVERDUE_AFTER, contact: OVERDUE_AFTER, rrIntervals: OVERDUE_AFTER },
        state: {
          bpm: undefined,
          contact: undefined,
          rrIntervals: Object.freeze([]),
          energy: undefined,
          location: undefined,
          updatedAt: undefined,
        },
        units: { bpm: 'bpm', rrIntervals: 'ms', energy: 'kJ' },
      },
      options,
    );
  }

  /** Counts energy from zero again. Rejects with `not-found` if the sensor does not count it. */
  resetEnergy(): Promise<void> {
    return this.command(async (gatt) => {
      await gatt.write(heartRateControlPoint, 'reset-energy');
      this.update({ energy: 0 });
    });
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    await gatt.watch(heartRateMeasurement, ({ bpm, contact, rrIntervals, energy }) =>
      this.update({
        bpm,
        contact: contact ?? undefined,
        rrIntervals: Object.freeze(rrIntervals),
        // Sensors send it in only about one frame in ten.
        ...(typeof energy === 'number' && { energy }),
        updatedAt: Date.now(),
      }),
    );
    const location = await gatt.optional('location', () => gatt.read(bodySensorLocation));
    this.update({ location: location ?? undefined });
  }
}
