import { callListener, ignore } from '../../core/async.js';
import { copyBytes, type Bytes } from '../../core/bytes.js';
import type { Characteristic } from '../../core/characteristic.js';
import { deferWrite, neverWritten } from '../../core/defer-write.js';
import { Driver } from '../../core/driver.js';
import { BleError, toBleError } from '../../core/errors.js';
import { decodeFrame } from '../../core/frames.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import type { Uuid } from '../../core/uuid.js';
import type { FormatOptions } from '../../standard/formats/names.js';
import { descriptorName, descriptorUuid } from '../../standard/names.js';
import type {
  GattAddress,
  GattDescription,
  GattDescriptorInfo,
  GattReadOptions,
  GattState,
  GattValueWriteOptions,
  GattWatchOptions,
} from './attributes.js';
import { openClient, type Client } from './client.js';
import { decodeDescriptor, describeValue } from './codec.js';
import type { FoundCharacteristic } from './discovery.js';
import { planRequest } from './request.js';
import { toTarget, type Target } from './target.js';
import { createWatchers } from './watchers.js';
import { prepareWrite } from './write.js';

/** A characteristic: its standard name, its UUID, an address, or an entry of `state.services`. */
export type GattWhat = Uuid | GattAddress;

/** A descriptor: its standard name, its UUID, or an entry of `descriptors()`. */
export type GattDescriptorWhat = Uuid | Omit<GattAddress, 'service'>;

type Task<Result> = (client: Client, found: FoundCharacteristic, target: Target) => Promise<Result>;

const SERVICE_EVENTS = ['serviceadded', 'servicechanged', 'serviceremoved'];

/**
 * Any device. With `services` it lists the devices that advertise one of them; with none it lists every device
 * and asks for the standard services.
 *
 * A value is decoded by the `format` that you give, else by your `defineCharacteristic`, else by the standard's
 * layout, else by the characteristic's Presentation Format descriptor. Failing all of them it is a `Uint8Array`.
 */
export class GattDriver extends Driver<GattState> {
  private readonly watchers = createWatchers();
  private readonly open: (gatt: Gatt) => Promise<Client>;
  /** That of the latest connection. */
  private client?: Client;
  /** The device has announced a change of services that is yet to be discovered. */
  private outdated = false;

  /** Throws `invalid-value` if a service is neither a UUID nor a standard name. */
  constructor(options: DriverOptions = {}) {
    const { filters, wanted, options: checked } = planRequest(options);
    super({ filters, services: wanted, state: { services: Object.freeze([]) } }, checked);
    this.open = (gatt) =>
      openClient(gatt, {
        wanted,
        allowsTimeToPair: options.timeout === undefined,
        onTable: ({ services }) => {
          if (JSON.stringify(services) !== JSON.stringify(this.state.services)) this.update({ services });
          this.catchUp();
        },
      });
    this.subscribe(() => this.catchUp());
  }

  /** Reads a value. */
  read(what: GattWhat, options: GattReadOptions & { raw: true }): Promise<Uint8Array>;
  read<Value>(what: Characteristic<Value, never>, options?: GattReadOptions): Promise<Value>;
  read<Value = unknown>(what: GattWhat, options?: GattReadOptions): Promise<Value>;
  async read(what: GattWhat, options: GattReadOptions = {}): Promise<unknown> {
    const read: Task<unknown> = async (client, found, target) => {
      const view = await client.read(found);
      return options.raw ? copyBytes(view) : decodeFrame(await client.codec(found, target), view);
    };
    return this.use(what, read, options);
  }

  /**
   * Writes a value. With no format and no definition of your own, a `Uint8Array` or buffer goes out as it is. Where
   * no layout is known, a string is UTF-8, and a boolean or a number from 0 to 255 is one byte.
   */
  write<Input>(
    what: Characteristic<unknown, Input>,
    value: NoInfer<Input>,
    options?: GattValueWriteOptions,
  ): Promise<void>;
  write(
    what: Uuid | (GattAddress & { encode?: never }),
    value: unknown,
    options?: GattValueWriteOptions,
  ): Promise<void>;
  async write(what: GattWhat, value: unknown, options: GattValueWriteOptions = {}): Promise<void> {
    const target = toTarget(what, options);
    const write = prepareWrite(target, value, options.response);
    const task = () => this.withCharacteristic(target, write);
    if (options.key === undefined) return this.command(task);
    const key = JSON.stringify([options.key, target.uuid, target.service, target.instance]);
    return this.setting(key, undefined, task);
  }

  /**
   * Holds back a write, such as the one that stops a motor, until the returned function is called or `disconnect()`
   * ends the present connection. It goes out once, and never on a later link.
   */
  deferWrite(
    what: GattWhat,
    value: unknown,
    options: Omit<GattValueWriteOptions, 'key'> = {},
  ): () => Promise<void> {
    const target = toTarget(what, options);
    const write = prepareWrite(target, value, options.response);
    const { client } = this;
    if (!client) return neverWritten;
    return deferWrite(
      client.gatt,
      async () => write(client, await client.find(target)),
      (task) => this.command(task),
    );
  }

