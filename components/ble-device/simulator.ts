import { shortUuid } from '../../drivers/core/uuid.js';
import type { VirtualDevice } from '../../drivers/radios/virtual-device.js';
import { VirtualRadio } from '../../drivers/radios/virtual/radio.js';
import { createBluetooth, type RadioBluetooth } from '../../drivers/radios/web-bluetooth/bluetooth.js';
import { serviceUuid } from '../../drivers/standard/names.js';
import type { NeedListener } from '../base/needs.js';

export interface SimulationRequest {
  readonly namePrefix?: string;
  /** The services that the page names. */
  readonly services?: readonly string[];
  /** The driver takes any device, so none of the virtual ones is its own. */
  readonly takesAnyDevice: boolean;
}

export interface Simulation {
  readonly bluetooth: RadioBluetooth<VirtualRadio>;
  /** Present if there is a stand-in, which has to hear what the page's elements need. */
  readonly onNeed?: NeedListener;
}

/** Most devices have these, so they do not tell which one a page is for. */
const COMMON_SERVICES = ['battery_service', 'device_information'].map(serviceUuid);

const has = (device: VirtualDevice, uuid: string) =>
  device.services.some((service) => serviceUuid(service.uuid) === uuid);

const advertises = (device: VirtualDevice, uuid: string) =>
  device.advertisement.services?.some((service) => serviceUuid(service) === uuid);

/** Many makers use the same short UUIDs, such as ffe0, so to have one is not enough to be the page's device. */
function isMeant(device: VirtualDevice, uuid: string, namePrefix: string | undefined) {
  if (!has(device, uuid)) return false;
  const isNamed = !!namePrefix && !!device.name?.startsWith(namePrefix);
  const isShort = shortUuid(uuid) !== uuid;
  return isNamed || advertises(device, uuid) || !isShort;
}

/** Makes up what the page names and no virtual device has. It gives the devices that the chooser may find. */
async function withStandIn(known: VirtualDevice[], request: SimulationRequest) {
  const { namePrefix, takesAnyDevice } = request;
  const services = [...new Set(request.services?.map(serviceUuid))];
  const telling = services.filter((uuid) => !COMMON_SERVICES.includes(uuid));
  const isAllKnown = services.every((uuid) => known.some((device) => has(device, uuid)));
  // A maker's board may have characteristics of its own in a known service.
  const mayBeBoard = takesAnyDevice && telling.length > 0;
  if (isAllKnown && !mayBeBoard) return { devices: known };

  const { addStandInServices, StandInBoard } = await import('./stand-in.js');
  const nearest = takesAnyDevice
    ? known.find((device) => telling.some((uuid) => isMeant(device, uuid, namePrefix)))
    : known[0];
  const device = nearest ?? new StandInBoard();
  const mayAddTo = (uuid: string) => !has(device, uuid) || (takesAnyDevice && telling.includes(uuid));
  const onNeed = addStandInServices(device, services.filter(mayAddTo));
  // If no other has all that the page names, the chooser must not find another.
  return { devices: nearest && isAllKnown ? known : [device], onNeed };
}

/** A radio for the `simulate` attribute. It is a module of its own so that only a page that simulates loads it. */
export async function simulate(known: VirtualDevice[], request: SimulationRequest): Promise<Simulation> {
  const { namePrefix } = request;
  const { devices, onNeed } = await withStandIn(known, request);

  // The page's filter was written for the real device, and must find the virtual one too.
  const [first] = devices;
  if (first && namePrefix && !devices.some(({ name }) => name?.startsWith(namePrefix))) {
    first.name = namePrefix;
  }
  return { bluetooth: createBluetooth(new VirtualRadio(devices), { scanTimeout: 1000 }), onNeed };
}
