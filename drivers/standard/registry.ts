import { batteryLevel } from '../core/battery.js';
import type { Characteristic } from '../core/characteristic.js';
import { toUuid, type Uuid } from '../core/uuid.js';
import * as power from './cycling-power.js';
import * as information from './device-information.js';
import * as environment from './environment.js';
import * as access from './generic-access.js';
import * as glucose from './glucose.js';
import * as heart from './heart-rate.js';
import { characteristicName, serviceUuid } from './names.js';
import { recordAccessControlPoint } from './record-access.js';
import * as speed from './speed-cadence.js';
import * as thermometer from './thermometer.js';
import { uartRx, uartTx } from './uart.js';
import * as scale from './weight-scale.js';

/** A standard codec, with what a display needs to know of its value. */
export interface StandardCharacteristic extends Characteristic<unknown, unknown> {
  /** The symbol of the value's unit, or of its `primary` field's, or of every field's if it has no `primary`. */
  readonly unit?: string;
  /** The field of a structured value that a simple display should show. */
  readonly primary?: string;
}

type Entry = [definition: Characteristic<unknown, never>, unit?: string, primary?: string];

// A function, so that importing this module does no work.
const entries = (): Entry[] => [
  [batteryLevel, '%'],
  [access.deviceName],
  [access.appearance, undefined, 'category'],
  [access.txPowerLevel, 'dBm'],
  [information.manufacturerNameString],
  [information.modelNumberString],
  [information.serialNumberString],
  [information.firmwareRevisionString],
  [information.hardwareRevisionString],
  [information.softwareRevisionString],
  [information.systemId],
  [information.pnpId],
  [heart.heartRateMeasurement, 'bpm', 'bpm'],
  [heart.bodySensorLocation],
  [heart.heartRateControlPoint],
  [thermometer.temperatureMeasurement, '°C', 'temperature'],
  [thermometer.intermediateTemperature, '°C', 'temperature'],
  [thermometer.temperatureType],
  [thermometer.measurementInterval, 'ms'],
  [environment.temperature, '°C'],
  [environment.humidity, '%'],
  [environment.pressure, 'Pa'],
  [environment.elevation, 'm'],
  [environment.dewPoint, '°C'],
  [environment.heatIndex, '°C'],
  [environment.windChill, '°C'],
  [environment.trueWindSpeed, 'm/s'],
  [environment.apparentWindSpeed, 'm/s'],
  [environment.trueWindDirection, '°'],
  [environment.apparentWindDirection, '°'],
  [environment.magneticDeclination, '°'],
  [environment.gustFactor],
  [environment.pollenConcentration, '/m³'],
  [environment.uvIndex],
  [environment.irradiance, 'W/m²'],
  [environment.rainfall, 'mm'],
  [environment.barometricPressureTrend],
  [environment.magneticFluxDensity2D, 'µT'],
  [environment.magneticFluxDensity3D, 'µT'],
  [speed.cscMeasurement],
  [speed.cscFeature],
  [speed.sensorLocation],
  [speed.scControlPoint, undefined, 'result'],
  [power.cyclingPowerMeasurement, 'W', 'power'],
  [power.cyclingPowerFeature],
  [glucose.glucoseMeasurement, 'mg/dL', 'concentration'],
  [glucose.glucoseFeature],
  [recordAccessControlPoint, undefined, 'result'],
  [scale.weightMeasurement, 'kg', 'weight'],
  [scale.weightScaleFeature],
  [uartRx],
  [uartTx],
];

/** The full UUIDs of the services that the standard codecs live in, for `optionalServices`. */
export const STANDARD_SERVICES: readonly string[] = /* @__PURE__ */ (() =>
  Object.freeze([...new Set(entries().map(([{ service }]) => service))]))();

const ASSIGNED_SERVICE = /^000018..-0000-1000-8000-00805f9b34fb$/;

/**
 * Makers reuse a standard UUID in a service of their own. A lone quantity keeps its meaning there, but the rest
 * may be anything: a PLAYBULB reports being blown out under the heart rate UUID.
 */
function appliesIn(service: string, definition: Characteristic<unknown, never>): boolean {
  if (service === definition.service) return true;
  if (definition === batteryLevel || definition.service === toUuid(0x181a)) return true;
  // Other kinds of device lay out their records' filters differently.
  return ASSIGNED_SERVICE.test(service) && definition !== recordAccessControlPoint;
}

/**
 * The codec for a characteristic, given its standard name or any form of its UUID. Give the `service` that it was
 * found in, where that is known: the result then belongs to that service, or is undefined if it may not apply there.
 */
export function standardCharacteristic(uuid: Uuid, service?: Uuid): StandardCharacteristic | undefined {
  const wanted = toUuid(uuid);
  const matches = ([{ uuid }]: Entry) => uuid === wanted || characteristicName(uuid) === wanted;
  const [definition, unit, primary] = entries().find(matches) ?? [];
  if (!definition) return;
  const home = service === undefined ? definition.service : serviceUuid(service);
  if (appliesIn(home, definition)) return Object.freeze({ ...definition, service: home, unit, primary });
}
