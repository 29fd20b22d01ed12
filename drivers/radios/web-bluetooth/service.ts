import type { RadioService } from '../radio.js';
import { GraphCharacteristic } from './characteristic.js';
import { attributeWithId, select, wantedUuid, type GraphConnection } from './connection.js';
import type { GraphDevice } from './device.js';
import { notGranted } from './dom-errors.js';
import { defineInterface } from './interface.js';
import { reportedUuid } from './quirks.js';

/** The granted services that pass `test`, as objects. */
export async function findServices(
  device: GraphDevice,
  connection: GraphConnection,
  uuid: string | undefined,
  test: (service: RadioService) => boolean,
): Promise<GraphService[]> {
  const { grant } = connection.context;
  if (grant.isEmpty) throw notGranted('any');
  if (uuid && !grant.allows(uuid)) throw notGranted('the');
  const table = await connection.reply(connection.table(), 'retrieve services');
  const allowed = table.filter((service) => grant.allows(service.uuid) && test(service));
  return select('Service', allowed, uuid).map((info) =>
    connection.objectFor(info, () => new GraphService(device, connection, info)),
  );
}

export class GraphService extends EventTarget {
  declare readonly device: GraphDevice;
  readonly #connection: GraphConnection;
  readonly #info: RadioService;

  constructor(device: GraphDevice, connection: GraphConnection, info: RadioService) {
    super();
    defineInterface(this, 'BluetoothRemoteGATTService', { device, isPrimary: info.primary });
    this.#connection = connection;
    this.#info = info;
  }

  get uuid(): string {
    return reportedUuid(this.#info.uuid, this.#connection.context.quirks);
  }

  async getCharacteristic(what: BluetoothCharacteristicUUID): Promise<GraphCharacteristic | undefined> {
    return (await this.getCharacteristics(what ?? ''))[0];
  }

  async getCharacteristics(what?: BluetoothCharacteristicUUID): Promise<GraphCharacteristic[]> {
    const connection = this.#connection;
    const uuid = wantedUuid('Characteristic', what);
    const { characteristics } = await this.#current('retrieve characteristics');
    return select('Characteristic', characteristics, uuid, this.#info.uuid).map((info) =>
      connection.objectFor(info, () => new GraphCharacteristic(this, connection, info, this.#info.id)),
    );
  }

  async getIncludedService(what: BluetoothServiceUUID): Promise<GraphService | undefined> {
    return (await this.getIncludedServices(what ?? ''))[0];
  }

  async getIncludedServices(what?: BluetoothServiceUUID): Promise<GraphService[]> {
    const uuid = wantedUuid('Service', what);
    const { includes } = await this.#current('retrieve services');
    return findServices(this.device, this.#connection, uuid, ({ id }) => includes.includes(id));
  }

  /** The service as the device has it now, since a table can change under a live link. */
  async #current(action: string): Promise<RadioService> {
    const connection = this.#connection;
    connection.assertUsable('Service', this.#info.uuid, action);
    const table = await connection.reply(connection.table(), action);
    return attributeWithId('Service', table, this.#info.id);
  }
}
