// Where histories are stored: IndexedDB. Each read or write is one transaction, so no tab sees half of another's.
import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import { ignore } from '../../drivers/core/async.js';
import { hasExpired, UnreadableError } from '../controllers/storage.js';
import type { History } from './history.js';
import {
  checkHeader,
  chunkCount,
  HistoryReader,
  VERSION,
  type Chunk,
  type Header,
} from './stored-history.js';

const DATABASE = 'ble-elements-charts';
const STORES = ['headers', 'chunks'] as const;
/** How many chunks are read or written in one task. */
const BATCH = 16;

interface Schema extends DBSchema {
  headers: { key: string; value: unknown };
  chunks: { key: [key: string, number: number]; value: unknown };
}

type Transaction = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

export interface StoredHistory {
  readonly header: Header;
  readonly history: History;
}

export interface Change {
  /** The revision that the change builds on; undefined for a new history. */
  readonly base: string | undefined;
  readonly header: Header;
  /** The number of the first of `chunks`. */
  readonly first: number;
  readonly chunks: readonly Chunk[];
}

/** A change that was not written, because another tab has written or deleted the history. */
export interface Conflict {
  readonly found: Header | undefined;
}

let connection: Promise<IDBPDatabase<Schema>> | undefined;

const chunkRange = (key: string, from: number, to = Infinity) =>
  IDBKeyRange.bound([key, from], [key, to], false, true);

function forgetConnection() {
  connection = undefined;
}

async function open() {
  const database = await openDB<Schema>(DATABASE, VERSION, {
    upgrade(created) {
      for (const store of STORES) created.createObjectStore(store);
    },
    // A newer release, in another tab, waits for this.
    blocking() {
      database.close();
      forgetConnection();
    },
    terminated: forgetConnection,
  });
  if (STORES.every((store) => database.objectStoreNames.contains(store))) return database;
  database.close();
  throw new UnreadableError('damaged');
}

async function transact<Result>(use: (transaction: Transaction) => Promise<Result>) {
  if (!connection) {
    connection = open();
    connection.catch(forgetConnection);
  }
  const transaction = (await connection).transaction(STORES, 'readwrite');
  const { done } = transaction;
  done.catch(ignore);
  try {
    const result = await use(transaction);
    await done;
    return result;
  } catch (thrown) {
    // A request only says that it was aborted. The transaction knows why.
    const cause = transaction.error ?? thrown;
    abort(transaction);
    throw cause;
  }
}

function abort(transaction: Transaction) {
  try {
    transaction.abort();
  } catch {
    // It has ended already.
  }
}

async function readHeader(transaction: Transaction, key: string) {
  const record = await transaction.objectStore('headers').get(key);
  return record === undefined ? undefined : checkHeader(record);
}

async function remove(transaction: Transaction, key: string) {
  await transaction.objectStore('headers').delete(key);
  await transaction.objectStore('chunks').delete(chunkRange(key, 0));
}

async function removeExpired(transaction: Transaction) {
  for await (const { key, value } of transaction.objectStore('headers')) {
    if (hasExpired(value, VERSION)) await remove(transaction, key);
  }
}

/** It also deletes every history that has expired. */
export function loadHistory(key: string): Promise<StoredHistory | undefined> {
  return transact(async (transaction) => {
    await removeExpired(transaction);
    const header = await readHeader(transaction, key);
    if (!header) return undefined;
    const reader = new HistoryReader(header);
    const count = chunkCount(header.length);
    for (let first = 0; first < count; first += BATCH) {
      const range = chunkRange(key, first, Math.min(count, first + BATCH));
      for (const chunk of await transaction.objectStore('chunks').getAll(range)) reader.add(chunk);
    }
    return { header, history: reader.finish() };
  });
}

export function saveHistory(
  key: string,
  { base, header, first, chunks }: Change,
): Promise<Conflict | undefined> {
  return transact(async (transaction) => {
    const found = await readHeader(transaction, key);
    if (found?.revision !== base) return { found };
    const store = transaction.objectStore('chunks');
    for (let start = 0; start < chunks.length; start += BATCH) {
      const batch = chunks.slice(start, start + BATCH);
      await Promise.all(batch.map((chunk, index) => store.put(chunk, [key, first + start + index])));
    }
    // Thinning makes a history shorter.
    if (found && found.length > header.length) await store.delete(chunkRange(key, chunkCount(header.length)));
    await transaction.objectStore('headers').put(header, key);
    return undefined;
  });
}

export function deleteHistory(key: string): Promise<void> {
  return transact((transaction) => remove(transaction, key));
}
