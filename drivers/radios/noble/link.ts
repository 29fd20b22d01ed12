import { defer, type Deferred } from '../../core/async.js';
import { copyBytes, viewOf } from '../../core/bytes.js';
import { BleError } from '../../core/errors.js';
import { toUuid } from '../../core/uuid.js';
import type {
  BackendLink,
  FoundCharacteristic,
  FoundService,
  LinkListener,
  UuidPath,
} from '../library/backend.js';
import { idOf } from '../library/table.js';
import type { NobleCharacteristic, NobleDescriptor, NoblePeripheral } from './api.js';
import { fullUuid } from './describe.js';

/** The descriptors that hold 16 bits of flags. */
const NUMERIC_DESCRIPTORS = [0x2900, 0x2902, 0x2903].map(toUuid);

/** Counts the values that noble has labelled as the answer to a read, over all the links of a radio. */
export interface ReadLabels {
  count: number;
}

interface PendingRead {
  readonly id: string;
  readonly answer: Deferred<Uint8Array>;
  readonly labelsAtStart: number;
}

/** Of several attributes with one UUID, noble tells only the last of its answers. */
const lastOfEach = <T extends { uuid: string }>(attributes: readonly T[]): T[] => [
  ...new Map(attributes.map((attribute) => [attribute.uuid, attribute])).values(),
];

/** macOS gives such a descriptor as decimal text. As flags, those bytes would set bits that are reserved. */
function asFlags(value: Uint8Array): Uint8Array {
  const text = String.fromCharCode(...value);
  if (!/^\d+$/.test(text)) return copyBytes(value);
  const flags = new Uint8Array(2);
  viewOf(flags).setUint16(0, Number(text), true);
  return flags;
}

function lookUp<Attribute>(attributes: Map<string, Attribute>, path: UuidPath): Attribute {
  const attribute = attributes.get(idOf(path));
  if (!attribute) throw new BleError('not-permitted');
  return attribute;
}

/** The attributes of one link through noble. */
export class NobleLink implements BackendLink {
  readonly services: FoundService[] = [];
  readonly #characteristics = new Map<string, NobleCharacteristic>();
  readonly #descriptors = new Map<string, NobleDescriptor>();
  readonly #listener: LinkListener;
  readonly #labels: ReadLabels;
  #reading: PendingRead | undefined;

  constructor(listener: LinkListener, labels: ReadLabels) {
    this.#listener = listener;
    this.#labels = labels;
  }

  async discover(peripheral: NoblePeripheral): Promise<void> {
    for (const service of lastOfEach(await peripheral.discoverServicesAsync([]))) {
      const uuid = fullUuid(service.uuid);
      const characteristics: FoundCharacteristic[] = [];
      for (const characteristic of lastOfEach(await service.discoverCharacteristicsAsync([]))) {
        characteristics.push(await this.#addCharacteristic(uuid, characteristic));
      }
      this.services.push({ uuid, characteristics });
    }
  }

  async read(path: UuidPath): Promise<Uint8Array> {
    if (path.descriptor) {
      const value = await lookUp(this.#descriptors, path).readValueAsync();
      return NUMERIC_DESCRIPTORS.includes(path.descriptor) ? asFlags(value) : copyBytes(value);
    }
    const characteristic = lookUp(this.#characteristics, path);
    const answer = defer<Uint8Array>();
    this.#reading = { id: idOf(path), answer, labelsAtStart: this.#labels.count };
    characteristic.read();
    return answer.promise;
  }

  async write(path: UuidPath, value: Uint8Array, withResponse: boolean): Promise<void> {
    // A plain Uint8Array passes noble's check, and then fails inside its HCI binding.
    const data = Buffer.from(value);
    if (path.descriptor) await lookUp(this.#descriptors, path).writeValueAsync(data);
    else await lookUp(this.#characteristics, path).writeAsync(data, !withResponse);
  }

  async subscribe(path: UuidPath): Promise<void> {
    await lookUp(this.#characteristics, path).subscribeAsync();
  }

  async unsubscribe(path: UuidPath): Promise<void> {
    await lookUp(this.#characteristics, path).unsubscribeAsync();
  }

  async #addCharacteristic(service: string, characteristic: NobleCharacteristic) {
    const path = { service, characteristic: fullUuid(characteristic.uuid) };
    this.#characteristics.set(idOf(path), characteristic);
    characteristic.on('data', (data, isNotification, error) => {
      const reading = this.#claimRead(path, isNotification);
      if (reading && error) reading.answer.reject(error);
      else if (reading) reading.answer.resolve(copyBytes(data));
      else if (!error) this.#listener.onValue(path, copyBytes(data));
    });
    const descriptors = [];
    for (const descriptor of lastOfEach(await characteristic.discoverDescriptorsAsync())) {
      const uuid = fullUuid(descriptor.uuid);
      this.#descriptors.set(idOf({ ...path, descriptor: uuid }), descriptor);
      descriptors.push({ uuid });
    }
    return { uuid: path.characteristic, properties: characteristic.properties, descriptors };
  }

  /**
   * Gives the read that a value answers, if any. On macOS the first value to arrive during a read is labelled as
   * its answer, from whichever characteristic or device, and the true answer is then labelled a notification.
   */
  #claimRead(path: UuidPath, isNotification: boolean): PendingRead | undefined {
    if (!isNotification) this.#labels.count++;
    const reading = this.#reading;
    if (reading?.id !== idOf(path) || reading.labelsAtStart === this.#labels.count) return undefined;
    this.#reading = undefined;
    return reading;
  }
}
