// Made-up frames of the measurements that have no virtual device of their own, for a simulated page.
import { littleEndian } from './fields.js';
import { bikeLayout, rowerLayout, treadmillLayout, type FitnessLayout } from './fitness-layouts.js';
import { medicalFloatBytes } from './medical-float.js';
import { characteristicName } from './names.js';

/** Swings by a twentieth either way, about every 20 s. */
const around = (usual: number, seconds: number) => usual * (1 + Math.sin(seconds / 3) / 20);

const sfloats = (...values: number[]) => values.flatMap((value) => medicalFloatBytes(Math.round(value), 2));

/** A frame with each flag's fields, where `values` has the first of them. Any other in the group is 0. */
function fitnessFrame(layout: FitnessLayout, values: Readonly<Record<string, number>>): number[] {
  // Bit 0 is clear when its fields are there.
  let flags = 1;
  const bytes = [];
  for (const [bit, group] of layout.entries()) {
    if (values[group[0]?.name ?? ''] === undefined) continue;
    flags ^= 1 << bit;
    for (const { name = '', size, steps = 1 } of group) {
      bytes.push(...littleEndian(Math.round((values[name] ?? 0) * steps), size));
    }
  }
  return [...littleEndian(flags, 2), ...bytes];
}

const workout = (speed: number, seconds: number) => ({
  speed: around(speed, seconds),
  distance: speed * seconds,
  // Out of step with the power, so that their lines differ.
  cadence: around(85, seconds * 2),
  strokeRate: around(26, seconds),
  strokes: (26 * seconds) / 60,
  pace: 500 / around(speed, seconds),
  incline: 1,
  resistance: 8,
  power: around(160, seconds),
  energy: seconds / 6,
  energyPerHour: 600,
  energyPerMinute: 10,
  heartRate: around(135, seconds),
  elapsed: seconds,
});

/** A plausible frame, so many seconds into a simulation. Undefined for any other characteristic. */
export function sampleMeasurement(uuid: string, seconds: number): number[] | undefined {
  const noFlags = 0;
  const hasPulse = 0b100;
  const hasWheelAndCrank = 0b11;
  const turns = Math.floor(seconds);
  const ticks = littleEndian(turns * 1024, 2);
  switch (characteristicName(uuid)) {
    case 'indoor_bike_data':
      return fitnessFrame(bikeLayout(), workout(8, seconds));
    case 'treadmill_data':
      return fitnessFrame(treadmillLayout(), workout(3, seconds));
    case 'rower_data':
      return fitnessFrame(rowerLayout(), workout(4, seconds));
    case 'rsc_measurement':
      return [noFlags, ...littleEndian(around(3, seconds) * 256, 2), Math.round(around(170, seconds))];
    case 'csc_measurement':
      // Both counters turn once a second, by a clock of 1,024 ticks.
      return [hasWheelAndCrank, ...littleEndian(turns, 4), ...ticks, ...littleEndian(turns, 2), ...ticks];
    case 'cycling_power_measurement':
      return [noFlags, noFlags, ...littleEndian(Math.round(around(160, seconds)), 2)];
    case 'temperature_measurement':
    case 'intermediate_temperature':
      return [noFlags, ...medicalFloatBytes(36.8, 4)];
    case 'blood_pressure_measurement':
      return [hasPulse, ...sfloats(118, 76, 90, 64)];
    case 'plx_continuous_measurement':
    case 'plx_spot_check_measurement':
      return [noFlags, ...sfloats(98, around(64, seconds))];
    case 'particulate_matter_pm1_concentration':
    case 'particulate_matter_pm2_5_concentration':
    case 'particulate_matter_pm10_concentration':
      // 10 µg/m³, in kg/m³.
      return medicalFloatBytes(1e-8, 2);
    default:
      return undefined;
  }
}
