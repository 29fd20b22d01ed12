import type { Uuid } from '../../drivers/core/uuid.js';
import type { GattAddress } from '../../drivers/devices/gatt/attributes.js';
import { parseFields } from './fields.js';

interface Named {
  readonly field?: string;
  readonly characteristic?: string | GattAddress;
  readonly service?: Uuid;
  readonly format?: string;
  readonly offset?: number;
  readonly scale?: number;
}

/** What a chart names, as it stands in the key of a stored history. A change to it loses what users have stored. */
export function subjectOf({ field, characteristic, service, format, offset, scale }: Named): object {
  const address: Partial<GattAddress> =
    characteristic && typeof characteristic === 'object' ? characteristic : { uuid: characteristic };
  const entries = Object.entries({
    field: parseFields(field).join(' '),
    characteristic: address.uuid,
    service: service ?? address.service,
    instance: address.instance,
    format,
    offset,
    scale,
  });
  return Object.fromEntries(entries.filter(([, value]) => Boolean(value)));
}
