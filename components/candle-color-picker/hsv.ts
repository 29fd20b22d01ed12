import { clamp } from '../../drivers/core/clamp.js';
import { hexToRgb, rgbToHex } from '../../drivers/core/color.js';

/** Each from 0 to 1. */
export interface Hsv {
  readonly hue: number;
  readonly saturation: number;
  readonly brightness: number;
}

const BYTE_MAX = 255;
/** The colour wheel has six sectors, which start at red, yellow, green, cyan, blue and magenta. */
const SECTORS = 6;

export function hsvToHex({ hue, saturation, brightness }: Hsv): string {
  const channel = (offset: number) => {
    const sector = (offset + hue * SECTORS) % SECTORS;
    return Math.round(BYTE_MAX * brightness * (1 - saturation * clamp(Math.min(sector, 4 - sector))));
  };
  return rgbToHex([channel(5), channel(3), channel(1)]);
}

/** Grey has no hue and black no saturation. Those are kept from `previous`, so that the handle stays put. */
export function hexToHsv(hex: string, previous: Hsv): Hsv {
  if (hsvToHex(previous) === hex) return previous;
  const [red, green, blue] = hexToRgb(hex);
  const max = Math.max(red, green, blue);
  const range = max - Math.min(red, green, blue);
  const brightness = max / BYTE_MAX;
  if (max === 0) return { ...previous, brightness };
  if (range === 0) return { hue: previous.hue, saturation: 0, brightness };

  let sector = (red - green) / range + 4;
  if (max === red) sector = (green - blue) / range + SECTORS;
  else if (max === green) sector = (blue - red) / range + 2;
  return { hue: (sector % SECTORS) / SECTORS, saturation: range / max, brightness };
}
