import { decodeText, encodeText } from '../../core/bytes.js';
import { defineCharacteristic } from '../../core/characteristic.js';
import { hexToRgb, rgbToHex } from '../../core/color.js';
import { BleError } from '../../core/errors.js';

export type CandleEffect = 'none' | 'candle' | 'flash' | 'pulse' | 'rainbow' | 'rainbow-fade';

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

/** The control service of the Candle, the Rainbow, the Smart and the Sphere. */
export const SERVICES = [0xff02, 0xff01, 0xff06, 0xff08];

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

/**
 * The speed byte is a delay: its values at speed 0 and at speed 1. Flash and rainbow count in 10 ms, so their
 * fastest, 17 and 34, stay under three changes a second. The other effects have no speed.
 */
const DELAYS: Partial<Record<CandleEffect, [slow: number, fast: number]>> = {
  flash: [150, 17],
  pulse: [25, 1],
  rainbow: [250, 34],
  'rainbow-fade': [64, 2],
};

export const isRainbow = (effect?: CandleEffect): boolean => /rainbow/.test(effect!);

function toDelay({ effect, speed }: Light): number {
  const [slow, fast] = DELAYS[effect] ?? [1, 1];
  return Math.round(slow * (fast / slow) ** speed);
}

function toSpeed(effect: CandleEffect, delay: number): number | undefined {
  const range = DELAYS[effect];
  // A delay of 0 is the slowest of all.
  return (
    range && Math.max(0, Math.min(1, Math.log((delay || 256) / range[0]) / Math.log(range[1] / range[0])))
  );
}

const encodeShade = ({ color, white }: Shade) => [Math.round((white * 255) / 100), ...hexToRgb(color)];

const decodeShade = (view: DataView): Shade => ({
  white: (view.getUint8(0) * 100) / 255,
  color: rgbToHex([1, 2, 3].map((at) => view.getUint8(at))),
});

export function encodeName(name: string): Uint8Array {
  const bytes = encodeText(name);
  if (name?.trim?.() && bytes.length <= MAX_NAME_BYTES) return bytes;
  throw new BleError('invalid-value', `A name must be from 1 to 20 bytes, not ${bytes.length}.`);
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
    encode: (light: Light) =>
      Uint8Array.of(
        // A rainbow has no colour of its own, but an all-zero one would mean off.
        ...(isRainbow(light.effect) ? [1, 0, 0, 0] : encodeShade(light)),
        EFFECTS.indexOf(light.effect),
        0,
        toDelay(light),
        0,
      ),
  }),

  name: defineCharacteristic({ service, uuid: 0xffff, decode: decodeText, encode: encodeName }),

  /** Notifies whether the candle is lit, when it is blown out or on. It borrows the heart rate UUID. */
  blow: defineCharacteristic({
    service,
    uuid: 0x2a37,
    decode(view) {
      if (view.byteLength !== 8) throw new BleError('malformed');
      return decodeShade(view).color !== '#000000';
    },
  }),
});
