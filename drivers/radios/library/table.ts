import { PROPERTIES } from '../properties.js';
import type { RadioCharacteristic, RadioService } from '../radio.js';
import type { FoundCharacteristic, FoundService, UuidPath } from './backend.js';

export const idOf = ({ service, characteristic, descriptor }: UuidPath): string =>
  descriptor ? `${service}/${characteristic}/${descriptor}` : `${service}/${characteristic}`;

/** Of several attributes with one UUID, a path can name only one. */
const firstOfEach = <T extends { uuid: string }>(attributes: readonly T[]): T[] =>
  attributes.filter((attribute) => attributes.find(({ uuid }) => uuid === attribute.uuid) === attribute);

/** A device's services as the port describes them, with the path of UUIDs as each attribute's id. */
export class Table {
  readonly services: readonly RadioService[];
  readonly #paths = new Map<string, UuidPath>();

  constructor(found: readonly FoundService[]) {
    this.services = firstOfEach(found).map(({ uuid, characteristics }) => ({
      id: uuid,
      uuid,
      primary: true,
      includes: [],
      characteristics: firstOfEach(characteristics).map((each) => this.#describe(uuid, each)),
    }));
  }

  pathOf(attribute: string): UuidPath {
    const path = this.#paths.get(attribute);
    if (!path) throw new DOMException('GATT Characteristic no longer exists.', 'InvalidStateError');
    return path;
  }

  #describe(service: string, { uuid, properties, descriptors }: FoundCharacteristic): RadioCharacteristic {
    const path = { service, characteristic: uuid };
    return {
      id: this.#add(path),
      uuid,
      properties: PROPERTIES.filter((property) => properties.includes(property)),
      descriptors: firstOfEach(descriptors).map((descriptor) => ({
        id: this.#add({ ...path, descriptor: descriptor.uuid }),
        uuid: descriptor.uuid,
      })),
    };
  }

  #add(path: UuidPath): string {
    const id = idOf(path);
    this.#paths.set(id, path);
    return id;
  }
}
