import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import { FrameSize } from '../common/frame-size.js';
import {
  LAYOUTS,
  ledData,
  ledMode,
  LONG_BAROMETER_FRAME,
  MAX_MOTION_START_PERIOD,
  SENSORS,
  sensorTable,
  SHORT_BAROMETER_FRAME,
  type SensorTagLeds,
  type SensorTagSensor,
} from './protocol.js';
import type { Periods, SensorTagState } from './state.js';

/** The light sensor reads 0 until its first conversion, which takes up to 800 ms. */
const LUX_WARM_UP = 1000;

/** Whether the sensor has to be switched on at a shorter period than this one, and be given it afterwards. */
const startsFaster = (sensor: SensorTagSensor, period = 0) =>
  sensor === 'motion' && period > MAX_MOTION_START_PERIOD;

/** For one connection. A barometer frame that was cut off would pass for one from old firmware. */
function barometerFrames(): (view: DataView) => DataView {
  const sizes = new FrameSize();
  return (view) => {
    if (view.byteLength < SHORT_BAROMETER_FRAME) return view;
    const size = view.byteLength < LONG_BAROMETER_FRAME ? SHORT_BAROMETER_FRAME : LONG_BAROMETER_FRAME;
    // Five bytes are a short frame and a stray byte only if short frames are known to be usual.
    const isAmbiguous = size === SHORT_BAROMETER_FRAME && view.byteLength > size && sizes.usual !== size;
    if (isAmbiguous || !sizes.accepts(size)) {
      throw new BleError('malformed', 'A barometer frame was cut off.');
    }
    return new DataView(view.buffer, view.byteOffset, size);
  };
}

/** Controls the tag for the life of one connection. It remembers what it has written, and writes nothing twice. */
export interface Controls {
  /** Does nothing if the tag lacks the sensor, or reports it broken. */
  switchOn(sensor: SensorTagSensor, period?: number): Promise<void>;
  switchOff(sensor: SensorTagSensor): Promise<void>;
  /** Does nothing if the sensor is off. */
  setPeriod(sensor: SensorTagSensor, ms?: number): Promise<void>;
  setLeds(leds: SensorTagLeds): Promise<void>;
}

export function openControls(gatt: Gatt, update: (patch: Partial<SensorTagState>) => void): Controls {
  /** Each sensor that is on, with the function that stops watching it. */
  const running = new Map<SensorTagSensor, () => void>();
  const missing = new Set<SensorTagSensor>();
  /** A sensor sends zeros as it goes off, before the write is acknowledged. */
  let goingOff: SensorTagSensor | undefined;
  let periods: Periods = {};
  let leds: SensorTagLeds | undefined;

  const sensors = () => Object.freeze(SENSORS.filter((sensor) => running.has(sensor)));
  // The three thermometers differ by a degree or so, and taking turns would make the reading jump.
  const hasBetterThermometer = (sensor: SensorTagSensor) =>
    SENSORS.slice(0, SENSORS.indexOf(sensor)).some((other) => running.has(other));

  function watch(sensor: SensorTagSensor, isWarm: () => boolean) {
    const { data } = sensorTable(sensor);
    const wholeFrame = sensor === 'pressure' ? barometerFrames() : (view: DataView) => view;
    const decode = (view: DataView) => data.decode(wholeFrame(view));
    let hasRead = false;
    return gatt.watch({ ...data, decode }, ({ readings: { temperature, ...own }, zeros }) => {
      // Zeros mean that the sensor has nothing yet, except from a light sensor that is running: that is darkness.
      const isDark = sensor === 'lux' && goingOff !== sensor && (hasRead || isWarm());
      if (zeros && !isDark) return;
      hasRead = true;
      const suppliesAir = temperature !== undefined && !hasBetterThermometer(sensor);
      const readings = suppliesAir ? { ...own, temperature } : own;
      update({ ...readings, updatedAt: Date.now() });
    });
  }

  function forget(sensor: SensorTagSensor) {
    running.delete(sensor);
    const suppliedAir =
      SENSORS.indexOf(sensor) <= SENSORS.indexOf('infrared') && !hasBetterThermometer(sensor);
    const cleared = { [LAYOUTS[sensor].field]: undefined, sensors: sensors() };
    update(suppliedAir ? { ...cleared, temperature: undefined } : cleared);
  }

  async function writePeriod(sensor: SensorTagSensor, ms?: number) {
    if (ms === undefined || ms === periods[sensor]) return;
    await gatt.write(sensorTable(sensor).period, ms);
    periods = Object.freeze({ ...periods, [sensor]: ms });
    update({ periods });
  }

  /** A sensor that will not take a period is still worth having at its own. */
  const offerPeriod = (sensor: SensorTagSensor, ms?: number) =>
    gatt.optional(`${sensor} period`, () => writePeriod(sensor, ms));

  /** The period to write before a sensor is switched on, if any. */
  function startPeriod(sensor: SensorTagSensor, wanted?: number) {
    if (!startsFaster(sensor, wanted)) return wanted;
    // The tag keeps the period from the last time that the sensor was on.
    return startsFaster(sensor, periods[sensor]) ? MAX_MOTION_START_PERIOD : undefined;
  }

  return {
    async switchOn(sensor, period) {
      if (running.has(sensor) || missing.has(sensor)) return;
      const { service, config } = sensorTable(sensor);
      if (!(await gatt.has(service))) {
        missing.add(sensor);
        return;
      }
      await offerPeriod(sensor, startPeriod(sensor, period));
      let warmAt = Infinity;
      const stop = await watch(sensor, () => performance.now() >= warmAt);
      try {
        await gatt.write(config, true);
        warmAt = performance.now() + LUX_WARM_UP;
        if ((await gatt.read(config)).failed) {
          missing.add(sensor);
          return;
        }
        if (startsFaster(sensor, period)) await offerPeriod(sensor, period);
        running.set(sensor, stop);
        update({ sensors: sensors() });
      } finally {
        if (!running.has(sensor)) {
          stop();
          forget(sensor);
        }
      }
    },

    async switchOff(sensor) {
      const stop = running.get(sensor);
      if (!stop) return;
      goingOff = sensor;
      try {
        await gatt.write(sensorTable(sensor).config, false);
      } finally {
        goingOff = undefined;
      }
      stop();
      forget(sensor);
    },

    async setPeriod(sensor, ms) {
      if (running.has(sensor)) await writePeriod(sensor, ms);
    },

    async setLeds(wanted) {
      if (leds && ledData.encode(leds)[0] === ledData.encode(wanted)[0]) return;
      await gatt.write(ledData, wanted);
      if (!leds) await gatt.write(ledMode, 'remote');
      leds = Object.freeze(wanted);
      update({ leds });
    },
  };
}
