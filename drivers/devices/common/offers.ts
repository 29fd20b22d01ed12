import type { Characteristic } from '../../core/characteristic.js';
import type { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';

export type Use = 'read' | 'write' | 'notify';

function allows(properties: BluetoothCharacteristicProperties, use: Use): boolean {
  if (use === 'write') return properties.write || properties.writeWithoutResponse;
  if (use === 'notify') return properties.notify || properties.indicate;
  return properties.read;
}

/** Whether the device has a characteristic, and allows that use of it. Nothing is read or written. */
export async function offers(
  gatt: Gatt,
  characteristic: Pick<Characteristic, 'service' | 'uuid'>,
  use?: Use,
): Promise<boolean> {
  try {
    const { properties } = await gatt.find(characteristic);
    // Some iOS browsers leave out the properties.
    return !use || !properties || allows(properties, use);
  } catch (error) {
    if ((error as BleError).code === 'not-found') return false;
    throw error;
  }
}
