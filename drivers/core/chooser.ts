import { nativeCall } from './native-errors.js';
import {
  bluetoothOf,
  noBluetooth,
  type ConnectOptions,
  type DriverOptions,
  type DriverProfile,
} from './options.js';
import { toUuid } from './uuid.js';

const BATTERY_SERVICE = 0x180f;
const DEVICE_INFORMATION_SERVICE = 0x180a;

type Profile = Pick<DriverProfile<object>, 'filters' | 'services'>;

/** Any of the members of `RequestDeviceOptions`, which is a union. */
interface Request {
  filters?: BluetoothLEScanFilter[];
  acceptAllDevices?: boolean;
  optionalServices?: BluetoothServiceUUID[];
  optionalManufacturerData?: number[];
}

/** A browser ignores the second argument; the kit's radios use it. */
type RequestDevice = (
  request: Request,
  caller: { signal: AbortSignal; opener?: object },
) => Promise<BluetoothDevice>;

/** Which devices the chooser lists: all if asked, else by the user's request, else by the profile's filters. */
function listing({ filters }: Profile, request: Request, acceptAllDevices?: boolean): Request {
  if (acceptAllDevices) {
    const { optionalManufacturerData } = request;
    return optionalManufacturerData ? { acceptAllDevices, optionalManufacturerData } : { acceptAllDevices };
  }
  if (request.filters || request.acceptAllDevices) return request;
  return filters ? { filters, ...request } : { acceptAllDevices: true, ...request };
}

/** @internal Opens the chooser, with no wait before it, since the browser wants it straight from a click. */
export async function chooseDevice(
  profile: Profile,
  options: DriverOptions,
  { acceptAllDevices, opener }: ConnectOptions,
  signal: AbortSignal,
): Promise<BluetoothDevice> {
  const bluetooth = bluetoothOf(options);
  if (!bluetooth) throw noBluetooth();
  const ownRequest: Request = options.request ?? {};
  const services = [
    ...profile.services,
    BATTERY_SERVICE,
    DEVICE_INFORMATION_SERVICE,
    ...(options.services ?? []),
    ...(ownRequest.optionalServices ?? []),
  ];
  // No undefined keys and no short UUIDs, which some iOS browsers cannot parse.
  const request = {
    ...listing(profile, ownRequest, acceptAllDevices),
    optionalServices: [...new Set(services.map(toUuid))],
  };
  return nativeCall('request', () => (bluetooth.requestDevice as RequestDevice)(request, { signal, opener }));
}
