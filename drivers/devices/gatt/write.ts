import { copyBytes } from '../../core/bytes.js';
import type { Client } from './client.js';
import type { FoundCharacteristic } from './discovery.js';
import type { Target } from './target.js';

const isBinary = (value: unknown) => ArrayBuffer.isView(value) || value instanceof ArrayBuffer;

/**
 * Takes the value now, so that the caller may reuse its buffer, and gives the function that writes it later. Throws
 * if the user's own codec refuses the value.
 */
export function prepareWrite(target: Target, value: unknown, response: boolean | undefined) {
  const { codec } = target;
  let encoded: Uint8Array | undefined;
  if (codec) encoded = copyBytes(codec.encode(value));
  else if (isBinary(value)) encoded = copyBytes(value);
  const copy: unknown = Array.isArray(value) ? value.slice() : value;

  return async (client: Client, found: FoundCharacteristic): Promise<void> => {
    let bytes = encoded ?? (await client.codec(found, target)).encode(copy);
    if (codec?.overlay) bytes = codec.overlay(bytes, await client.currentFrame(found));
    await client.write(found, bytes, response);
  };
}
