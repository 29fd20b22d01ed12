import { defineCharacteristic } from '../core/characteristic.js';
import { defineQuantity, type QuantityLayout } from './quantity.js';
import { checkSize } from './strict.js';

const service = 0x181a;

/** 700 bar, in tenths of a pascal. Any likely float, and any four digits, read as more than this. */
const UNLIKELY_PRESSURE = 700_000_000;

const quantity = <Value extends number | null = number>(uuid: number, layout: QuantityLayout) =>
  defineQuantity<Value>(service, uuid, layout);

const degrees = (uuid: number) => quantity(uuid, { size: 1, signed: true });
const speed = (uuid: number) => quantity(uuid, { size: 2, exponent: -2 });
const direction = (uuid: number) => quantity(uuid, { size: 2, exponent: -2, max: 35_999 });

/** In °C; null if not known. */
export const temperature = /* @__PURE__ */ quantity<number | null>(0x2a6e, {
  size: 2,
  signed: true,
  exponent: -2,
  min: -27_315,
  unknown: -0x8000,
});
/** In °C. An older characteristic, in tenths. */
export const temperatureCelsius = /* @__PURE__ */ quantity(0x2a1f, {
  size: 2,
  signed: true,
  exponent: -1,
  min: -2732,
});
/** In %; null if not known. */
export const humidity = /* @__PURE__ */ quantity<number | null>(0x2a6f, {
  size: 2,
  exponent: -2,
  max: 10_000,
  unknown: 0xffff,
});
/** In Pa. */
export const pressure = /* @__PURE__ */ quantity(0x2a6d, {
  size: 4,
  exponent: -1,
  unlikelyFrom: UNLIKELY_PRESSURE,
});
/** In metres above sea level. */
export const elevation = /* @__PURE__ */ quantity(0x2a6c, { size: 3, signed: true, exponent: -2 });
/** In °C. */
export const dewPoint = /* @__PURE__ */ degrees(0x2a7b);
/** In °C. */
export const heatIndex = /* @__PURE__ */ degrees(0x2a7a);
/** In °C. */
export const windChill = /* @__PURE__ */ degrees(0x2a79);
/** In m/s. */
export const trueWindSpeed = /* @__PURE__ */ speed(0x2a70);
/** In m/s. */
export const apparentWindSpeed = /* @__PURE__ */ speed(0x2a72);
/** Where the wind comes from, in degrees clockwise from north. */
export const trueWindDirection = /* @__PURE__ */ direction(0x2a71);
/** Where the wind comes from, in degrees clockwise from the heading. */
export const apparentWindDirection = /* @__PURE__ */ direction(0x2a73);
/** In degrees clockwise from true north. */
export const magneticDeclination = /* @__PURE__ */ direction(0x2a2c);
export const gustFactor = /* @__PURE__ */ quantity(0x2a74, { size: 1, exponent: -1 });
/** In grains per m³. */
export const pollenConcentration = /* @__PURE__ */ quantity(0x2a75, { size: 3 });
export const uvIndex = /* @__PURE__ */ quantity(0x2a76, { size: 1 });
/** In W/m². */
export const irradiance = /* @__PURE__ */ quantity(0x2a77, { size: 2, exponent: -1 });
/** In mm. */
export const rainfall = /* @__PURE__ */ quantity(0x2a78, { size: 2 });

const TRENDS = [
  'falling',
  'rising',
  'falling-then-steady',
  'rising-then-steady',
  'falling-before-lesser-rise',
  'falling-before-greater-rise',
  'rising-before-greater-fall',
  'rising-before-lesser-fall',
  'steady',
] as const;

export type PressureTrend = (typeof TRENDS)[number];

export const barometricPressureTrend = /* @__PURE__ */ defineCharacteristic<PressureTrend | null, never>({
  service,
  uuid: 0x2aa3,
  decode: (view) => TRENDS[view.getUint8(0) - 1] ?? null,
});

const flux = <Axis extends string>(uuid: number, axes: Axis[]) =>
  defineCharacteristic<Readonly<Record<Axis, number>>, never>({
    service,
    uuid,
    decode(view) {
      checkSize(view, axes.length * 2);
      const entries = axes.map((axis, index) => [axis, view.getInt16(index * 2, true) / 10]);
      return Object.fromEntries(entries) as Record<Axis, number>;
    },
  });

/** In µT. */
export const magneticFluxDensity2D = /* @__PURE__ */ flux(0x2aa0, ['x', 'y']);
/** In µT. */
export const magneticFluxDensity3D = /* @__PURE__ */ flux(0x2aa1, ['x', 'y', 'z']);
