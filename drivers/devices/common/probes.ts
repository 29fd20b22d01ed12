import type { Characteristic } from '../../core/characteristic.js';
import { BleError } from '../../core/errors.js';
import type { DriverState } from '../../core/status.js';

/** One entry per socket: °C, or `null` when it is unplugged. */
export type Probes = readonly (number | null)[];

export interface ThermometerState extends DriverState {
  /** Empty until the first frame. */
  readonly probes: Probes;
  /** When the last good frame arrived, in ms since the epoch. */
  readonly updatedAt: number | undefined;
}

/** A thermometer sends a frame every second or two, so this much silence means that it has stopped. */
export const STREAMED_PROBES = { probes: 15_000 };

export const noReadings = () => ({ probes: Object.freeze([]), updatedAt: undefined });

export interface ProbeLayout {
  /** The offset of the first probe. */
  readonly start: number;
  /** The offset after the last probe. */
  readonly end: number;
  readonly littleEndian: boolean;
  /** The raw values that mark an empty socket. */
  readonly unplugged: readonly number[];
}

/** Reads signed tenths of a degree. Half a value, or none, throws. */
export function readProbes(view: DataView, { start, end, littleEndian, unplugged }: ProbeLayout): Probes {
  if (end <= start) throw new BleError('malformed');
  const probes = [];
  for (let at = start; at < end; at += 2) {
    const tenths = view.getInt16(at, littleEndian);
    probes.push(unplugged.includes(tenths) ? null : tenths / 10);
  }
  return Object.freeze(probes);
}

/** A device never loses a socket, so a frame with fewer than it has shown was cut off between two probes. */
export const refusingCutFrames = <Frame extends Probes | undefined>(
  frames: Characteristic<Frame, never>,
  driver: { readonly state: ThermometerState },
): Characteristic<Frame, never> => ({
  ...frames,
  decode(view) {
    const probes = frames.decode(view);
    if (probes && probes.length < driver.state.probes.length) throw new BleError('malformed');
    return probes;
  },
});
