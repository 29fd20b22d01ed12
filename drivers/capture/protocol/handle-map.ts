import { BleError } from '../../core/errors.js';
import type { Uuid } from '../../core/uuid.js';
import { characteristicUuid, serviceUuid } from '../../standard/names.js';

/** What the user says is at each handle. */
export type HandleMap = ReadonlyMap<number, { readonly uuid: string; readonly service?: string }>;

const LAST_HANDLE = 0xffff;

function parseHandle(text: string): number {
  // Digits with a leading zero, as in 0018, could be meant as hex or as decimal.
  const handle = /^(0x[\da-f]+|[1-9]\d*)$/i.test(text.trim()) ? Number(text) : 0;
  if (handle >= 1 && handle <= LAST_HANDLE) return handle;
  throw new BleError(
    'invalid-value',
    `"${text}" is not a handle. Write one from 0x0001 to 0xffff, with its 0x.`,
  );
}

function parseTarget(target: Uuid) {
  const slash = typeof target === 'string' ? target.indexOf('/') : -1;
  if (typeof target !== 'string' || slash < 0) return { uuid: characteristicUuid(target) };
  return { service: serviceUuid(target.slice(0, slash)), uuid: characteristicUuid(target.slice(slash + 1)) };
}

export const parseHandleMap = (uuids: Readonly<Record<string, Uuid>> = {}): HandleMap =>
  new Map(Object.entries(uuids).map(([handle, target]) => [parseHandle(handle), parseTarget(target)]));
