// A stream of bytes each way, over Nordic's UART service or an HM-10's.
import { copyBytes, encodeText, type Bytes } from '../../core/bytes.js';
import { defineCharacteristic, type Characteristic } from '../../core/characteristic.js';
import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import { oneOf } from '../../core/validate.js';
import { uartRx, uartTx } from '../../standard/uart.js';
import { offers, type Use } from '../common/offers.js';

type Stream = Characteristic<Uint8Array>;

export const NORDIC_SERVICE = uartRx.service;
export const HM10_SERVICE = '0000ffe0-0000-1000-8000-00805f9b34fb';
export const MICRO_BIT_NAME = 'BBC micro:bit';

/** An HM-10 has one characteristic for both directions. */
export const hm10Stream: Stream = defineCharacteristic({ service: HM10_SERVICE, uuid: 0xffe1 });

const LINE_ENDINGS = { lf: '\n', crlf: '\r\n', cr: '\r', none: '' };

export type LineEnding = keyof typeof LINE_ENDINGS;

/** The two directions. A sketch may leave one out. */
export interface Port {
  readonly fromDevice: Stream | undefined;
  readonly toDevice: Stream | undefined;
}

async function firstOffering(gatt: Gatt, streams: readonly Stream[], use: Use) {
  for (const stream of streams) {
    if (await offers(gatt, stream, use)) return stream;
  }
  return undefined;
}

/** Tells the directions by their properties. The order of `streams` decides only in a browser that hides those. */
export async function findPort(gatt: Gatt, streams: readonly Stream[]): Promise<Port | undefined> {
  const fromDevice = await firstOffering(gatt, streams, 'notify');
  const others = streams.filter((stream) => stream !== fromDevice);
  const toDevice = await firstOffering(gatt, fromDevice ? [...others, fromDevice] : others, 'write');
  return fromDevice || toDevice ? { fromDevice, toDevice } : undefined;
}

/** A micro:bit swaps Nordic's two characteristics, and a build option swaps them back. */
export const findNordicPort = (gatt: Gatt, isMicroBit: boolean): Promise<Port | undefined> =>
  findPort(gatt, isMicroBit ? [uartRx, uartTx] : [uartTx, uartRx]);

/** Text gains the line ending, and bytes stay as they are. */
export function encodeMessage(message: string | Bytes, lineEnding: LineEnding): Uint8Array {
  oneOf('The line ending', lineEnding, Object.keys(LINE_ENDINGS));
  if (typeof message === 'string') return encodeText(message + LINE_ENDINGS[lineEnding]);
  if (typeof message === 'object') return copyBytes(message);
  throw new BleError('invalid-value', `Send text or bytes, not ${String(message)}.`);
}
