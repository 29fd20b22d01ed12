import { BleError } from '../core/errors.js';
import { toUuid, type Uuid } from '../core/uuid.js';

function resolver(kind: string, names: Readonly<Record<string, number>>) {
  return (what: Uuid): string => {
    const uuid = toUuid(Object.hasOwn(names, what) ? names[what]! : what);
    if (/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(uuid)) return uuid;
    throw new BleError('invalid-value', `"${what}" is neither a UUID nor the name of a standard ${kind}.`);
  };
}

/** The full UUID of a service, given its standard name or any form of its UUID. */
export const serviceUuid = resolver('service', {
  device_information: 0x180a,
  heart_rate: 0x180d,
  battery_service: 0x180f,
});

export const characteristicUuid = resolver('characteristic', {
  battery_level: 0x2a19,
  serial_number_string: 0x2a25,
  heart_rate_measurement: 0x2a37,
});

export const descriptorUuid = resolver('descriptor', {
  'gatt.characteristic_user_description': 0x2901,
  'gatt.client_characteristic_configuration': 0x2902,
});
