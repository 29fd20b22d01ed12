// The Nordic UART service: a plain stream of bytes each way. RX and TX are named as the device sees them.
import { copyBytes, encodeText, type Bytes } from '../core/bytes.js';
import { defineCharacteristic } from '../core/characteristic.js';
import { inRange } from '../core/validate.js';
import { Utf8Decoder } from './unicode.js';

const service = '6e400001-b5a3-f393-e0a9-e50e24dcca9e';

const toBytes = (data: string | Bytes) => (typeof data === 'string' ? encodeText(data) : copyBytes(data));

const stream = (uuid: string) =>
  defineCharacteristic<Uint8Array, string | Bytes>({ service, uuid, encode: toBytes });

/** Write text or bytes here, one of `uartChunks` at a time. */
export const uartRx = /* @__PURE__ */ stream('6e400002-b5a3-f393-e0a9-e50e24dcca9e');
/** Watch this. A frame may end in the middle of a character, so it is bytes: `uartTextDecoder` makes them text. */
export const uartTx = /* @__PURE__ */ stream('6e400003-b5a3-f393-e0a9-e50e24dcca9e');

/** Splits text or bytes into writes. 20 bytes fit on any link. */
export function uartChunks(data: string | Bytes, size = 20): Uint8Array[] {
  const bytes = toBytes(data);
  const step = Math.floor(inRange('The chunk size', size, 1, 512));
  return Array.from({ length: Math.ceil(bytes.length / step) }, (_, index) =>
    bytes.slice(index * step, (index + 1) * step),
  );
}

/** Gives a function that turns one stream's frames into text, holding a split character until its end arrives. */
export function uartTextDecoder(): (frame: Bytes) => string {
  const decoder = new Utf8Decoder();
  return (frame) => decoder.decode(copyBytes(frame), { stream: true });
}
