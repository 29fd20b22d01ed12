import { toBleError, type BleError } from '../../drivers/core/errors.js';
import type { GattCharacteristicInfo, GattDescriptorInfo } from '../../drivers/devices/gatt/attributes.js';
import type { GattAccess } from '../../drivers/devices/gatt/sharing.js';
import { Finder, keyOf, type Candidate } from './finder.js';

export const LOG_LIMIT = 500;
export const USER_DESCRIPTION = 'gatt.characteristic_user_description';
export const PRESENTATION_FORMAT = 'gatt.characteristic_presentation_format';

export interface LogEntry {
  readonly id: number;
  readonly time: number;
  readonly kind: 'read' | 'notified' | 'wrote';
  readonly attribute: { readonly uuid: string; readonly name: string | undefined };
  readonly bytes: Uint8Array;
  /** What came from the same attribute last time, to compare with. */
  readonly previous?: Uint8Array;
}

/** What the explorer knows of one characteristic or descriptor. */
export interface Panel {
  latest?: LogEntry;
  /** Whether `latest` came over this connection. */
  fresh?: boolean;
  failure?: BleError;
  /** Why what was typed cannot be sent. */
  refusal?: string;
  stopWatching?: () => void;
  descriptors?: readonly GattDescriptorInfo[];
  showDescriptors?: boolean;
}

export interface SessionHost {
  /** Asks for a render. */
  changed(): void;
  failed(error: BleError): void;
}

/** One explorer's dealings with one device: what was read, what is subscribed to, the log and the search. */
export class Session {
  readonly finder = new Finder();
  /** The newest first. */
  log: readonly LogEntry[] = [];
  /** While set, the log as it was when it was paused. The log itself goes on. */
  pausedLog: readonly LogEntry[] | undefined;

  /** The state of the finder's form. */
  search: { refusal?: string; chosen?: Candidate; copied?: string; showAll?: boolean } = {};

  readonly #panels = new Map<string, Panel>();
  readonly #host: SessionHost;
  #lastId = 0;

  constructor(
    readonly gatt: GattAccess,
    host: SessionHost,
  ) {
    this.#host = host;
  }

  panel(characteristic: GattCharacteristicInfo, descriptor?: GattDescriptorInfo): Panel {
    const key = `${keyOf(characteristic)} ${descriptor?.uuid} ${descriptor?.instance}`;
    if (!this.#panels.has(key)) this.#panels.set(key, {});
    return this.#panels.get(key)!;
  }

  read(characteristic: GattCharacteristicInfo, descriptor?: GattDescriptorInfo): Promise<void> {
    return this.#attempt(this.panel(characteristic, descriptor), async () => {
      const bytes = await (descriptor
        ? this.gatt.readDescriptor(characteristic, descriptor, { raw: true })
        : this.gatt.read(characteristic, { raw: true }));
      this.#receive('read', bytes, characteristic, descriptor);
    });
  }

  write(
    characteristic: GattCharacteristicInfo,
    descriptor: GattDescriptorInfo | undefined,
    bytes: Uint8Array,
    response?: boolean,
  ): Promise<void> {
    const panel = this.panel(characteristic, descriptor);
    return this.#attempt(panel, async () => {
      await (descriptor
        ? this.gatt.writeDescriptor(characteristic, descriptor, bytes)
        : this.gatt.write(characteristic, bytes, { response }));
      // What was read before the write may no longer hold.
      if (panel.latest?.kind === 'read') panel.fresh = false;
      this.#record({ kind: 'wrote', attribute: descriptor ?? characteristic, bytes });
    });
  }

  toggleWatching(characteristic: GattCharacteristicInfo): void {
    const panel = this.panel(characteristic);
    const stop = () => {
      panel.stopWatching?.();
      panel.stopWatching = undefined;
    };
    panel.failure = undefined;
    if (panel.stopWatching) stop();
    else {
      panel.stopWatching = this.gatt.watch(
        characteristic,
        (bytes) => this.#receive('notified', bytes, characteristic),
        {
          raw: true,
          onError: (error) => {
            stop();
            this.#fail(panel, error);
          },
        },
      );
    }
    this.#host.changed();
  }

  /** Lists the descriptors, and reads those that say what the characteristic is. */
  async openDescriptors(characteristic: GattCharacteristicInfo): Promise<void> {
    const panel = this.panel(characteristic);
    await this.#attempt(
      panel,
      async () => void (panel.descriptors = await this.gatt.descriptors(characteristic)),
    );
    for (const descriptor of panel.descriptors ?? []) {
      if (descriptor.name === USER_DESCRIPTION || descriptor.name === PRESENTATION_FORMAT)
        await this.read(characteristic, descriptor);
    }
  }

  /** The bytes of a characteristic's only descriptor of that name, if they have been read. */
  descriptorBytes(characteristic: GattCharacteristicInfo, name: string): Uint8Array | undefined {
    const [only, other] = this.panel(characteristic).descriptors?.filter((one) => one.name === name) ?? [];
    return only && !other ? this.panel(characteristic, only).latest?.bytes : undefined;
  }

  /** The connection has ended, or its services have changed. */
  outdate(): void {
    for (const panel of this.#panels.values()) panel.fresh = false;
    this.#host.changed();
  }

  close(): void {
    for (const panel of this.#panels.values()) panel.stopWatching?.();
  }

  #receive(
    kind: LogEntry['kind'],
    bytes: Uint8Array,
    characteristic: GattCharacteristicInfo,
    descriptor?: GattDescriptorInfo,
  ) {
    const panel = this.panel(characteristic, descriptor);
    const attribute = descriptor ?? characteristic;
    panel.latest = this.#record({ kind, attribute, bytes, previous: panel.latest?.bytes });
    panel.fresh = true;
    if (!descriptor) this.finder.addFrame(characteristic, bytes, panel.latest.time);
  }

  #record(event: Omit<LogEntry, 'id' | 'time'>): LogEntry {
    const entry = { ...event, id: ++this.#lastId, time: Date.now() };
    this.log = [entry, ...this.log.slice(0, LOG_LIMIT - 1)];
    this.#host.changed();
    return entry;
  }

  async #attempt(panel: Panel, action: () => Promise<void>) {
    panel.failure = panel.refusal = undefined;
    try {
      await action();
      this.#host.changed();
    } catch (error) {
      this.#fail(panel, toBleError(error));
    }
  }

  #fail(panel: Panel, error: BleError) {
    panel.failure = error;
    this.#host.failed(error);
    this.#host.changed();
  }
}
