import type { Radio, RadioCharacteristic, RadioDescriptor, RadioService } from '../radio.js';
import type { Backlog } from './backlog.js';
import { isBarred } from './blocklist.js';
import {
  blocklisted,
  inProgress,
  noLongerExists,
  notFound,
  serverDisconnected,
  toDomError,
} from './dom-errors.js';
import type { Grant } from './grant.js';
import type { Quirks } from './quirks.js';
import { strictUuid, type AttributeKind } from './uuids.js';

/** What the objects of one device share, across its connections. */
export interface DeviceContext {
  readonly id: string;
  readonly radio: Radio;
  readonly quirks: Quirks;
  grant: Grant;
  /** True from `forget()` until the device is chosen again. */
  isForgotten?: boolean;
  connection?: GraphConnection;
}

/** The ids of an attribute and of those above it. */
export interface AttributePath {
  readonly service: string;
  readonly characteristic: string;
  readonly descriptor?: string;
}

/** Where a subscribed characteristic's notifications go. */
export interface Receiver {
  readonly backlog: Backlog;
  receive(value: Uint8Array): void;
}

/** The attribute objects of one connection, which are all invalid once it ends. */
export class GraphConnection {
  /** By the characteristic's id. */
  readonly receivers = new Map<string, Receiver>();
  readonly #objects = new Map<string, unknown>();
  readonly #busy = new Set<string>();
  #table: Promise<readonly RadioService[]> | undefined;
  #tableMayHaveChanged = false;

  constructor(readonly context: DeviceContext) {}

  get discovered(): boolean {
    return !!this.#table;
  }

  table(): Promise<readonly RadioService[]> {
    this.#table ??= this.context.radio.discover(this.context.id).catch((thrown: unknown) => {
      this.#table = undefined;
      throw toDomError(thrown);
    });
    return this.#table;
  }

  forgetTable(): void {
    this.#table = undefined;
    this.#tableMayHaveChanged = true;
  }

  /** Runs an operation unless the device has removed the attribute. If it has, names the highest one that went. */
  ifPresent<T>(path: AttributePath, operation: () => Promise<T>): Promise<T> {
    if (!this.#tableMayHaveChanged) return operation();
    return this.reply(this.table()).then((table) => {
      const { descriptors } = characteristicAt(table, path);
      if (path.descriptor !== undefined) attributeWithId('Descriptor', descriptors, path.descriptor);
      return operation();
    });
  }

  /** One object for each attribute, however often it is asked for. */
  objectFor<T>({ id }: RadioDescriptor, create: () => T): T {
    if (!this.#objects.has(id)) this.#objects.set(id, create());
    return this.#objects.get(id) as T;
  }

  /** Throws unless the link is up and is the one that the attribute came from. */
  assertUsable(kind: AttributeKind, uuid: string, action?: string): void {
    if (!this.context.connection) throw serverDisconnected(action);
    if (this.context.connection === this) return;
    const noun = kind === 'Descriptor' ? kind : kind.toLowerCase();
    throw new DOMException(
      `${kind} with UUID ${uuid} is no longer valid. Remember to retrieve the ${noun} again after reconnecting.`,
      'InvalidStateError',
    );
  }

  /** As in Chromium, a call that the link died under fails only when its reply comes back. */
  async reply<T>(work: Promise<T>, action?: string): Promise<T> {
    const [outcome] = await Promise.allSettled([work]);
    if (this.context.connection !== this) throw serverDisconnected(action);
    if (outcome.status === 'rejected') throw toDomError(outcome.reason);
    return outcome.value;
  }

  /** Runs a read or a write. The browser does not queue: a second one on the same attribute fails. */
  async exclusively<T>(path: AttributePath, operation: () => Promise<T>): Promise<T> {
    const attribute = path.descriptor ?? path.characteristic;
    if (this.#busy.has(attribute)) throw inProgress();
    this.#busy.add(attribute);
    try {
      return await this.reply(this.ifPresent(path, operation));
    } finally {
      this.#busy.delete(attribute);
    }
  }
}

/** Finds an attribute in the device's present table, or fails as Chromium does for one that was removed. */
export function attributeWithId<T extends RadioDescriptor>(
  kind: AttributeKind,
  attributes: readonly T[],
  id: string,
): T {
  const found = attributes.find((attribute) => attribute.id === id);
  if (!found) throw noLongerExists(kind);
  return found;
}

export function characteristicAt(table: readonly RadioService[], path: AttributePath): RadioCharacteristic {
  const { characteristics } = attributeWithId('Service', table, path.service);
  return attributeWithId('Characteristic', characteristics, path.characteristic);
}

/** Resolves the UUID given to a look-up, if any. */
export function wantedUuid(kind: AttributeKind, what?: string | number): string | undefined {
  const uuid = what === undefined ? undefined : strictUuid(kind, what);
  if (uuid && kind !== 'Service' && isBarred(uuid)) {
    throw blocklisted(`get${kind}(s) called with blocklisted UUID`);
  }
  return uuid;
}

/** Narrows a list to what a look-up may return, and fails in Chromium's words if that is nothing. */
export function select<T extends RadioDescriptor>(
  kind: AttributeKind,
  attributes: readonly T[],
  uuid: string | undefined,
  parentUuid?: string,
): T[] {
  const found = attributes.filter(
    (attribute) => !isBarred(attribute.uuid) && (!uuid || attribute.uuid === uuid),
  );
  if (found.length) return found;
  const [parent, plain] = {
    Service: ['Device', 'device'],
    Characteristic: [`Service with UUID ${parentUuid}`, 'service'],
    Descriptor: [`Characteristic with UUID ${parentUuid}`, 'Characteristic'],
  }[kind];
  throw notFound(
    uuid ? `No ${kind}s matching UUID ${uuid} found in ${parent}.` : `No ${kind}s found in ${plain}.`,
  );
}
