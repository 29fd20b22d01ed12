import { toBleError, type BleError } from '../../drivers/core/errors.js';
import type { Status } from '../../drivers/core/status.js';
import type {
  GattCharacteristicInfo,
  GattDescriptorInfo,
  GattServiceInfo,
} from '../../drivers/devices/gatt/attributes.js';
import { whileConnected, type GattAccess } from '../../drivers/devices/gatt/sharing.js';
import type { DriverElement } from '../base/driver-element.js';
import { emit } from '../base/events.js';
import { Finder, keyOf } from './finder.js';
import { Log, type LogEntry } from './log.js';
import { ExplorerRecorder } from './recorder.js';

export const USER_DESCRIPTION = 'gatt.characteristic_user_description';
export const PRESENTATION_FORMAT = 'gatt.characteristic_presentation_format';

/** A characteristic, or one of its descriptors. */
export interface Attribute {
  readonly characteristic: GattCharacteristicInfo;
  readonly descriptor?: GattDescriptorInfo;
}

/** What the explorer knows of one attribute. */
export interface AttributeState {
  latest?: LogEntry;
  /** `latest` came over this connection, and has not been written over. */
  current?: boolean;
  failure?: BleError;
  /** Why what was typed cannot be sent. */
  inputError?: string;
  unsubscribe?: () => void;
  descriptors?: readonly GattDescriptorInfo[];
  showDescriptors?: boolean;
}

/** What one explorer has read from, written to and subscribed to on one device, until the signal aborts. */
export class ExplorerModel {
  readonly finder = new Finder();
  readonly log = new Log();
  readonly recorder = new ExplorerRecorder(() => this.services);

  readonly #host: DriverElement;
  readonly #gatt: GattAccess;
  readonly #signal: AbortSignal;
  readonly #states = new Map<string, AttributeState>();

  constructor(host: DriverElement, gatt: GattAccess, signal: AbortSignal) {
    this.#host = host;
    this.#gatt = gatt;
    this.#signal = signal;
    const unsubscribe = gatt.subscribe(() => host.requestFrame());
    whileConnected(gatt, signal, (connection) => {
      connection.addEventListener('abort', () => this.#markAllStale());
    });
    signal.addEventListener('abort', () => {
      unsubscribe();
      for (const state of this.#states.values()) state.unsubscribe?.();
    });
  }

  get status(): Status {
    return this.#gatt.state.status ?? 'connected';
  }

  get services(): readonly GattServiceInfo[] {
    return this.#gatt.state.services ?? [];
  }

  get deviceName(): string | undefined {
    return this.#gatt.state.name;
  }

  stateOf({ characteristic, descriptor }: Attribute): AttributeState {
    const key = `${keyOf(characteristic)} ${descriptor?.uuid} ${descriptor?.instance}`;
    const state = this.#states.get(key) ?? {};
    this.#states.set(key, state);
    return state;
  }

  read(attribute: Attribute): Promise<void> {
    const { characteristic, descriptor } = attribute;
    return this.#attempt(attribute, async () => {
      const bytes = descriptor
        ? await this.#gatt.readDescriptor(characteristic, descriptor, { raw: true })
        : await this.#gatt.read(characteristic, { raw: true });
      this.#receive('read', attribute, bytes);
    });
  }

