import { copyBytes } from './bytes.js';
import { ADVICE, BleError, isBleError } from './errors.js';
import { toUuid, type Uuid } from './uuid.js';

/** Where a value lives on a device, and how its bytes are laid out. */
export interface CharacteristicInit<Value, Input = Value> {
  service: Uuid;
  uuid: Uuid;
  /** May throw on bad bytes, or simply read past the end: either becomes a `malformed` error. */
  decode?(view: DataView): Value;
  /** May throw on a bad value, which becomes an `invalid-value` error. */
  encode?(value: Input): Uint8Array;
  /** Using it may make the system ask a person to pair, so its deadline is six times as long. */
  secure?: boolean;
}

/** A characteristic that decodes to `Value` and encodes from `Input`. */
export interface Characteristic<Value = unknown, Input = Value> {
  readonly service: string;
  readonly uuid: string;
  readonly secure?: boolean;
  decode(view: DataView): Value;
  encode(value: Input): Uint8Array;
}

/** Wraps a codec so that whatever it throws is a `BleError`. */
function guard<From, To>(convert: (from: From) => To, code: 'malformed' | 'invalid-value') {
  return (from: From): To => {
    try {
      return convert(from);
    } catch (cause) {
      if (isBleError(cause)) throw cause;
      // A plain `Error` is the codec's own, and says more than a `RangeError` from reading past the end.
      const detail = cause instanceof Error && cause.name === 'Error' ? ` (${cause.message})` : '';
      throw new BleError(code, ADVICE[code] + detail, { cause });
    }
  };
}

/** Describes a characteristic once, for reading, writing and watching. With no codec, its value is bytes. */
export function defineCharacteristic<Value = Uint8Array, Input = Value>(
  init: CharacteristicInit<Value, Input>,
): Characteristic<Value, Input> {
  return Object.freeze({
    ...init,
    service: toUuid(init.service),
    uuid: toUuid(init.uuid),
    decode: guard(init.decode ?? (copyBytes as unknown as (view: DataView) => Value), 'malformed'),
    encode: guard(init.encode ?? copyBytes, 'invalid-value'),
  });
}
