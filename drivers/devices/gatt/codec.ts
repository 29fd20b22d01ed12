import { copyBytes, decodeText } from '../../core/bytes.js';
import {
  decodePresentationFormat,
  decodePresentedValue,
  encodePresentedValue,
  type PresentedValue,
} from '../../standard/presentation-format.js';
import { standardCharacteristic } from '../../standard/registry.js';
import type { Client } from './client.js';
import type { FoundCharacteristic } from './discovery.js';

export interface Codec {
  readonly unit?: string;
  readonly primary?: string;
  decode(view: DataView): unknown;
  encode(value: unknown): Uint8Array;
}

const USER_DESCRIPTION = '00002901-0000-1000-8000-00805f9b34fb';
const PRESENTATION_FORMAT = '00002904-0000-1000-8000-00805f9b34fb';
const FORMAT_LENGTH = 7;

const BYTES: Codec = { decode: copyBytes, encode: copyBytes };

/** The standard's codec, else the one that the Presentation Format descriptor describes, else plain bytes. */
export async function codecOf(client: Client, found: FoundCharacteristic): Promise<Codec> {
  const standard = standardCharacteristic(found.info.uuid, found.info.service);
  if (standard) return standard;
  const formats = (await client.descriptors(found)).filter(({ info }) => info.uuid === PRESENTATION_FORMAT);
  // Several describe the parts of an aggregate, in an order that a page cannot learn.
  const [descriptor] = formats;
  if (!descriptor || formats.length > 1) return BYTES;
  const view = await client.read(descriptor);
  if (view.byteLength < FORMAT_LENGTH) return BYTES;
  const format = decodePresentationFormat(view);
  return {
    unit: format.unit,
    decode: (view) => decodePresentedValue(view, format),
    encode: (value) => encodePresentedValue(value as PresentedValue, format),
  };
}

export function decodeDescriptor(uuid: string, view: DataView): unknown {
  if (uuid === USER_DESCRIPTION) return decodeText(view);
  return uuid === PRESENTATION_FORMAT ? decodePresentationFormat(view) : copyBytes(view);
}
