import type { Driver } from '../core/driver.js';
import type { DriverOptions } from '../core/options.js';
import type { VirtualDevice } from '../radios/virtual/device.js';

export type DriverClass = new (options: DriverOptions) => Driver;

type Loader<T> = () => T | Promise<T>;

export type DeviceType = [load: Loader<DriverClass>, simulate?: Loader<VirtualDevice | VirtualDevice[]>];

const types = new Map<string, DeviceType>([
  [
    'candle',
    [
      async () => (await import('./candle/driver.js')).CandleDriver,
      async () => new (await import('./candle/virtual.js')).VirtualCandle(),
    ],
  ],
  [
    'robot',
    [
      async () => (await import('./robot/driver.js')).RobotDriver,
      async () => new (await import('./robot/virtual.js')).VirtualRobot(),
    ],
  ],
  [
    'grill',
    [
      async () => (await import('./grill/driver.js')).GrillDriver,
      async () => new (await import('./grill/virtual.js')).VirtualGrill(),
    ],
  ],
  [
    'ibbq',
    [
      async () => (await import('./ibbq/driver.js')).IbbqDriver,
      async () => new (await import('./ibbq/virtual.js')).VirtualIbbq(),
    ],
  ],
  [
    'heart-rate',
    [
      async () => (await import('./heart-rate/driver.js')).HeartRateDriver,
      async () => new (await import('./heart-rate/virtual.js')).VirtualHeartRate(),
    ],
  ],
  [
    'sensor-tag',
    [
      async () => (await import('./sensor-tag/driver.js')).SensorTagDriver,
      async () => new (await import('./sensor-tag/virtual.js')).VirtualSensorTag(),
    ],
  ],
  [
    'gatt',
    [
      async () => (await import('./gatt/driver.js')).GattDriver,
      // The sensor comes first, so it is the one chosen unless the page's filters ask for another.
      async (): Promise<VirtualDevice[]> => {
        const sensor = new (await import('./gatt/virtual.js')).VirtualEnvironmentSensor();
        const others = [...types].map(
          async ([type, [, simulate]]) => (type !== 'gatt' && simulate?.()) || [],
        );
        return [sensor, ...(await Promise.all(others)).flat()];
      },
    ],
  ],
]);

/** Called with the name of each type that is registered. */
export const typeListeners = new Set<(type: string) => void>();

/**
 * Adds a `type` to `<ble-device>`. `load` gives the driver's class when it is first needed, and `simulate` a
 * new virtual device for the `simulate` attribute.
 */
export function registerDeviceType(type: string, load: DeviceType[0], simulate?: DeviceType[1]): void {
  types.set(type, [load, simulate]);
  for (const listener of typeListeners) listener(type);
}

export const deviceTypes: ReadonlyMap<string, DeviceType> = types;
