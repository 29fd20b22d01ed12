// A capture with no discovery does not show services, and a driver finds a characteristic only through one.
import { shortUuid, toUuid } from '../../core/uuid.js';
import type { VirtualDevice } from '../../radios/virtual-device.js';
import { characteristicUuid, serviceName, serviceUuid } from '../../standard/names.js';
import { standardCharacteristic, STANDARD_SERVICES } from '../../standard/registry.js';
import { isMadeUp, UNKNOWN_SERVICE, type Recording } from '../recording/format.js';

export interface PlacementHints {
  /** A virtual device of the same model. */
  readonly like?: VirtualDevice;
  /** The services that a driver has asked for. */
  readonly wanted?: readonly string[];
}

const isVendorService = (uuid: string) =>
  !serviceName(uuid) && !isMadeUp(uuid) && !STANDARD_SERVICES.some((standard) => toUuid(standard) === uuid);

/** Makers number a service and its characteristics alike, so this counts the digits that two UUIDs share. */
const likeness = (a: string, b: string) => [...a].filter((digit, at) => digit === b[at]).length;

/** The usual numbering of short vendor UUIDs: ffe1 is in ffe0. */
function conventionalService(uuid: string): string | undefined {
  const short = shortUuid(uuid);
  return /^f...$/.test(short) ? toUuid(`${short.slice(0, -1)}0`) : undefined;
}

const serviceWith = (device: VirtualDevice, uuid: string) =>
  device.services.find(({ characteristics }) =>
    characteristics.some((characteristic) => characteristicUuid(characteristic.uuid) === uuid),
  );

/** Whether a recording lacks something that a virtual device of its model could lend. */
export const needsModel = ({ name, services }: Recording): boolean =>
  name === undefined || services.some(({ uuid }) => uuid === UNKNOWN_SERVICE);

/** Generic Access, Generic Attribute, Device Information and Battery, which say nothing of a device's model. */
const COMMON_SERVICES = /* @__PURE__ */ [0x1800, 0x1801, 0x180a, 0x180f].map(toUuid);

function isTypicalOf(device: VirtualDevice, uuid: string) {
  const service = serviceWith(device, uuid);
  return service !== undefined && !COMMON_SERVICES.includes(serviceUuid(service.uuid));
}

/** The virtual device that has the most of a recording's own characteristics, if any has one. */
export function findModel(
  { services }: Recording,
  candidates: readonly VirtualDevice[],
): VirtualDevice | undefined {
  const uuids = services.flatMap(({ characteristics }) => characteristics.map(({ uuid }) => uuid));
  const sharedCount = (device: VirtualDevice) => uuids.filter((uuid) => isTypicalOf(device, uuid)).length;
  const [best] = candidates.toSorted((a, b) => sharedCount(b) - sharedCount(a));
  return best && sharedCount(best) > 0 ? best : undefined;
}

/** The service in which a driver is most likely to look for a characteristic. */
export function likelyService(uuid: string, { like, wanted = [] }: PlacementHints): string {
  if (isMadeUp(uuid)) return UNKNOWN_SERVICE;
  const modelled = like && serviceWith(like, uuid);
  if (modelled) return serviceUuid(modelled.uuid);
  const [nearest] = wanted.filter(isVendorService).sort((a, b) => likeness(b, uuid) - likeness(a, uuid));
  return standardCharacteristic(uuid)?.service ?? nearest ?? conventionalService(uuid) ?? UNKNOWN_SERVICE;
}
