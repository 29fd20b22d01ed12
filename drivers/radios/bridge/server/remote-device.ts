import { ignore } from '../../../core/async.js';
import { BleError } from '../../../core/errors.js';
import type { CharacteristicProperty, RadioCharacteristic, RadioDescriptor } from '../../radio.js';
import {
  VirtualDevice,
  type VirtualAttribute,
  type VirtualCharacteristic,
  type VirtualService,
} from '../../virtual-device.js';
import type { Publication } from '../messages.js';
import {
  bytes,
  dictionary,
  fields,
  flag,
  id,
  integer,
  list,
  name,
  optional,
  text,
  uuid,
  type Shape,
} from './shapes.js';

const CLIENT_CONFIGURATION = '00002902-0000-1000-8000-00805f9b34fb';

const uint16 = integer(0, 0xffff);

export const publication: Shape<Publication> = fields({
  advertisement: fields({
    name: optional(name),
    appearance: optional(uint16),
    txPower: optional(integer(-128, 127)),
    interval: optional(integer(0, 2 ** 31 - 1)),
    services: list(uuid),
    manufacturerData: dictionary((company) => /^\d+$/.test(company) && uint16(+company), bytes),
    serviceData: dictionary(uuid, bytes),
  }),
  table: list(
    fields({
      id,
      uuid,
      primary: flag,
      includes: list(id),
      characteristics: list(
        fields({
          id,
          uuid,
          properties: list(text(32) as Shape<CharacteristicProperty>, 16),
          descriptors: list(fields({ id, uuid })),
        }),
      ),
    }),
  ),
  secure: list(id),
});

type CallClient = (method: string, ...args: unknown[]) => Promise<unknown>;

/** Stands on the bridge's adapter for a device that runs in a client, and passes on what centrals ask of it. */
export class RemoteDevice extends VirtualDevice {
  readonly #call: CallClient;
  /** By the client's ids. A definition that outlives a change of table keeps its subscription. */
  #characteristics = new Map<string, VirtualCharacteristic>();
  #serviceDefinitions = new Map<string, VirtualService>();
  #tableText: string | undefined;

  constructor(call: CallClient, description: Publication) {
    super();
    this.#call = call;
    this.describe(description);
  }

  describe({ advertisement, table, secure }: Publication): void {
    this.name = advertisement.name;
    this.advertisement = advertisement;
    // A new name alone must not tell centrals that the services have changed.
    const tableText = JSON.stringify([table, secure]);
    if (tableText === this.#tableText) return this.changed();
    this.#tableText = tableText;
    const [oldCharacteristics, oldServices] = [this.#characteristics, this.#serviceDefinitions];
    this.#characteristics = new Map(
      table
        .flatMap((service) => service.characteristics)
        .map((info) => [info.id, oldCharacteristics.get(info.id) ?? this.#characteristic(info, secure)]),
    );
    this.#serviceDefinitions = new Map(
      table.map((service) => [
        service.id,
        Object.assign(oldServices.get(service.id) ?? {}, {
          uuid: service.uuid,
          primary: service.primary,
          includes: table.filter((other) => service.includes.includes(other.id)).map((other) => other.uuid),
          characteristics: service.characteristics.flatMap(
            (info) => this.#characteristics.get(info.id) ?? [],
          ),
        }),
      ]),
    );
    this.setServices([...this.#serviceDefinitions.values()]);
  }

  relay(attribute: string, value: Uint8Array): void {
    const characteristic = this.#characteristics.get(attribute);
    if (characteristic) this.notify(characteristic, value);
  }

  protected override connectionChanged(connected: boolean): void {
    this.#call('peripheral.connected', connected).catch(ignore);
  }

  #attribute(info: RadioDescriptor, secure: readonly string[]): VirtualAttribute {
    return {
      uuid: info.uuid,
      secure: secure.includes(info.id),
      read: async () => {
        const value = await this.#call('peripheral.read', info.id);
        if (!bytes(value)) throw new BleError('malformed');
        return value;
      },
      write: async (value) => {
        await this.#call('peripheral.write', info.id, value);
      },
    };
  }

  #characteristic(info: RadioCharacteristic, secure: readonly string[]): VirtualCharacteristic {
    const setSubscribed = (on: boolean) => {
      this.#call('peripheral.subscribed', info.id, on).catch(ignore);
    };
    return {
      ...this.#attribute(info, secure),
      properties: info.properties,
      descriptors: info.descriptors
        .filter((descriptor) => descriptor.uuid !== CLIENT_CONFIGURATION)
        .map((descriptor) => this.#attribute(descriptor, secure)),
      subscribe() {
        setSubscribed(true);
        return () => setSubscribed(false);
      },
    };
  }
}
