import type { Radio, RadioDescriptor, RadioService } from '../radio.js';
import { isBarred } from './blocklist.js';
import { blocklisted, inProgress, notFound, serverDisconnected, toDomError } from './dom-errors.js';
import type { Grant } from './grant.js';
import type { Quirks } from './quirks.js';
import { strictUuid, type AttributeKind } from './uuids.js';

/** What the objects of one device share, across its connections. */
export interface DeviceContext {
  readonly id: string;
  readonly radio: Radio;
  readonly quirks: Quirks;
  grant: Grant;
  connection?: GraphConnection;
}

/** The attribute objects of one connection, which are all invalid once it ends. */
export class GraphConnection {
  /** Where each subscribed characteristic's notifications go. */
  readonly receivers = new Map<string, (value: Uint8Array) => void>();
  readonly #objects = new Map<string, unknown>();
  readonly #busy = new Set<string>();
  #table: Promise<readonly RadioService[]> | undefined;

  constructor(readonly context: DeviceContext) {}

  get discovered(): boolean {
    return !!this.#table;
  }

  table(): Promise<readonly RadioService[]> {
    return (this.#table ??= this.context.radio.discover(this.context.id).catch((thrown: unknown) => {
      this.forgetTable();
      throw toDomError(thrown);
    }));
  }

  forgetTable(): void {
    this.#table = undefined;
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
  async exclusively<T>(attribute: string, operation: () => Promise<T>): Promise<T> {
    if (this.#busy.has(attribute)) throw inProgress();
    this.#busy.add(attribute);
    try {
      return await this.reply(operation());
    } finally {
      this.#busy.delete(attribute);
    }
  }
}

/** Resolves the UUID given to a look-up, if any. */
export function wantedUuid(kind: AttributeKind, what?: string | number): string | undefined {
  const uuid = what === undefined ? undefined : strictUuid(kind, what);
  if (uuid && kind !== 'Service' && isBarred(uuid))
    throw blocklisted(`get${kind}(s) called with blocklisted UUID`);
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
