import { defineCharacteristic } from '../core/characteristic.js';
import { readDateTime } from './date-time.js';
import { namedBits } from './fields.js';
import { measurementDecoder } from './strict.js';

const ADJUSTMENTS = ['manual', 'externalReference', 'timeZone', 'daylightSaving'] as const;
const SUNDAY = 7;

export interface CurrentTime {
  /** By the device's clock, with no time zone: `2024-03-09T08:30:00`. Null if it is not set. */
  readonly time: string | null;
  /** From 1 for Monday to 7 for Sunday. */
  readonly weekday: number | null;
  /** How far into the second it is, in ms. */
  readonly milliseconds: number;
  /** Why the clock was last changed. */
  readonly adjusted: Readonly<Record<(typeof ADJUSTMENTS)[number], boolean>>;
}

export const currentTime = /* @__PURE__ */ defineCharacteristic<CurrentTime, never>({
  service: 0x1805,
  uuid: 0x2a2b,
  decode: /* @__PURE__ */ measurementDecoder((read) => {
    const time = readDateTime(read);
    const weekday = read.uint(1);
    return {
      time,
      weekday: weekday >= 1 && weekday <= SUNDAY ? weekday : null,
      milliseconds: Math.round((read.uint(1) / 256) * 1000),
      adjusted: namedBits(read.uint(1), ADJUSTMENTS),
    };
  }),
});
