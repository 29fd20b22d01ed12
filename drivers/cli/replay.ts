import { FASTEST, ReplayDevice, SLOWEST } from '../capture/replay/device.js';
import {
  CAPTURE_HELP,
  CAPTURE_OPTIONS,
  chooseRecording,
  printWarnings,
  readCaptureFile,
} from './capture-file.js';
import { UsageError } from './command.js';
import { virtualDevice } from './radios.js';

export const REPLAY_OPTIONS = {
  ...CAPTURE_OPTIONS,
  replay: { type: 'string' },
  like: { type: 'string' },
  speed: { type: 'string' },
  loop: { type: 'boolean' },
} as const;

export const REPLAY_HELP = `  --replay FILE    Serve a device from a recording or a capture. These go with it:
${CAPTURE_HELP}
  --like TYPE      Advertise as this type of device does, for a driver that looks for its name.
  --speed NUMBER   Play this many times as fast.
  --loop           Start each stream again when it ends.`;

interface ReplayValues {
  replay?: string;
  device?: string;
  uuid?: string[];
  like?: string;
  speed?: string;
  loop?: boolean;
}

function parseSpeed(text = '1'): number {
  const speed = Number(text);
  if (speed >= SLOWEST && speed <= FASTEST) return speed;
  throw new UsageError(`--speed takes a number from ${SLOWEST} to ${FASTEST}, such as 0.5, not "${text}".`);
}

/** The device that --replay asks for, if it is given. */
export async function replayDevice(
  values: ReplayValues,
  stop: AbortSignal,
): Promise<ReplayDevice | undefined> {
  if (values.replay === undefined) {
    const stray = Object.keys(REPLAY_OPTIONS).find((name) => name in values);
    if (stray) throw new UsageError(`--${stray} goes with --replay FILE.`);
    return undefined;
  }
  const speed = parseSpeed(values.speed);
  const like = values.like === undefined ? undefined : await virtualDevice(values.like.toLowerCase());
  const recording = chooseRecording(await readCaptureFile(values.replay, values.uuid, stop), values.device);
  printWarnings(recording);
  const device = new ReplayDevice(recording, { speed, loop: values.loop, like });
  // The filter is applied at the other end, where a name that the owner chose would not pass.
  device.name = like?.name ?? device.name;
  return device;
}
