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

const barredFilter = () =>
  blocklisted('requestDevice() called with a filter containing a blocklisted UUID or manufacturer data');

const toService = (what: BluetoothServiceUUID) => strictUuid('Service', what);

function dataMatcher({ dataPrefix, mask }: BluetoothDataFilter): (data?: Uint8Array) => boolean {
  const prefix = copyBytes(dataPrefix ?? []);
  const bits = mask && copyBytes(mask);
  check(dataPrefix || !mask, "'dataPrefix' must be non-empty when 'mask' is present.");
  check(!dataPrefix || prefix.length, "'dataPrefix', if present, must be non-empty.");
  check(!bits || bits.length === prefix.length, "'mask' size must be equal to 'dataPrefix' size.");
  return (data) =>
    !!data &&
    data.length >= prefix.length &&
    prefix.every((byte, at) => !((byte ^ data[at]!) & (bits?.[at] ?? 0xff)));
}

function filterMatcher(filter: BluetoothLEScanFilter): Matcher {
  const { name, namePrefix, manufacturerData, serviceData } = filter;
  const services = filter.services?.map(toService);
  check(
    [services, name, namePrefix, manufacturerData, serviceData].some((field) => field !== undefined),
    'A filter must restrict the devices in some way.',
  );
  check(services?.length !== 0, "'services', if present, must contain at least one service.");
  check(namePrefix !== '', "'namePrefix', if present, must be non-empty.");
  check(manufacturerData?.length !== 0, "'manufacturerData', if present, must be non-empty.");
  for (const text of [name, namePrefix]) {
    check(encodeText(text ?? '').length <= 248, "A device name can't be longer than 248 bytes.");
  }
  if (services?.some(isBarred)) throw barredFilter();

  const byCompany = (manufacturerData ?? []).map((entry): Matcher => {
    const company = entry.companyIdentifier;
    check(Number.isInteger(company), "'companyIdentifier' is required.");
    const matches = dataMatcher(entry);
    if (isBarredManufacturerData(company, copyBytes(entry.dataPrefix ?? []))) throw barredFilter();
    return (seen) => matches(seen.manufacturerData[company]);
  });
  const byService = (serviceData ?? []).map((entry): Matcher => {
    const [uuid, matches] = [toService(entry.service), dataMatcher(entry)];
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
  const { filters, exclusionFilters, acceptAllDevices, optionalServices = [] } = request;
  check(filters || !exclusionFilters, "'filters' member must be present if 'exclusionFilters' is present.");
  check(
    !filters !== !acceptAllDevices,
    "Either 'filters' should be present or 'acceptAllDevices' should be true, but not both.",
  );
  check(filters?.length !== 0, "'filters' member must be non-empty to find any devices.");
  check(exclusionFilters?.length !== 0, "'exclusionFilters' member must be non-empty to exclude any device.");
  const wanted = filters?.map(filterMatcher);
  const unwanted = exclusionFilters?.map(filterMatcher) ?? [];
  const services = [...(filters ?? []).flatMap((filter) => filter.services ?? []), ...optionalServices];
  return {
    matches: (seen) =>
      (wanted?.some((matches) => matches(seen)) ?? true) && !unwanted.some((matches) => matches(seen)),
    services: services.map(toService).filter((uuid) => !isBarred(uuid)),
    companies: request.optionalManufacturerData ?? [],
  };
}
