import { toUuid } from '../../core/uuid.js';
import type { CharacteristicProperty, RadioService } from '../radio.js';
import { FLAGS } from './api.js';
import type { ObjectTree } from './objects.js';

/** The id of the battery level that stands in for a service that bluetoothd keeps to itself. */
export const BATTERY_LEVEL = 'battery/level';

const BATTERY: RadioService = {
  id: 'battery',
  uuid: toUuid(0x180f),
  primary: true,
  includes: [],
  characteristics: [
    { id: BATTERY_LEVEL, uuid: toUuid(0x2a19), properties: ['read', 'notify'], descriptors: [] },
  ],
};

const PROPERTIES = Object.keys(FLAGS) as CharacteristicProperty[];

/** The UUID is part of the id, because a changed table can put another attribute at the same path. */
const attributeId = (device: string, path: string, uuid: string | undefined): string =>
  `${path.slice(device.length + 1)}:${uuid}`;

/** The object behind an attribute's id, if the device still has it. */
export function findAttribute(objects: ObjectTree, device: string, id: string) {
  const [place, uuid] = id.split(':');
  const path = `${device}/${place}`;
  const name = (['GattCharacteristic1', 'GattDescriptor1'] as const).find(
    (name) => uuid && objects.get(name, path)?.UUID === uuid,
  );
  return name && { path, name };
}

/** The services of the device at a path, in the order of their handles. */
export function readTable(objects: ObjectTree, device: string): RadioService[] {
  const identify = (path: string, uuid: string) => ({ id: attributeId(device, path, uuid), uuid });
  const table = objects.list('GattService1', device).map(([path, { UUID, Primary, Includes = [] }]) => ({
    ...identify(path, UUID),
    primary: Primary,
    includes: Includes.map((other) => attributeId(device, other, objects.get('GattService1', other)?.UUID)),
    characteristics: objects.list('GattCharacteristic1', path).map(([path, { UUID, Flags }]) => ({
      ...identify(path, UUID),
      properties: PROPERTIES.filter((property) => Flags.includes(FLAGS[property])),
      flags: [...Flags],
      descriptors: objects.list('GattDescriptor1', path).map(([path, { UUID }]) => identify(path, UUID)),
    })),
  }));
  // From BlueZ 5.48 to 5.54, a plugin hides the battery service and offers Battery1 in its place.
  const hidden = objects.get('Battery1', device) && !table.some(({ uuid }) => uuid === BATTERY.uuid);
  return hidden ? [...table, BATTERY] : table;
}
