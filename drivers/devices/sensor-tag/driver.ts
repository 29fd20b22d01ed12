import { Driver } from '../../core/driver.js';
import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import { toUuid } from '../../core/uuid.js';
import { openControls, type Controls } from './controls.js';
import {
  CC2541_SERVICE,
  keys,
  ledData,
  SENSORS,
  sensorTable,
  tagUuid,
  type SensorTagLeds,
  type SensorTagSensor,
} from './protocol.js';
import {
  applyChange,
  checkLeds,
  checkPeriod,
  checkSensors,
  LEDS_OFF,
  type Change,
  type Settings,
} from './settings.js';
import { streamedReadings, switchedOff, UNITS, type SensorTagState } from './state.js';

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
  /** The settings that the tag has accepted. */
  private settings: Settings;
  /** Changes that have yet to be written, oldest first. */
  private readonly waiting = new Set<Change>();
  /** Those of the latest connection. */
  private controls?: Controls;

  constructor({ sensors = SENSORS, period, ...options }: SensorTagOptions = {}) {
    super(
      {
        // Firmware differs in which service it advertises, if any.
        filters: [...NAMES.map((namePrefix) => ({ namePrefix })), { services: [toUuid(0xaa80)] }],
        services: [...sensorServices(), keys.service, ledData.service, tagUuid(CC2541_SERVICE)],
        state: switchedOff(),
        streamed: streamedReadings(),
        units: UNITS,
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
    return this.change(
      'sensors',
      { sensors: checkSensors(sensors) },
      async (controls, { sensors, periods }) => {
        for (const sensor of SENSORS) {
          if (sensors.includes(sensor)) await controls.switchOn(sensor, periods[sensor]);
          else await controls.switchOff(sensor);
        }
      },
    );
  }

  /** Sets the time between readings of one sensor or all: 100 to 2,550 ms, and 300 at least for `infrared`. */
  async setPeriod(ms: number, sensor?: SensorTagSensor): Promise<void> {
    return this.change(
      'periods',
      { periods: checkPeriod(ms, sensor) },
      async (controls, _settings, { periods }) => {
        for (const sensor of SENSORS) await controls.setPeriod(sensor, periods?.[sensor]);
      },
    );
  }

  /** Switches the LEDs and the buzzer. One that is left out stays as it was. */
  async setLeds(leds: Partial<SensorTagLeds>): Promise<void> {
    return this.change('leds', { leds: checkLeds(leds) }, (controls, { leds }) =>
      controls.setLeds({ ...LEDS_OFF, ...leds }),
    );
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    if (await gatt.has(tagUuid(CC2541_SERVICE))) {
      throw new BleError(
        'not-found',
        'This is the older CC2541 SensorTag, whose sensors this driver would misread. Choose a CC2650 or CC1350.',
      );
    }
    // Reconnecting restores the LEDs and the buzzer. A new connection starts with them off.
    if (this.state.status !== 'reconnecting') this.settings = { ...this.settings, leds: undefined };
    // Waiting changes are applied now, so that the tag is not first given the settings that they replace.
    const { sensors, periods, leds } = [...this.waiting].reduce<Settings>(applyChange, this.settings);
    const controls = openControls(gatt, this.update);
    this.controls = controls;
    this.update(switchedOff());

    for (const sensor of SENSORS) {
      if (!sensors.includes(sensor)) continue;
      await gatt.optional(sensor, () => controls.switchOn(sensor, periods[sensor]));
    }
    if (!this.state.sensors.length && !(await isSensorTag(gatt))) {
      throw new BleError('not-found', 'This device has none of a SensorTag’s sensors. Choose another.');
    }
    await gatt.optional('keys', () => gatt.watch(keys, (keys) => this.update({ keys })));
    if (leds) await gatt.optional('leds', () => controls.setLeds({ ...LEDS_OFF, ...leds }));
  }

  /** The tag would do this itself, unless another driver keeps the link up. */
  protected override async tearDown(): Promise<void> {
    if (this.state.leds) await this.controls?.setLeds({ ...LEDS_OFF });
  }

  private change(
    key: keyof Settings,
    change: Change,
    write: (controls: Controls, settings: Settings, change: Change) => Promise<void>,
  ) {
    const writeMerged = async (_gatt: Gatt, merged: Change) => {
      if (!this.controls) throw new BleError('disconnected');
      const settings = applyChange(this.settings, merged);
      await write(this.controls, settings, merged);
      this.settings = settings;
    };
    this.waiting.add(change);
    return this.setting(key, change, writeMerged, applyChange).finally(() => this.waiting.delete(change));
  }
}

async function isSensorTag(gatt: Gatt) {
  for (const service of sensorServices()) {
    if (await gatt.has(service)) return true;
  }
  return false;
}