  write(attribute: Attribute, bytes: Uint8Array, options: { response?: boolean }): Promise<void> {
    const { characteristic, descriptor } = attribute;
    return this.#attempt(attribute, async () => {
      if (descriptor) await this.#gatt.writeDescriptor(characteristic, descriptor, bytes);
      else await this.#writeValue(characteristic, bytes, options);
      // What was read before the write may no longer hold.
      const state = this.stateOf(attribute);
      if (state.latest?.kind === 'read') state.current = false;
      this.log.add({ kind: 'wrote', attribute: descriptor ?? characteristic, bytes });
    });
  }

  toggleSubscription(characteristic: GattCharacteristicInfo): void {
    const state = this.stateOf({ characteristic });
    state.failure = undefined;
    if (state.unsubscribe) this.#unsubscribe(state);
    else this.#subscribe(characteristic, state);
    this.#host.requestFrame();
  }

  /** Lists the descriptors, and reads those that say what the characteristic is. */
  async loadDescriptors(characteristic: GattCharacteristicInfo): Promise<void> {
    const state = this.stateOf({ characteristic });
    await this.#attempt({ characteristic }, async () => {
      state.descriptors = await this.#gatt.descriptors(characteristic);
    });
    for (const descriptor of state.descriptors ?? []) {
      if (descriptor.name === USER_DESCRIPTION || descriptor.name === PRESENTATION_FORMAT) {
        await this.read({ characteristic, descriptor });
      }
    }
  }

  /** The bytes of a characteristic's only descriptor of that name, if they have been read. */
  descriptorBytes(characteristic: GattCharacteristicInfo, name: string): Uint8Array | undefined {
    const { descriptors = [] } = this.stateOf({ characteristic });
    const named = descriptors.filter((descriptor) => descriptor.name === name);
    if (named.length !== 1) return undefined;
    return this.stateOf({ characteristic, descriptor: named[0] }).latest?.bytes;
  }

  /** It is recorded before it is sent, since its answer can come before its acknowledgement. */
  async #writeValue(
    characteristic: GattCharacteristicInfo,
    bytes: Uint8Array,
    options: { response?: boolean },
  ) {
    const takeBack = this.recorder.add('write', characteristic, bytes);
    try {
      await this.#gatt.write(characteristic, bytes, options);
    } catch (error) {
      takeBack();
      throw error;
    }
  }

  #subscribe(characteristic: GattCharacteristicInfo, state: AttributeState) {
    const onBytes = (bytes: Uint8Array) => this.#receive('notified', { characteristic }, bytes);
    const onError = (error: BleError) => {
      this.#unsubscribe(state);
      this.#fail(state, error);
    };
    // Frames can come on a link that ends before the driver is ever `connected`.
    const onStart = (_description: unknown, connection: AbortSignal) => {
      connection.addEventListener('abort', () => this.#markAllStale(), { signal: this.#signal });
    };
    state.unsubscribe = this.#gatt.watch(characteristic, onBytes, { raw: true, onStart, onError });
  }

  #unsubscribe(state: AttributeState) {
    state.unsubscribe?.();
    state.unsubscribe = undefined;
  }

  /** The connection has ended, or its services have changed. */
  #markAllStale() {
    for (const state of this.#states.values()) state.current = false;
    this.#host.requestFrame();
  }

  #receive(kind: LogEntry['kind'], attribute: Attribute, bytes: Uint8Array) {
    const { characteristic, descriptor } = attribute;
    const state = this.stateOf(attribute);
    const previous = state.latest?.bytes;
    state.latest = this.log.add({ kind, attribute: descriptor ?? characteristic, bytes, previous });
    state.current = true;
    if (!descriptor) {
      this.finder.addFrame(characteristic, bytes, state.latest.time);
      this.recorder.add(kind === 'read' ? 'read' : 'notify', characteristic, bytes);
    }
    this.#host.requestFrame();
  }

  /** Like the element's `attempt`, but a failure is shown beside the attribute. */
  async #attempt(attribute: Attribute, action: () => Promise<void>) {
    const state = this.stateOf(attribute);
    state.failure = undefined;
    state.inputError = undefined;
    try {
      await action();
      this.#host.requestFrame();
    } catch (thrown) {
      this.#fail(state, toBleError(thrown));
    }
  }

  #fail(state: AttributeState, error: BleError) {
    if (this.#signal.aborted) return;
    state.failure = error;
    emit(this.#host, 'ble-error', { error });
    this.#host.requestFrame();
  }
}
