import type { CharacteristicProperty, RadioService } from '../../radio.js';
import { isBarred, isWriteBarred } from '../../web-bluetooth/blocklist.js';
import { blocklisted, chromiumError } from '../../web-bluetooth/dom-errors.js';

export type Use = 'read' | 'write' | 'writeWithoutResponse' | 'subscribe';

const allowed = ({ uuid }: { uuid: string }) => !isBarred(uuid);

/** What a client may know of a device: its granted services, less all that is on the blocklist. */
export function visibleTable(table: readonly RadioService[], granted: ReadonlySet<string>): RadioService[] {
  const services = table.filter((service) => granted.has(service.uuid) && allowed(service));
  return services.map((service) => ({
    ...service,
    includes: service.includes.filter((id) => services.some((other) => other.id === id)),
    characteristics: service.characteristics.filter(allowed).map((characteristic) => ({
      ...characteristic,
      descriptors: characteristic.descriptors.filter(allowed),
    })),
  }));
}

const DESCRIPTOR_USES: readonly CharacteristicProperty[] = ['read', 'write'];

/** Finds a characteristic or a descriptor in a table. */
export function locate(
  table: readonly RadioService[],
  attribute: string,
): { uuid: string; properties: readonly CharacteristicProperty[] } | undefined {
  for (const characteristic of table.flatMap((service) => service.characteristics)) {
    if (characteristic.id === attribute) return characteristic;
    const descriptor = characteristic.descriptors.find(({ id }) => id === attribute);
    if (descriptor) return { uuid: descriptor.uuid, properties: DESCRIPTOR_USES };
  }
}

/** Throws unless the attribute is in the client's visible table and allows this use. Gives its UUID. */
export function authorize(visible: readonly RadioService[], attribute: string, use: Use): string {
  const found = locate(visible, attribute);
  // The same answer for what is hidden and what is absent, so that ids cannot be used to map a device.
  if (!found) throw new DOMException('GATT attribute is not in a service that was granted.', 'SecurityError');
  const { uuid, properties } = found;
  if (use.startsWith('write') && isWriteBarred(uuid)) {
    throw blocklisted('writeValue() called on blocklisted object marked exclude-writes');
  }
  const needs: CharacteristicProperty[] = use === 'subscribe' ? ['notify', 'indicate'] : [use];
  if (!needs.some((property) => properties.includes(property))) throw chromiumError('not-permitted');
  return uuid;
}
