import { copyBytes, encodeText } from '../../core/bytes.js';
import type { Advertisement } from '../radio.js';
import { isBarred, isBarredManufacturerData } from './blocklist.js';
import { blocklisted } from './dom-errors.js';
import { strictUuid } from './uuids.js';

type Matcher = (advertisement: Advertisement) => boolean;

/** A checked `requestDevice()` call. */
export interface DeviceRequest {
  readonly matches: Matcher;
  readonly services: readonly string[];
  readonly companies: readonly number[];
}

interface AnyRequest {
  filters?: BluetoothLEScanFilter[];
  exclusionFilters?: BluetoothLEScanFilter[];
  acceptAllDevices?: boolean;
  optionalServices?: BluetoothServiceUUID[];
  optionalManufacturerData?: number[];
}

function check(condition: unknown, message: string): asserts condition {
  if (!condition) throw new TypeError(message);
}

const MAX_NAME_BYTES = 248;

/** A browser takes any iterable for a list. */
const toServices = (list: Iterable<BluetoothServiceUUID> = []) =>
  Array.from(list, (what) => strictUuid('Service', what));

const toCompany = (identifier: number) => Math.trunc(identifier);

/** Whether a filter asks for what the blocklist hides. */
function isBarredFilter({ services, manufacturerData = [] }: BluetoothLEScanFilter): boolean {
  if (toServices(services).some(isBarred)) return true;
  return [...manufacturerData].some(({ companyIdentifier, dataPrefix, mask }) => {
    // With a mask that lets other frames through as well, it does not single out the barred ones.
    const isExact = !mask || copyBytes(mask)[0] === 0xff;
    return isExact && isBarredManufacturerData(toCompany(companyIdentifier), copyBytes(dataPrefix ?? []));
  });
}

function dataMatcher({ dataPrefix, mask }: BluetoothDataFilter): (data?: Uint8Array) => boolean {
  const prefix = copyBytes(dataPrefix ?? []);
  const bits = mask && copyBytes(mask);
  check(dataPrefix || !mask, "'dataPrefix' must be non-empty when 'mask' is present.");
  check(!dataPrefix || prefix.length, "'dataPrefix', if present, must be non-empty.");
  check(!bits || bits.length === prefix.length, "'mask' size must be equal to 'dataPrefix' size.");
  return (data) =>
    !!data &&
    data.length >= prefix.length &&
    prefix.every((byte, at) => ((byte ^ (data[at] ?? 0)) & (bits?.[at] ?? 0xff)) === 0);
}

function filterMatcher(filter: BluetoothLEScanFilter): Matcher {
  const { serviceData } = filter;
  const name = filter.name?.toString();
  const namePrefix = filter.namePrefix?.toString();
  const services = filter.services && toServices(filter.services);
  const manufacturerData = filter.manufacturerData && [...filter.manufacturerData];
  check(
    [services, name, namePrefix, manufacturerData, serviceData].some((field) => field !== undefined),
    'A filter must restrict the devices in some way.',
  );
  check(services?.length !== 0, "'services', if present, must contain at least one service.");
  check(namePrefix !== '', "'namePrefix', if present, must be non-empty.");
  check(manufacturerData?.length !== 0, "'manufacturerData', if present, must be non-empty.");
  for (const text of [name, namePrefix]) {
    check(encodeText(text ?? '').length <= MAX_NAME_BYTES, "A device name can't be longer than 248 bytes.");
  }

  const byCompany = (manufacturerData ?? []).map((entry): Matcher => {
    const company = toCompany(entry.companyIdentifier);
    check(Number.isInteger(company), "'companyIdentifier' is required.");
    const matches = dataMatcher(entry);
    return (seen) => matches(seen.manufacturerData[company]);
  });
  const byService = (serviceData ?? []).map((entry): Matcher => {
    const uuid = strictUuid('Service', entry.service);
    const matches = dataMatcher(entry);
    return (seen) => matches(seen.serviceData[uuid]);
  });

  return (seen) =>
    (name === undefined || seen.name === name) &&
    (namePrefix === undefined || !!seen.name?.startsWith(namePrefix)) &&
    (services ?? []).every((uuid) => seen.services.includes(uuid)) &&
    [...byCompany, ...byService].every((matches) => matches(seen));
}

/** Checks a request as Chromium does. Filters match what a device advertises, not what it holds. */
export function parseRequest(request: AnyRequest = {}): DeviceRequest {
  const { acceptAllDevices, optionalServices, optionalManufacturerData = [] } = request;
  const filters = request.filters && [...request.filters];
  const exclusionFilters = request.exclusionFilters && [...request.exclusionFilters];
  check(filters || !exclusionFilters, "'filters' member must be present if 'exclusionFilters' is present.");
  check(
    !filters !== !acceptAllDevices,
    "Either 'filters' should be present or 'acceptAllDevices' should be true, but not both.",
  );
  check(filters?.length !== 0, "'filters' member must be non-empty to find any devices.");
  check(exclusionFilters?.length !== 0, "'exclusionFilters' member must be non-empty to exclude any device.");
  const wanted = filters?.map(filterMatcher);
  const unwanted = exclusionFilters?.map(filterMatcher) ?? [];
  const services = [...(filters ?? []), { services: optionalServices }].flatMap((filter) =>
    toServices(filter.services),
  );
  if (filters?.some(isBarredFilter)) {
    throw blocklisted(
      'requestDevice() called with a filter containing a blocklisted UUID or manufacturer data',
    );
  }
  return {
    matches: (seen) =>
      (wanted?.some((matches) => matches(seen)) ?? true) && !unwanted.some((matches) => matches(seen)),
    services: services.filter((uuid) => !isBarred(uuid)),
    companies: Array.from(optionalManufacturerData, toCompany),
  };
}
