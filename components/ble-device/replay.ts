// For the `replay` attribute. It is a module of its own so that only a page that replays loads the readers.
import { readCapture } from '../../drivers/capture/read.js';
import type { Recording } from '../../drivers/capture/recording/format.js';
import { replayBluetooth } from '../../drivers/capture/replay/bluetooth.js';
import { findModel, needsModel } from '../../drivers/capture/replay/placement.js';
import { BleError, toBleError } from '../../drivers/core/errors.js';
import type { DeviceType } from '../../drivers/devices/registry.js';
import type { VirtualRadio } from '../../drivers/radios/virtual/radio.js';
import type { RadioBluetooth } from '../../drivers/radios/web-bluetooth/bluetooth.js';
import type { messages } from './messages.js';

type Text = typeof messages.english;

async function fetchFile(url: string, text: Text): Promise<Blob> {
  let response: Response;
  try {
    response = await fetch(url);
    if (response.ok) return await response.blob();
  } catch (cause) {
    throw new BleError('unknown', text.replayUnreachable(url), { cause });
  }
  throw new BleError('not-found', text.replayRefused(url, String(response.status)));
}

async function loadRecording(url: string, text: Text): Promise<Recording> {
  const file = await fetchFile(url, text);
  try {
    const [busiest] = await readCapture(file);
    if (!busiest) throw new BleError('not-found');
    return busiest;
  } catch (cause) {
    const { code, message } = toBleError(cause);
    throw new BleError(code, `${text.replayUnreadable(url)} ${message}`, { cause });
  }
}

/** `simulate` makes the virtual devices of the page's type, which know what a capture may lack. */
export async function loadReplay(
  url: string,
  { loop, simulate }: { loop: boolean; simulate: DeviceType['simulate'] },
  text: Text,
): Promise<RadioBluetooth<VirtualRadio>> {
  const recording = await loadRecording(url, text);
  for (const warning of recording.warnings ?? []) console.warn(`${url}: ${warning}`);
  const candidates = simulate && needsModel(recording) ? [await simulate()].flat() : [];
  return replayBluetooth(recording, { loop, like: findModel(recording, candidates) });
}
