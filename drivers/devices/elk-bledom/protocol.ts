import { defineCharacteristic } from '../../core/characteristic.js';
import { hexToRgb } from '../../core/color.js';
import type { EffectModes } from '../common/lamp-output.js';

export const SERVICE = 0xfff0;

/** Takes the seven bytes between a frame's start and its end. The first varies by app, and the second is the command. */
export const commands = defineCharacteristic({
  service: SERVICE,
  uuid: 0xfff3,
  encode: (body: readonly number[]) => Uint8Array.of(0x7e, ...body, 0xef),
});

/** MELK's greeting is written as it is, with no end byte. */
export const greeting = defineCharacteristic({ service: SERVICE, uuid: 0xfff3 });
export const GREETING = [Uint8Array.of(0x7e, 0x07, 0x83), Uint8Array.of(0x7e, 0x04, 0x04)];

/** A thermometer and a chip maker's example have fff3 too, but always with this one beside it. */
export const foreign = defineCharacteristic({ service: SERVICE, uuid: 0xfff1 });

/** Which app's frames a light takes. Those with `04` differ only in the first byte of on and off. */
export type ElkDialect = 'bledom' | 'bledom-04' | 'bledob' | 'melk' | 'melk-04' | 'melk-og10';

interface Frames {
  readonly on: readonly number[];
  readonly off: readonly number[];
  color(color: string): number[];
  brightness(percent: number): number[];
  /** The shares of the warm and the cold LEDs add up to 100. */
  white(warm: number): number[];
  /** A MELK wants a greeting, and has effects of its own that are not documented. */
  readonly isMelk: boolean;
}

const BLEDOM: Frames = {
  on: [0x00, 0x04, 0xf0, 0x00, 0x01, 0xff, 0x00],
  off: [0x00, 0x04, 0x00, 0x00, 0x00, 0xff, 0x00],
  color: (color) => [0x00, 0x05, 0x03, ...hexToRgb(color), 0x00],
  brightness: (percent) => [0x00, 0x01, percent, 0xff, 0x00, 0xff, 0x00],
  white: (warm) => [0x00, 0x05, 0x02, warm, 100 - warm, 0x00, 0x00],
  isMelk: false,
};

const BLEDOB: Frames = {
  on: [0x07, 0x04, 0xff, 0x00, 0x01, 0x02, 0x01],
  off: [0x07, 0x04, 0x00, 0x00, 0x00, 0x02, 0x01],
  color: (color) => [0x07, 0x05, 0x03, ...hexToRgb(color), 0x10],
  brightness: (percent) => [0x04, 0x01, percent, 0x01, 0xff, 0x02, 0x01],
  white: (warm) => [0x07, 0x05, 0x02, warm, 100 - warm, 0x00, 0x00],
  isMelk: false,
};

const MELK: Frames = {
  ...BLEDOM,
  on: [0x00, 0x04, 0x01, 0x00, 0x00, 0x00, 0x00],
  brightness: (percent) => [0x04, 0x01, percent, 0xff, 0x00, 0xff, 0x00],
  white: (warm) => [0x06, 0x05, 0x02, warm, 100 - warm, 0xff, 0x08],
  isMelk: true,
};

const POWER_04 = { on: [0x04, ...BLEDOM.on.slice(1)], off: [0x04, ...BLEDOM.off.slice(1)] };

export const DIALECTS: Record<ElkDialect, Frames> = {
  bledom: BLEDOM,
  'bledom-04': { ...BLEDOM, ...POWER_04 },
  bledob: BLEDOB,
  melk: MELK,
  'melk-04': { ...MELK, ...POWER_04 },
  'melk-og10': { ...MELK, on: BLEDOB.on },
};

/** The name is the only sign of the dialect. */
export function dialectOf(name = ''): ElkDialect {
  if (/^MELK-(OA10|OA21|OC10|OF10)/.test(name)) return 'melk-04';
  if (name.startsWith('MELK-OG10')) return 'melk-og10';
  if (name.startsWith('MELK')) return 'melk';
  return name.startsWith('ELK-BLEDOB') ? 'bledob' : 'bledom';
}

/**
 * The fades. The jumps (87, 88) and the blinks (95 to 9c) are left out: nobody has timed them, and their speed is a
 * frame of its own, which could be lost and leave a fast strobe.
 */
export const MODES: EffectModes = {
  pulse: { red: 0x8b, yellow: 0x8e, green: 0x8c, cyan: 0x8f, blue: 0x8d, magenta: 0x90, white: 0x91 },
  'rainbow-fade': {
    'red-green': 0x92,
    'red-blue': 0x93,
    'green-blue': 0x94,
    'red-green-blue': 0x89,
    spectrum: 0x8a,
  },
};

/** The light's scale runs to 100. Only its slower half is used. */
const FASTEST = 50;

export const effectFrame = (mode: number): number[] => [0x07, 0x03, mode, 0x03, 0xff, 0xff, 0x00];

export function speedFrame(speed: number): number[] {
  return [0x07, 0x02, Math.max(1, Math.round(speed * FASTEST)), 0xff, 0xff, 0xff, 0x00];
}
