import { defineCharacteristic } from '../../core/characteristic.js';
import { BleError } from '../../core/errors.js';
import { isOfLength } from '../common/frames.js';
import type { Probes } from '../common/probes.js';

export const FIRST_GENERATION = 'a75cc7fc-c956-488f-ac2a-2dbc08b63a04';
export const SECOND_GENERATION = 'c9e2746c-59f1-4e54-a0dd-e1e54555cf8b';
/** The second generation's dock. Sources differ on whether it gives temperatures. */
const DOCK = 'dcbb67ca-64fb-41a3-99d1-5d9fd8cf33ca';
export const SERVICES = [FIRST_GENERATION, SECOND_GENERATION, DOCK];

export const TEMPERATURES = '7edda774-045e-4bbf-909b-45d1991a2876';
export const BATTERY = '2adb4877-68d8-4884-bd3c-d83853bf27b8';

/** A temperature is (raw + `RAW_OFFSET`) / steps. */
export const RAW_OFFSET = 8;
export const FIRST_STEPS = 16;
export const SECOND_STEPS = 32;
/** The first generation's ambient sensor is fitted by others: this many °C above the tip for each of its counts. */
export const DEGREES_PER_COUNT = 589 / 1487;
const LARGEST_ZERO_POINT = 48;

const FIRST_LENGTHS = [6, 8];
const SECOND_LENGTH = 12;
const FIRST_BATTERY_LENGTH = 2;
const SECOND_BATTERY_LENGTH = 5;

/** In °C, and wider than any probe survives. A value outside is a marker, such as all ones. */
const COLDEST = -100;
const HOTTEST = 700;

const ifPossible = (celsius: number) => (celsius >= COLDEST && celsius <= HOTTEST ? celsius : null);

/** The tip, the ambient sensor's count, and that sensor's zero point. */
function readFirstGeneration(view: DataView, uncappedAmbient?: boolean): Probes {
  const core = ifPossible((view.getUint16(0, true) + RAW_OFFSET) / FIRST_STEPS);
  if (core === null) return [null, null];
  const zeroPoint = view.getUint16(4, true);
  const counts =
    view.getUint16(2, true) - (uncappedAmbient ? zeroPoint : Math.min(zeroPoint, LARGEST_ZERO_POINT));
  return [core, ifPossible(core + Math.max(0, counts) * DEGREES_PER_COUNT)];
}

/** Six sensors, from the tip to the ambient one in the handle. */
function readSecondGeneration(view: DataView): Probes {
  // One word of all ones is just above 0 °C. Six of them are a marker.
  if ([0, 4, 8].every((offset) => view.getInt32(offset) === -1)) return [null, null];
  const celsiusAt = (offset: number) => ifPossible((view.getInt16(offset, true) + RAW_OFFSET) / SECOND_STEPS);
  return [celsiusAt(0), celsiusAt(SECOND_LENGTH - 2)];
}

/** The core and the ambient temperature, in °C. */
export const temperaturesIn = (service: string, uncappedAmbient?: boolean) =>
  defineCharacteristic({
    service,
    uuid: TEMPERATURES,
    decode(view) {
      if (isOfLength(view, SECOND_LENGTH)) return Object.freeze(readSecondGeneration(view));
      // A second-generation frame that was cut to one of these lengths would read twice too hot.
      if (service === FIRST_GENERATION && FIRST_LENGTHS.some((length) => isOfLength(view, length))) {
        return Object.freeze(readFirstGeneration(view, uncappedAmbient));
      }
      throw new BleError('malformed', 'The probe sent temperatures of an unknown length.');
    },
  });

/** In percent. The first generation counts in tens. */
export const batteryIn = (service: string) =>
  defineCharacteristic({
    service,
    uuid: BATTERY,
    decode(view) {
      if (isOfLength(view, SECOND_BATTERY_LENGTH)) return Math.min(view.getUint8(0), 100);
      const percent = view.getUint16(0, true) * 10;
      if (isOfLength(view, FIRST_BATTERY_LENGTH) && percent <= 100) return percent;
      throw new BleError('malformed');
    },
  });
