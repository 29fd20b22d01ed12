import { copyBytes, decodeUtf8, toHex } from './bytes.js';
import type { Characteristic } from './characteristic.js';
import { BleError, isBleError } from './errors.js';

/** A message shows this much of a frame. */
const MAX_SHOWN_BYTES = 32;

/** The bytes as text, if they are printable ASCII apart from a line ending or padding. */
function printable(bytes: Uint8Array): string | undefined {
  return /^([ -~]+)[\r\n\0]*$/.exec(decodeUtf8(bytes))?.[1];
}

/** Says what a device sent, for the message of an error. */
function describeFrame(view: DataView): string {
  if (view.byteLength === 0) return 'It sent no bytes.';
  const bytes = copyBytes(view).subarray(0, MAX_SHOWN_BYTES);
  const more = view.byteLength > bytes.length ? '…' : '';
  const text = printable(bytes);
  const asText = text ? `, which is the text "${text}${more}"` : '';
  return `It sent ${toHex(bytes, ' ')}${more}${asText}.`;
}

/** Decodes what a device sent. If the codec refuses it, the error also says what came. */
export function decodeFrame<Value>(
  characteristic: Pick<Characteristic<Value, never>, 'decode'>,
  view: DataView,
): Value {
  try {
    return characteristic.decode(view);
  } catch (thrown) {
    const error = isBleError(thrown) ? thrown : new BleError('malformed', undefined, { cause: thrown });
    throw new BleError(error.code, `${error.message} ${describeFrame(view)}`, { cause: error.cause });
  }
}
