import type { DriverOptions } from '../../core/options.js';
import { toUuid } from '../../core/uuid.js';
import { serviceUuid } from '../../standard/names.js';
import { STANDARD_SERVICES } from '../../standard/registry.js';

const BATTERY = 0x180f;
const DEVICE_INFORMATION = 0x180a;

interface AnyRequest {
  filters?: BluetoothLEScanFilter[];
  optionalServices?: BluetoothServiceUUID[];
}

/**
 * Works out what the chooser lists and what is asked for, with every service as a full UUID, since a browser takes
 * neither `ffb0` nor upper case. An unknown name throws.
 */
export function planRequest(options: DriverOptions) {
  const named = (options.services ?? []).map(serviceUuid);
  const own = (options.request ?? {}) as AnyRequest;
  const optionalServices = own.optionalServices?.map(serviceUuid) ?? [];
  const filters = own.filters?.map((filter) =>
    filter.services ? { ...filter, services: filter.services.map(serviceUuid) } : filter,
  );
  const asked = [
    ...(named.length ? named : STANDARD_SERVICES),
    DEVICE_INFORMATION,
    BATTERY,
    ...optionalServices,
    ...(filters ?? []).flatMap(({ services = [] }) => services),
  ];
  return {
    filters: named.length ? named.map((service) => ({ services: [service] })) : undefined,
    wanted: [...new Set(asked.map(toUuid))],
    options: {
      ...options,
      services: named,
      request: filters ? { ...own, filters, optionalServices } : { ...own, optionalServices },
    },
  };
}
