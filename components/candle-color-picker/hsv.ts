import { hexToRgb, rgbToHex } from '../../drivers/core/color.js';

/** Each from 0 to 1. */
export type Hsv = [hue: number, saturation: number, value: number];

export const hsvToHex = ([hue, saturation, value]: Hsv): string =>
  rgbToHex(
    [5, 3, 1].map((offset) => {
      const sector = (offset + hue * 6) % 6;
      return Math.round(255 * value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1))));
    }),
  );

/** Grey has no hue and black no saturation. Those are kept from `previous`, so that the handle stays put. */
export function hexToHsv(hex: string, previous: Hsv): Hsv {
  if (hsvToHex(previous) === hex) return previous;
  const [red, green, blue] = hexToRgb(hex);
  const max = Math.max(red, green, blue);
  const range = max - Math.min(red, green, blue);
  const sector =
    max === red
      ? (green - blue) / range + 6
      : max === green
        ? (blue - red) / range + 2
        : (red - green) / range + 4;
  return [range ? (sector % 6) / 6 : previous[0], max ? range / max : previous[1], max / 255];
}
