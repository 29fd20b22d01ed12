export type { Bytes } from './core/bytes.js';
export { defineCharacteristic, type Characteristic, type CharacteristicInit } from './core/characteristic.js';
export { hexToRgb, rgbToHex, type Rgb } from './core/color.js';
export { Driver, type Subscribable } from './core/driver.js';
export { BleError, type BleErrorCode } from './core/errors.js';
export type { Gatt, GattTarget, GattWriteOptions } from './core/gatt.js';
export type { ConnectOptions, DriverOptions, DriverProfile } from './core/options.js';
export type { DriverState, Status } from './core/status.js';
export type { Uuid } from './core/uuid.js';

export { registerDeviceType, type DriverClass } from './devices/registry.js';
export { CandleDriver, type CandleState } from './devices/candle/driver.js';
export type { CandleEffect } from './devices/candle/protocol.js';
export { GrillDriver } from './devices/grill/driver.js';
export type { ThermometerState } from './devices/common/probes.js';
export { IbbqDriver, type IbbqOptions } from './devices/ibbq/driver.js';
export * from './standard/index.js';
export type * from './devices/gatt/attributes.js';
export * from './devices/gatt/driver.js';
export { RobotDriver, type RobotOptions, type RobotState } from './devices/robot/driver.js';
export type { RobotKeyframe, RobotMove } from './devices/robot/moves.js';
export type { RobotServos } from './devices/robot/pose.js';
export { HeartRateDriver, type HeartRateState } from './devices/heart-rate/driver.js';
export { SensorTagDriver, type SensorTagOptions } from './devices/sensor-tag/driver.js';
export type {
  SensorTagAxes,
  SensorTagKeys,
  SensorTagLeds,
  SensorTagMotion,
  SensorTagReadings,
  SensorTagSensor,
} from './devices/sensor-tag/protocol.js';
export type { SensorTagState } from './devices/sensor-tag/state.js';
