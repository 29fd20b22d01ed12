import { encodeText } from '../../core/bytes.js';
import { BleError } from '../../core/errors.js';
import type { VirtualCharacteristic } from '../../radios/virtual-device.js';

/** The bytes that were written to a virtual device. Like firmware, it refuses any other length. */
export function expectLength(value: Uint8Array, length: number, deviceKind: string): number[] {
  if (value.length === length) return [...value];
  throw new BleError('invalid-value', `The ${deviceKind} takes ${length} bytes here.`);
}

export const readOnlyText = (uuid: number, text: string): VirtualCharacteristic => ({
  uuid,
  properties: ['read'],
  value: encodeText(text),
});
