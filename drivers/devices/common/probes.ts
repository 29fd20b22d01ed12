import type { Characteristic } from '../../core/characteristic.js';
import { BleError } from '../../core/errors.js';
import type { DriverState } from '../../core/status.js';
import { FrameSize } from './frame-size.js';

/** One entry per socket: °C, or `null` when it is unplugged. */
export type Probes = readonly (number | null)[];

/** What a sensor of a wireless probe measures: the middle of the food, or the air around it. */
export type ProbeRole = 'core' | 'ambient';

export interface ThermometerState extends DriverState {
  /** Empty until the first frame. */
  readonly probes: Probes;
  /** What each of `probes` measures, where the device fixes that. Elements name them by it. */
  readonly probeRoles?: readonly ProbeRole[];
  /** When the last good frame arrived, in ms since the epoch. */
  readonly updatedAt: number | undefined;
}

/** What the profiles of all thermometers share. */
export const PROBES_PROFILE = {
  state: { probes: /* @__PURE__ */ Object.freeze([]), updatedAt: undefined },
  // A thermometer sends a frame every second or two, so this much silence means that it has stopped.
  streamed: { probes: 15_000 },
  units: { probes: '°C' },
  battery: false,
};

export interface ProbeLayout {
  /** The offset of the first probe. */
  readonly start: number;
  /** The offset after the last probe. */
  readonly end: number;
  readonly littleEndian: boolean;
  /** The raw values that mark an empty socket. */
  readonly unplugged: readonly number[];
}

/** In °C. No probe reads outside these, so such a value is a fault or a marker, and its socket has no reading. */
const COLDEST = -273.15;
const HOTTEST = 1400;

/** Reads signed tenths of a degree. An odd byte at the end is ignored, and a frame with no probe throws. */
export function readProbes(view: DataView, { start, end, littleEndian, unplugged }: ProbeLayout): Probes {
  const probes = [];
  for (let at = start; at + 2 <= end; at += 2) {
    const tenths = view.getInt16(at, littleEndian);
    const celsius = tenths / 10;
    const isReading = !unplugged.includes(tenths) && celsius >= COLDEST && celsius <= HOTTEST;
    probes.push(isReading ? celsius : null);
  }
  if (probes.length === 0) {
    throw new BleError('malformed', 'The thermometer sent a frame with no probe in it.');
  }
  return Object.freeze(probes);
}

/** For one connection. A device never loses a socket, so a frame with fewer than usual was cut off. */
export function refusingCutFrames<Frame extends Probes | undefined>(
  frames: Characteristic<Frame, never>,
): Characteristic<Frame, never> {
  const sockets = new FrameSize();
  return {
    ...frames,
    decode(view) {
      const probes = frames.decode(view);
      if (!probes || sockets.accepts(probes.length)) return probes;
      throw new BleError(
        'malformed',
        `The thermometer sent ${probes.length} of its ${sockets.usual} probes.`,
      );
    },
  };
}
