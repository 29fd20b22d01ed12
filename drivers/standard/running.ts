import { defineCharacteristic } from '../core/characteristic.js';
import { hasBit } from './fields.js';
import { measurementDecoder } from './strict.js';

export interface RscMeasurement {
  /** In m/s. */
  readonly speed: number;
  /** A minute. Some sensors count both feet, and some one. */
  readonly cadence: number;
  /** In metres. */
  readonly stride: number | null;
  /** In metres. */
  readonly distance: number | null;
  /** False when walking, and for a sensor that cannot tell. */
  readonly running: boolean;
}

/** In m/s, and beyond any sprinter. */
const TOP_SPEED = 15;

const isRunnersSpeed = ({ speed }: RscMeasurement) => speed <= TOP_SPEED;

export const rscMeasurement = /* @__PURE__ */ defineCharacteristic<RscMeasurement, never>({
  service: 0x1814,
  uuid: 0x2a53,
  decode: /* @__PURE__ */ measurementDecoder((read) => {
    const flags = read.uint(1);
    return {
      speed: read.uint(2) / 256,
      cadence: read.uint(1),
      stride: hasBit(flags, 0) ? read.uint(2) / 100 : null,
      distance: hasBit(flags, 1) ? read.uint(4) / 10 : null,
      running: hasBit(flags, 2),
    };
  }, isRunnersSpeed),
});
