import { copyBytes, viewOf } from '../../core/bytes.js';
import { defineCharacteristic } from '../../core/characteristic.js';
import { BleError } from '../../core/errors.js';
import type { Probes } from '../common/probes.js';

export const SERVICE = '1086fff0-3343-4817-8bb2-b32206336ce8';

export interface Message {
  readonly type: number;
  readonly data: readonly number[];
}

export interface Report {
  /** In percent. */
  readonly battery: number | undefined;
  readonly probes: Probes;
}

export const REPORT = 0x30;

/**
 * The maker's app varies its greeting by an unknown rule, but a recorded one is accepted again. The app goes on to
 * set the display's unit and the alarms, which are the owner's, so these two are all that we send.
 */
export const GREETING: Message = { type: 0x01, data: [0x8a, 0x7a, 0x13, 0xb7, 0x3e, 0xd6, 0x8b, 0x67, 0xc2] };
export const ASK_REPORT: Message = { type: REPORT, data: [] };

const HEADER_LENGTH = 2;
/** The battery, the display's unit and the alarm come before the slots. */
const FIRST_SLOT = 3;
export const MINUS = 0x8000;

const checksumOf = (bytes: readonly number[]) => bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;

/** A frame is the type, the length of the data, the data, and the sum of all those. */
export function toFrame({ type, data }: Message): Uint8Array {
  const body = [type, data.length, ...data];
  return Uint8Array.of(...body, checksumOf(body));
}

/** Ignores what follows the checksum, since notifications are padded with rubbish. */
function fromFrame(view: DataView): Message {
  const end = HEADER_LENGTH + view.getUint8(1);
  const body = [...copyBytes(view).subarray(0, end)];
  if (view.getUint8(end) !== checksumOf(body)) {
    throw new BleError('malformed', 'The thermometer sent a frame with a wrong checksum.');
  }
  return { type: view.getUint8(0), data: body.slice(HEADER_LENGTH) };
}

/** Packed decimal tenths of °C. The markers for an empty socket and for out of range have other digits. */
function readSlot(slot: number): number | null {
  const digits = (slot & ~MINUS).toString(16);
  if (!/^\d+$/.test(digits)) return null;
  const celsius = Number(digits) / 10;
  return slot & MINUS && celsius > 0 ? -celsius : celsius;
}

function readReport(data: DataView): Report {
  const probes = [];
  for (let at = FIRST_SLOT; at + 2 <= data.byteLength; at += 2) probes.push(readSlot(data.getUint16(at)));
  if (probes.length === 0) {
    throw new BleError('malformed', 'The thermometer sent a report with no probe in it.');
  }
  const battery = data.getUint8(0);
  return { battery: battery <= 100 ? battery : undefined, probes: Object.freeze(probes) };
}

export const commands = /* @__PURE__ */ defineCharacteristic<Uint8Array, Message>({
  service: SERVICE,
  uuid: '1086fff1-3343-4817-8bb2-b32206336ce8',
  encode: toFrame,
});

/** Replies to commands share the characteristic, and give undefined. */
export const reports = /* @__PURE__ */ defineCharacteristic({
  service: SERVICE,
  uuid: '1086fff2-3343-4817-8bb2-b32206336ce8',
  decode(view) {
    const { type, data } = fromFrame(view);
    return type === REPORT ? readReport(viewOf(copyBytes(data))) : undefined;
  },
});
