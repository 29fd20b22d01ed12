// The rules that the chart's and the gauge's storage share. It loads with them, on demand.
import { isSimulated } from '../../drivers/core/simulated.js';
import type { DriverElement } from '../base/driver-element.js';
import { defineMessages } from '../i18n/messages.js';

export const storageMessages = defineMessages('storage', {
  refused: 'This browser does not allow saving here. A reload will lose this.',
  full: 'Storage is full. A reload will lose what is new.',
  damaged: 'What was saved cannot be read. It is left as it is, and nothing new is saved.',
  newer: 'What was saved is from a newer version. It is left as it is, and nothing new is saved.',
  otherDevice:
    'The saved history is from another kind of device. It is left as it is, and nothing new is saved.',
  otherTab: 'Another tab is saving this history.',
  nameInUse: 'Another device on this page saves under this name, so nothing is saved for this one.',
  startAfresh: 'Start afresh',
  confirmHistory: 'Delete this history? That cannot be undone.',
  confirmSettings: 'Delete what was saved for this probe?',
  delete: 'Delete',
});

export type StorageProblem = 'refused' | 'full' | 'damaged' | 'newer' | 'otherDevice' | 'otherTab';

/** A record is deleted when it has not been written for this many ms: 30 days. */
const RETENTION = 30 * 24 * 60 * 60 * 1000;

/** What is stored cannot be used, and must not be written over. */
export class UnreadableError extends Error {
  readonly problem: 'damaged' | 'newer';

  constructor(problem: 'damaged' | 'newer') {
    super(storageMessages.english[problem]);
    this.problem = problem;
  }
}

export function problemOf(thrown: unknown): StorageProblem {
  if (thrown instanceof UnreadableError) return thrown.problem;
  const { name } = (thrown ?? {}) as Partial<Error>;
  if (name === 'QuotaExceededError') return 'full';
  if (name === 'VersionError') return 'newer';
  return 'refused';
}

export type Fields = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Gives the fields of a record of this version. Throws for anything else. */
export function checkVersion(record: unknown, version: number): Fields {
  if (!isObject(record)) throw new UnreadableError('damaged');
  if (typeof record.version === 'number' && record.version > version) throw new UnreadableError('newer');
  if (record.version !== version || !Number.isFinite(record.savedAt)) throw new UnreadableError('damaged');
  return record;
}

/** Only a record of this version expires. Another release may keep its own for longer. */
export function hasExpired(record: unknown, version: number): boolean {
  if (!isObject(record) || record.version !== version) return false;
  return typeof record.savedAt === 'number' && Date.now() - record.savedAt > RETENTION;
}

export type Origin = 'real' | 'simulated';

/** The name to store under; undefined while `persist` is off. */
export function storageName({ persist, id }: { persist?: string; id: string }): string | undefined {
  if (persist === undefined) return undefined;
  return persist.trim() || id || 'default';
}

/** Where an element's readings come from. With no driver it goes by its provider, or else stays as it was. */
export function originOf({ source, provider }: DriverElement, previous: Origin = 'real'): Origin {
  if (source) return isSimulated(source) ? 'simulated' : 'real';
  const { simulate, replay } = (provider ?? {}) as { simulate?: boolean; replay?: string };
  return simulate || replay ? 'simulated' : previous;
}
