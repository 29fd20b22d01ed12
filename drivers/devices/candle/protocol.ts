import { decodeText, encodeText } from '../../core/bytes.js';
import { defineCharacteristic } from '../../core/characteristic.js';
import { clamp } from '../../core/clamp.js';
import { hexToRgb, rgbToHex } from '../../core/color.js';
import { BleError } from '../../core/errors.js';
import type { LightEffect } from '../common/light.js';

export type CandleEffect = LightEffect;

export interface Shade {
  /** `#rrggbb`, in lower case. */
  readonly color: string;
  /** The white LED, in percent. */
  readonly white: number;
}

export interface Light extends Shade {
  readonly effect: CandleEffect;
  /** From 0 (slow) to 1 (fast). */
  readonly speed: number;
}

export const CANDLE_SERVICE = 0xff02;

/** Each model has its own control service. Those of the Candle, the Rainbow, the Smart and the Sphere come first. */
// prettier-ignore
export const SERVICES = [
  CANDLE_SERVICE, 0xff01, 0xff06, 0xff08,
  0xff0f, 0xff00, 0xff03, 0xff04, 0xff05, 0xff07, 0xff09, 0xff0a, 0xff0b, 0xff0c, 0xff0d, 0xff0e,
];

/** By mode byte. An idle device reports 5 or 255. */
export const EFFECTS: readonly CandleEffect[] = [
  'flash',
  'pulse',
  'rainbow',
  'rainbow-fade',
  'candle',
  'none',
];

const MAX_NAME_BYTES = 20;
const BLOW_FRAME_LENGTH = 8;
/** The device takes a delay of 0 as this, the slowest of all. */
const LONGEST_DELAY = 256;
/** A rainbow has no colour of its own, but an all-zero shade would mean off. */
const RAINBOW_SHADE = [1, 0, 0, 0];

/**
 * The speed byte is a delay: its values at speed 0 and at speed 1. Flash and rainbow count in 10 ms, so their
 * fastest, 17 and 34, stay under three changes a second. The other effects have no speed.
 */
const DELAYS: Partial<Record<CandleEffect, { slow: number; fast: number }>> = {
  flash: { slow: 150, fast: 17 },
  pulse: { slow: 25, fast: 1 },
  rainbow: { slow: 250, fast: 34 },
  'rainbow-fade': { slow: 64, fast: 2 },
};

export const isRainbow = (effect?: CandleEffect): boolean =>
  effect === 'rainbow' || effect === 'rainbow-fade';

/** The scale is logarithmic, so that equal steps of speed look equal. */
function toDelay({ effect, speed }: Light): number {
  const delays = DELAYS[effect];
  if (!delays) return 1;
  const { slow, fast } = delays;
  return Math.round(slow * (fast / slow) ** speed);
}

function toSpeed(effect: CandleEffect, delay: number): number | undefined {
  const delays = DELAYS[effect];
  if (!delays) return undefined;
  const { slow, fast } = delays;
  return clamp(Math.log((delay || LONGEST_DELAY) / slow) / Math.log(fast / slow), 0, 1);
}

const encodeShade = ({ color, white }: Shade) => [Math.round((white * 255) / 100), ...hexToRgb(color)];

const decodeShade = (view: DataView): Shade => ({
  white: (view.getUint8(0) * 100) / 255,
  color: rgbToHex([1, 2, 3].map((at) => view.getUint8(at))),
});

export function encodeName(name: string): Uint8Array {
  const bytes = encodeText(name);
  const isBlank = typeof name !== 'string' || name.trim() === '';
  if (!isBlank && bytes.length <= MAX_NAME_BYTES) return bytes;
  throw new BleError(
    'invalid-value',
    `A name must be from 1 to 20 bytes, not ${bytes.length}. Use a short one that is not blank.`,
  );
}

/** The characteristics under one model's service. */
export const candleTable = (service: number) => ({
  /** White, red, green, blue. */
  shade: defineCharacteristic({
    service,
    uuid: 0xfffc,
    decode: decodeShade,
    encode: (shade: Shade) => Uint8Array.of(...encodeShade(shade)),
  }),

  /** A shade, then mode, repetitions, delay, pause. */
  effect: defineCharacteristic({
    service,
    uuid: 0xfffb,
    decode(view) {
      const effect = EFFECTS[view.getUint8(4)] ?? 'none';
      return { ...decodeShade(view), effect, speed: toSpeed(effect, view.getUint8(6)) };
    },
    encode(light: Light) {
      const shade = isRainbow(light.effect) ? RAINBOW_SHADE : encodeShade(light);
      return Uint8Array.of(...shade, EFFECTS.indexOf(light.effect), 0, toDelay(light), 0);
    },
  }),

  name: defineCharacteristic({ service, uuid: 0xffff, decode: decodeText, encode: encodeName }),

  /** Notifies whether the candle is lit, when it is blown out or on. It reuses the heart rate UUID. */
  blow: defineCharacteristic({
    service,
    uuid: 0x2a37,
    decode(view) {
      if (view.byteLength < BLOW_FRAME_LENGTH) throw new BleError('malformed');
      return decodeShade(view).color !== '#000000';
    },
  }),
});
