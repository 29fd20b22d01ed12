import { BleError } from '../core/errors.js';
import { toUuid, type Uuid } from '../core/uuid.js';
import { CHARACTERISTIC_NAMES, DESCRIPTOR_NAMES, SERVICE_NAMES } from './assigned-numbers.js';
import { nearNames } from './near-names.js';
import { NEWER_CHARACTERISTIC_NAMES } from './newer-names.js';

interface Table {
  readonly uuids: Map<string, string>;
  readonly names: Map<string, string>;
}

const FULL_UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

const ALL_CHARACTERISTICS = /* @__PURE__ */ [CHARACTERISTIC_NAMES, NEWER_CHARACTERISTIC_NAMES].join(' ');

const tables = /* @__PURE__ */ new Map<string, Table>();

function tableOf(list: string): Table {
  const known = tables.get(list);
  if (known) return known;
  const table: Table = { uuids: new Map(), names: new Map() };
  let number = 0;
  for (const word of list.split(/\s+/)) {
    if (/^\d/.test(word)) {
      number = parseInt(word, 16);
      continue;
    }
    const uuid = toUuid(number);
    table.uuids.set(word, uuid);
    table.names.set(uuid, word);
    number++;
  }
  tables.set(list, table);
  return table;
}

/** Pages with no type checking can pass anything. */
const normalize = (what: Uuid) => (typeof what === 'string' || Number.isInteger(what) ? toUuid(what) : '');

function resolve(kind: string, list: string, what: Uuid): string {
  const text = normalize(what);
  if (FULL_UUID.test(text)) return text;
  const { uuids } = tableOf(list);
  const uuid = uuids.get(text);
  if (uuid) return uuid;
  const near = nearNames(text, uuids.keys());
  throw new BleError(
    'invalid-value',
    `"${String(what)}" is neither a UUID nor the name of a standard ${kind}. ` +
      (near.length
        ? `Did you mean ${near.map((name) => `"${name}"`).join(' or ')}?`
        : 'Give its UUID, as 4 hex digits or in full.'),
  );
}

const nameIn = (list: string, uuid: Uuid) => tableOf(list).names.get(normalize(uuid));

/** The full UUID of a service, given its standard name or any form of its UUID. */
export const serviceUuid = (what: Uuid): string => resolve('service', SERVICE_NAMES, what);

/** The full UUID of a characteristic, given its standard name or any form of its UUID. */
export const characteristicUuid = (what: Uuid): string =>
  resolve('characteristic', ALL_CHARACTERISTICS, what);

/** The full UUID of a descriptor, given its standard name or any form of its UUID. */
export const descriptorUuid = (what: Uuid): string => resolve('descriptor', DESCRIPTOR_NAMES, what);

/** The standard name of a service, given any form of its UUID. */
export const serviceName = (uuid: Uuid): string | undefined => nameIn(SERVICE_NAMES, uuid);

/** The standard name of a characteristic, given any form of its UUID. */
export const characteristicName = (uuid: Uuid): string | undefined => nameIn(ALL_CHARACTERISTICS, uuid);

/** The standard name of a descriptor, given any form of its UUID. */
export const descriptorName = (uuid: Uuid): string | undefined => nameIn(DESCRIPTOR_NAMES, uuid);