  /**
   * Calls `listener` with each notification or indication, until the returned function is called. It may be called
   * before connecting, and lasts through reconnections and changes of services.
   */
  watch(
    what: GattWhat,
    listener: (value: Uint8Array, bytes: Uint8Array) => void,
    options: GattWatchOptions & { raw: true },
  ): () => void;
  watch<Value>(
    what: Characteristic<Value, never>,
    listener: (value: Value, bytes: Uint8Array) => void,
    options?: GattWatchOptions,
  ): () => void;
  watch<Value = unknown>(
    what: GattWhat,
    listener: (value: Value, bytes: Uint8Array) => void,
    options?: GattWatchOptions,
  ): () => void;
  watch(
    what: GattWhat,
    listener: (value: never, bytes: Uint8Array) => void,
    options: GattWatchOptions = {},
  ): () => void {
    const { onError = console.error } = options;
    try {
      const stop = this.watchers.add({
        ...options,
        target: toTarget(what, options),
        listener: listener as never,
        onError,
      });
      this.catchUp();
      return stop;
    } catch (error) {
      // Reported later, as every other failure is, so that the caller has its stop function by then.
      let stopped = false;
      void Promise.resolve().then(() => {
        if (!stopped) callListener(onError, toBleError(error));
      });
      return () => {
        stopped = true;
      };
    }
  }

  /** Finds a characteristic, and tells its properties and what its value means. */
  async describe(what: GattWhat, options?: FormatOptions): Promise<GattDescription> {
    const describe: Task<GattDescription> = async (client, found, target) =>
      describeValue(found.info, await client.codec(found, target));
    return this.use(what, describe, options);
  }

  /** Lists a characteristic's descriptors. */
  async descriptors(what: GattWhat): Promise<GattDescriptorInfo[]> {
    return this.use(what, async (client, found) => (await client.descriptors(found)).map(({ info }) => info));
  }

  /** Reads a descriptor: a user description as text, a Presentation Format as its fields, any other as bytes. */
  readDescriptor(what: GattWhat, descriptor: GattDescriptorWhat, options: { raw: true }): Promise<Uint8Array>;
  readDescriptor<Value = unknown>(
    what: GattWhat,
    descriptor: GattDescriptorWhat,
    options?: GattReadOptions,
  ): Promise<Value>;
  async readDescriptor(
    what: GattWhat,
    descriptor: GattDescriptorWhat,
    { raw }: GattReadOptions = {},
  ): Promise<unknown> {
    return this.use(what, async (client, found) => {
      const attribute = await findDescriptor(client, found, descriptor);
      const view = await client.read(attribute);
      return raw ? copyBytes(view) : decodeDescriptor(attribute.info.uuid, view);
    });
  }

  /** Writes bytes to a descriptor. Browsers bar the client configuration: use `watch`. */
  async writeDescriptor(what: GattWhat, descriptor: GattDescriptorWhat, value: Bytes): Promise<void> {
    const bytes = copyBytes(value);
    return this.use(what, async (client, found) =>
      client.write(await findDescriptor(client, found, descriptor), bytes, true),
    );
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    const { device } = this;
    const onChange = () => {
      this.outdated = true;
      this.catchUp();
    };
    for (const type of SERVICE_EVENTS) {
      device?.addEventListener(type, onChange);
      gatt.signal.addEventListener('abort', () => device?.removeEventListener(type, onChange));
    }
    this.outdated = false;
    this.client = await this.open(gatt);
    await this.watchers.start(this.client);
  }

  private use<Result>(what: GattWhat, task: Task<Result>, options?: FormatOptions): Promise<Result> {
    const target = toTarget(what, options);
    return this.command(() => this.withCharacteristic(target, task));
  }

  private async withCharacteristic<Result>(target: Target, task: Task<Result>): Promise<Result> {
    const { client } = this;
    if (!client) throw new BleError('disconnected');
    if (this.outdated) await this.refresh();
    return task(client, await client.find(target, true), target);
  }

  private async refresh() {
    this.outdated = false;
    await this.client?.refresh();
  }

  /** Queues what a change of services or a new watcher calls for, ahead of any call that is made after it. */
  private catchUp() {
    if (this.state.status !== 'connected' || !this.client) return;
    if (!this.outdated && !this.watchers.waiting(this.client.table())) return;
    // With nothing left to do by its turn, it costs no operation.
    this.command(async () => {
      if (this.outdated) await this.refresh().catch(ignore);
      if (this.client) await this.watchers.start(this.client);
    }).catch(ignore);
  }
}

async function findDescriptor(client: Client, found: FoundCharacteristic, what: GattDescriptorWhat) {
  const { uuid: given, instance = 0 } = typeof what === 'object' && what ? what : { uuid: what };
  const uuid = descriptorUuid(given);
  const all = await client.descriptors(found);
  const descriptor = all.find(({ info }) => info.uuid === uuid && info.instance === instance);
  if (descriptor) return descriptor;
  const owner = found.info.name ?? found.info.uuid;
  throw new BleError('not-found', `${owner} has no descriptor ${descriptorName(uuid) ?? uuid}.`);
}
