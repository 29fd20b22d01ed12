import type { VirtualDevice } from '../radios/virtual/device.js';
import { registeredTypes, type DeviceType } from './registry.js';

const BUILT_IN: [string, DeviceType][] = [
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
        const others = [...deviceTypes()].map(
          async ([type, [, simulate]]) => (type !== 'gatt' && simulate?.()) || [],
        );
        return [sensor, ...(await Promise.all(others)).flat()];
      },
    ],
  ],
];

/** The built-in types, and those that have been registered. */
export const deviceTypes = (): ReadonlyMap<string, DeviceType> => new Map([...BUILT_IN, ...registeredTypes]);
