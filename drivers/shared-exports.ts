// What `ble-elements/drivers` exports that belongs to no one device.
export type { Bytes } from './core/bytes.js';
export { defineCharacteristic, type Characteristic, type CharacteristicInit } from './core/characteristic.js';
export { hexToRgb, rgbToHex, type Rgb } from './core/color.js';
export { Driver, type Subscribable } from './core/driver.js';
export { BleError, type BleErrorCode } from './core/errors.js';
export { freshnessOf, watchFreshness, type FreshnessOptions } from './core/field-freshness.js';
export type { Freshness } from './core/freshness.js';
export type { Gatt, GattNotifyOptions, GattTarget, GattWriteOptions } from './core/gatt.js';
export type { ConnectOptions, DriverOptions, DriverProfile } from './core/options.js';
export type { UpdateOptions } from './core/reports.js';
export { isSimulated } from './core/simulated.js';
export type { DriverState, Status } from './core/status.js';
export type { Uuid } from './core/uuid.js';
export { registerDeviceType, type DriverClass } from './devices/registry.js';
export type { ProbeRole, ThermometerState } from './devices/common/probes.js';
export * from './standard/index.js';
