import { Driver } from '../../core/driver.js';
import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import { toUuid } from '../../core/uuid.js';
import { openControls, type Controls } from './controls.js';
import { keys, ledData, SENSORS, sensorTable, type SensorTagLeds, type SensorTagSensor } from './protocol.js';
import { apply, checkLeds, checkPeriod, checkSensors, DARK, type Change, type Settings } from './settings.js';
import { switchedOff, type SensorTagState } from './state.js';

export interface SensorTagOptions extends DriverOptions {
  /** The sensors to switch on. All of them by default. */
  sensors?: readonly SensorTagSensor[];
  /** The time between readings, in ms, from 100 to 2,550. The tag's own is about a second. */
  period?: number;
}

const NAMES = ['CC2650 SensorTag', 'CC1350 SensorTag', 'SensorTag 2.0'];

const sensorServices = () => SENSORS.map((sensor) => sensorTable(sensor).service);

/** A Texas Instruments CC2650 SensorTag. */
export class SensorTagDriver extends Driver<SensorTagState> {
  /** Those that the tag has accepted. */
  private settings: Settings;
  /** Changes that have yet to land, oldest first. */
  private readonly waiting = new Set<Change>();
  private controls!: Controls;

  constructor({ sensors = SENSORS, period, ...options }: SensorTagOptions = {}) {
    super(
      {
        // Firmware differs in which service it advertises, if any.
        filters: [...NAMES.map((namePrefix) => ({ namePrefix })), { services: [toUuid(0xaa80)] }],
        services: [...sensorServices(), keys.service, ledData.service],
        state: switchedOff(),
      },
      options,
    );
    this.settings = {
      sensors: checkSensors(sensors),
      periods: period === undefined ? {} : checkPeriod(period),
    };
  }

  /** Switches these sensors on and the others off. `state.sensors` then says which of them the tag has. */
  async setSensors(sensors: readonly SensorTagSensor[]): Promise<void> {
    return this.change('sensors', { sensors: checkSensors(sensors) }, async ({ sensors, periods }) => {
      for (const sensor of SENSORS) {
        if (sensors.includes(sensor)) await this.controls.switchOn(sensor, periods[sensor]);
        else await this.controls.switchOff(sensor);
      }
    });
  }

  /** Sets the time between readings of one sensor or all: 100 to 2,550 ms, and 300 at least for `infrared`. */
  async setPeriod(ms: number, sensor?: SensorTagSensor): Promise<void> {
    return this.change('periods', { periods: checkPeriod(ms, sensor) }, async (_, { periods }) => {
      for (const sensor of SENSORS) await this.controls.setPeriod(sensor, periods?.[sensor]);
    });
  }

  /** Switches the LEDs and the buzzer. One that is left out stays as it was. */
  async setLeds(leds: Partial<SensorTagLeds>): Promise<void> {
    return this.change('leds', { leds: checkLeds(leds) }, ({ leds }) =>
      this.controls.setLeds({ ...DARK, ...leds }),
    );
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    // A lost link is mended as it was, but a buzzer should not greet a new connection.
    if (this.state.status !== 'reconnecting') this.settings = { ...this.settings, leds: undefined };
    // What waits is applied now, so that the tag does not first go back to what was just countermanded.
    const { sensors, periods, leds } = [...this.waiting].reduce<Settings>(apply, this.settings);
    const controls = (this.controls = openControls(gatt, this.update));
    this.update(switchedOff());

    for (const sensor of SENSORS) {
      if (sensors.includes(sensor))
        await gatt.optional(sensor, () => controls.switchOn(sensor, periods[sensor]));
    }
    if (!this.state.sensors.length && !(await isSensorTag(gatt)))
      throw new BleError('not-found', 'This device has none of a SensorTag’s sensors. Choose another.');
    await gatt.optional('keys', () => gatt.watch(keys, (keys) => this.update({ keys })));
    if (leds) await gatt.optional('leds', () => controls.setLeds({ ...DARK, ...leds }));
  }

  /** The tag would do this itself, unless another driver keeps the link up. */
  protected override async tearDown(): Promise<void> {
    if (this.state.leds) await this.controls.setLeds({ ...DARK });
  }

  private change(
    key: keyof Settings,
    change: Change,
    write: (settings: Settings, change: Change) => Promise<void>,
  ) {
    const land = async (_gatt: Gatt, merged: Change) => {
      const settings = apply(this.settings, merged);
      await write(settings, merged);
      this.settings = settings;
    };
    this.waiting.add(change);
    return this.setting(key, change, land, apply).finally(() => this.waiting.delete(change));
  }
}

async function isSensorTag(gatt: Gatt) {
  for (const service of sensorServices()) if (await gatt.has(service)) return true;
  return false;
}
