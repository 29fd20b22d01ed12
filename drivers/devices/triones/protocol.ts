import { defineCharacteristic } from '../../core/characteristic.js';
import { clamp } from '../../core/clamp.js';
import { hexToRgb, rgbToHex } from '../../core/color.js';
import { BleError } from '../../core/errors.js';
import { effectOfMode, modeOf, type EffectModes } from '../common/lamp-output.js';
import type { LightChange } from '../common/light-changes.js';
import type { LightEffect, LightOutput } from '../common/light.js';

export interface Status {
  /** The maker's code for the kind of light. */
  readonly kind: number;
  readonly on: boolean;
  /** Undefined in a mode that is not documented. */
  readonly shown: LightChange | undefined;
}

const POWER_ON = 0x23;
const POWER_OFF = 0x24;
const STEADY = 0x41;
const STATUS_LENGTH = 12;
const BYTE_MAX = 255;
/** The speed byte is a delay, from 1 to this. */
const SLOWEST = 0x1f;
/** Nobody has timed the effects, so only the slower half of the scale is used. */
const FASTEST = 0x10;

/** The one kind that is known to have a white LED. */
export const RGBW_BULB = 0x15;

export const ON = [0xcc, POWER_ON, 0x33];
export const OFF = [0xcc, POWER_OFF, 0x33];
export const ASK_STATUS = [0xef, 0x01, 0x77];

// prettier-ignore
export const MODES: EffectModes = {
  pulse: { red: 0x26, yellow: 0x29, green: 0x27, cyan: 0x2a, blue: 0x28, magenta: 0x2b, white: 0x2c },
  flash: { red: 0x31, yellow: 0x34, green: 0x32, cyan: 0x35, blue: 0x33, magenta: 0x36, white: 0x37, spectrum: 0x30 },
  rainbow: { spectrum: 0x38 },
  'rainbow-fade': { 'red-green': 0x2d, 'red-blue': 0x2e, 'green-blue': 0x2f, spectrum: 0x25 },
};

/** The effects that change abruptly could strobe, so they always run at the slowest speed. */
export const hasSpeed = (effect?: LightEffect): boolean => effect === 'pulse' || effect === 'rainbow-fade';

export function encodeOutput(output: LightOutput): number[] {
  const { color, white, effect, speed } = output;
  const mode = modeOf(MODES, output);
  if (mode !== undefined) {
    const delay = hasSpeed(effect) ? Math.round(SLOWEST - speed * (SLOWEST - FASTEST)) : SLOWEST;
    return [0xbb, mode, delay, 0x44];
  }
  if (white > 0) return [0x56, 0, 0, 0, Math.max(1, Math.round((white * BYTE_MAX) / 100)), 0x0f, 0xaa];
  return [0x56, ...hexToRgb(color), 0, 0xf0, 0xaa];
}

function decodeShown(view: DataView): LightChange | undefined {
  const mode = view.getUint8(3);
  if (mode === STEADY) {
    const white = (view.getUint8(9) * 100) / BYTE_MAX;
    return white > 0 ? { white } : { color: rgbToHex([6, 7, 8].map((at) => view.getUint8(at))) };
  }
  const running = effectOfMode(MODES, mode);
  if (!hasSpeed(running?.effect)) return running;
  return { ...running, speed: clamp((SLOWEST - view.getUint8(5)) / (SLOWEST - FASTEST), 0, 1) };
}

/** 66, kind, power, mode, unknown, speed, red, green, blue, white, version, 99. Other lengths are other messages. */
export function decodeStatus(view: DataView): Status | undefined {
  if (view.byteLength !== STATUS_LENGTH) return undefined;
  const power = view.getUint8(2);
  const isFramed = view.getUint8(0) === 0x66 && view.getUint8(STATUS_LENGTH - 1) === 0x99;
  if (!isFramed || (power !== POWER_ON && power !== POWER_OFF)) throw new BleError('malformed');
  return { kind: view.getUint8(1), on: power === POWER_ON, shown: decodeShown(view) };
}

const encode = (frame: readonly number[]) => Uint8Array.from(frame);

/** Where today's lights have the two characteristics, and where the older bulbs do. */
export const TABLES = [
  {
    commands: defineCharacteristic({ service: 0xffd5, uuid: 0xffd9, encode }),
    status: defineCharacteristic({ service: 0xffd0, uuid: 0xffd4, decode: decodeStatus }),
  },
  {
    commands: defineCharacteristic({ service: 0xffe5, uuid: 0xffe9, encode }),
    status: defineCharacteristic({ service: 0xffe0, uuid: 0xffe4, decode: decodeStatus }),
  },
];
