import { batteryLevel } from '../core/battery.js';
import type { Characteristic } from '../core/characteristic.js';
import { toUuid, type Uuid } from '../core/uuid.js';
import * as air from './air-quality.js';
import { bloodPressureMeasurement } from './blood-pressure.js';
import { currentTime } from './current-time.js';
import * as power from './cycling-power.js';
import * as information from './device-information.js';
import * as environment from './environment.js';
import { bikeLayout, rowerLayout, treadmillLayout, unitsOf, type FitnessLayout } from './fitness-layouts.js';
import * as fitness from './fitness-machine.js';
import * as access from './generic-access.js';
import * as glucose from './glucose.js';
import * as heart from './heart-rate.js';
import { characteristicName, serviceUuid } from './names.js';
import * as oximeter from './pulse-oximeter.js';
import type { Range } from './quantity.js';
import { recordAccessControlPoint } from './record-access.js';
import { rscMeasurement } from './running.js';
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
  /** The field that holds when the device took the measurement, where it may be long before it is sent. */
  readonly timeField?: string;
  /** The unit of each field that has one, by its path. Where this is given, a field that it lacks has none. */
  readonly units?: Readonly<Record<string, string>>;
  /** Present if a reading can span frames. A field is overdue when no frame has held it for this many ms. */
  readonly fieldLifetime?: number;
  /** Present if the value is streamed. It is overdue after this many ms. */
  readonly staleAfter?: number;
  /** @internal The limits of a value that is one number. */
  readonly range?: Range;
}

interface Entry extends Omit<StandardCharacteristic, keyof Characteristic> {
  readonly definition: Characteristic<unknown, never>;
}

/** A fitness machine reports about once a second. */
const FITNESS_FIELD_LIFETIME = 10_000;
/** So do these sensors, for as long as they measure. */
const STREAMED = { staleAfter: 10_000 };

const withUnits = (primary: string, units: Record<string, string>) => ({
  primary,
  unit: units[primary],
  units,
});

const fitnessData = (primary: string, layout: FitnessLayout) => ({
  ...withUnits(primary, unitsOf(layout)),
  fieldLifetime: FITNESS_FIELD_LIFETIME,
  staleAfter: FITNESS_FIELD_LIFETIME,
});

const RUNNING_UNITS = { speed: 'm/s', cadence: '/min', stride: 'm', distance: 'm' };
const BLOOD_PRESSURE_UNITS = { systolic: 'mmHg', diastolic: 'mmHg', mean: 'mmHg', pulse: 'bpm' };
const OXIMETER_UNITS = {
  spo2: '%',
  pulse: 'bpm',
  amplitude: '%',
  'fast.spo2': '%',
  'fast.pulse': 'bpm',
  'slow.spo2': '%',
  'slow.pulse': 'bpm',
};

