import { toBleError, type BleError } from '../../drivers/core/errors.js';
import type { GattAccess } from '../../drivers/devices/gatt/sharing.js';

const SERVICE = 'device_information';

/** Each row's message, and the standard name of its characteristic. */
const ROWS = [
  { row: 'manufacturer', name: 'manufacturer_name_string' },
  { row: 'model', name: 'model_number_string' },
  { row: 'serial', name: 'serial_number_string' },
  { row: 'hardware', name: 'hardware_revision_string' },
  { row: 'firmware', name: 'firmware_revision_string' },
  { row: 'software', name: 'software_revision_string' },
] as const;

export type Row = (typeof ROWS)[number]['row'];

export interface DeviceInformation {
  readonly values: ReadonlyMap<Row, string>;
  /** Why a row that the device has could not be read. */
  readonly failure?: BleError;
}

/** The rows that the device may have. Where the driver or the browser does not list its table, that is all of them. */
function rowsToRead({ services }: Partial<GattAccess['state']>) {
  if (!services) return ROWS;
  const service = services.find(({ name }) => name === SERVICE);
  if (!service) return [];
  if (service.characteristics.length === 0) return ROWS;
  return ROWS.filter(({ name }) => service.characteristics.some((listed) => listed.name === name));
}

/** Reads what the device has and the browser allows. It stops early if the signal aborts. */
export async function readInformation(gatt: GattAccess, signal: AbortSignal): Promise<DeviceInformation> {
  const values = new Map<Row, string>();
  let failure: BleError | undefined;
  for (const { row, name } of rowsToRead(gatt.state)) {
    try {
      const value = await gatt.read({ service: SERVICE, uuid: name, instance: 0 });
      if (typeof value === 'string' && value.trim()) values.set(row, value.trim());
    } catch (thrown) {
      const error = toBleError(thrown);
      if (error.code !== 'not-found' && error.code !== 'not-permitted') failure = error;
    }
    // Once pairing is refused, each further read would ask for it again.
    if (signal.aborted || failure?.code === 'pairing-required') break;
  }
  return { values, failure };
}
