import type { Rgb } from '../../core/color.js';

/** What a virtual lamp holds, in the device's own terms. It keeps the rest while it is off. */
export interface VirtualLampLight {
  readonly on: boolean;
  readonly rgb: Readonly<Rgb>;
  /** The byte of the running effect. Undefined for a steady light. */
  readonly mode: number | undefined;
}

export const AMBER: Readonly<Rgb> = [0xff, 0x88, 0x00];

export const rgbAt = (frame: Uint8Array, offset: number): Rgb => {
  const [red = 0, green = 0, blue = 0] = frame.subarray(offset);
  return [red, green, blue];
};