const listEntries = (): Entry[] => [
  { definition: batteryLevel, unit: '%', range: { min: 0, max: 100 } },
  { definition: access.deviceName },
  { definition: access.appearance, primary: 'category' },
  { definition: access.txPowerLevel, unit: 'dBm' },
  { definition: information.manufacturerNameString },
  { definition: information.modelNumberString },
  { definition: information.serialNumberString },
  { definition: information.firmwareRevisionString },
  { definition: information.hardwareRevisionString },
  { definition: information.softwareRevisionString },
  { definition: information.systemId },
  { definition: information.pnpId },
  { definition: heart.heartRateMeasurement, unit: 'bpm', primary: 'bpm', staleAfter: 5000 },
  { definition: heart.bodySensorLocation },
  { definition: heart.heartRateControlPoint },
  { definition: thermometer.temperatureMeasurement, unit: '°C', primary: 'temperature', timeField: 'time' },
  { definition: thermometer.intermediateTemperature, unit: '°C', primary: 'temperature', timeField: 'time' },
  { definition: thermometer.temperatureType },
  { definition: thermometer.measurementInterval, unit: 'ms' },
  { definition: environment.temperature, unit: '°C' },
  { definition: environment.temperatureCelsius, unit: '°C' },
  { definition: environment.humidity, unit: '%' },
  { definition: environment.pressure, unit: 'Pa' },
  { definition: environment.elevation, unit: 'm' },
  { definition: environment.dewPoint, unit: '°C' },
  { definition: environment.heatIndex, unit: '°C' },
  { definition: environment.windChill, unit: '°C' },
  { definition: environment.trueWindSpeed, unit: 'm/s' },
  { definition: environment.apparentWindSpeed, unit: 'm/s' },
  { definition: environment.trueWindDirection, unit: '°' },
  { definition: environment.apparentWindDirection, unit: '°' },
  { definition: environment.magneticDeclination, unit: '°' },
  { definition: environment.gustFactor },
  { definition: environment.pollenConcentration, unit: '/m³' },
  { definition: environment.uvIndex },
  { definition: environment.irradiance, unit: 'W/m²' },
  { definition: environment.rainfall, unit: 'mm' },
  { definition: environment.barometricPressureTrend },
  { definition: environment.magneticFluxDensity2D, unit: 'µT' },
  { definition: environment.magneticFluxDensity3D, unit: 'µT' },
  { definition: air.co2Concentration, unit: 'ppm' },
  { definition: air.vocConcentration, unit: 'ppb' },
  { definition: air.particulateMatterPm1Concentration, unit: 'µg/m³' },
  { definition: air.particulateMatterPm25Concentration, unit: 'µg/m³' },
  { definition: air.particulateMatterPm10Concentration, unit: 'µg/m³' },
  { definition: speed.cscMeasurement },
  { definition: speed.cscFeature },
  { definition: speed.sensorLocation },
  { definition: speed.scControlPoint, primary: 'result' },
  { definition: power.cyclingPowerMeasurement, unit: 'W', primary: 'power', ...STREAMED },
  { definition: power.cyclingPowerFeature },
  { definition: glucose.glucoseMeasurement, unit: 'mg/dL', primary: 'concentration', timeField: 'time' },
  { definition: glucose.glucoseFeature },
  { definition: recordAccessControlPoint, primary: 'result' },
  { definition: scale.weightMeasurement, unit: 'kg', primary: 'weight', timeField: 'time' },
  { definition: scale.weightScaleFeature },
  { definition: rscMeasurement, ...withUnits('speed', RUNNING_UNITS), ...STREAMED },
  { definition: fitness.indoorBikeData, ...fitnessData('speed', bikeLayout()) },
  { definition: fitness.treadmillData, ...fitnessData('speed', treadmillLayout()) },
  { definition: fitness.rowerData, ...fitnessData('strokeRate', rowerLayout()) },
  { definition: bloodPressureMeasurement, ...withUnits('systolic', BLOOD_PRESSURE_UNITS), timeField: 'time' },
  { definition: oximeter.plxContinuousMeasurement, ...withUnits('spo2', OXIMETER_UNITS), ...STREAMED },
  { definition: oximeter.plxSpotCheckMeasurement, ...withUnits('spo2', OXIMETER_UNITS), timeField: 'time' },
  { definition: currentTime, primary: 'time' },
  { definition: uartRx },
  { definition: uartTx },
];

let table: readonly Entry[] | undefined;

/** Made when it is first needed, so that importing this module does no work. */
function entries(): readonly Entry[] {
  table ??= listEntries();
  return table;
}

/** The full UUIDs of the services that the standard codecs live in, for `optionalServices`. */
export const STANDARD_SERVICES: readonly string[] = /* @__PURE__ */ (() =>
  Object.freeze([...new Set(entries().map(({ definition }) => definition.service))]))();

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
  const entry = entries().find(
    ({ definition }) => definition.uuid === wanted || characteristicName(definition.uuid) === wanted,
  );
  if (!entry) return undefined;
  const { definition, unit, primary, ...more } = entry;
  const foundIn = service === undefined ? definition.service : serviceUuid(service);
  if (!appliesIn(foundIn, definition)) return undefined;
  return Object.freeze({ ...definition, service: foundIn, unit, primary, ...more });
}
