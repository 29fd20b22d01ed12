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

/** The virtual device that comes nearest to the page's, if any comes near. */
function nearestDevice(devices: VirtualDevice[], services: readonly string[], takesAnyDevice: boolean) {
  if (!takesAnyDevice) return devices[0];
  const telling = services.filter((uuid) => !COMMON_SERVICES.includes(uuid));
  return devices.find((device) => telling.some((uuid) => has(device, uuid)));
}

const advertises = (device: VirtualDevice, uuid: string) =>
  device.advertisement.services?.some((service) => serviceUuid(service) === uuid);

/** The virtual device that has every service of the page's own. One that advertises them comes first. */
function matchingDevice(devices: VirtualDevice[], services: readonly string[]) {
  const telling = services.filter((uuid) => !COMMON_SERVICES.includes(uuid));
  const matching = devices.filter(
    (device) => telling.length > 0 && telling.every((uuid) => has(device, uuid)),
  );
  return matching.find((device) => telling.some((uuid) => advertises(device, uuid))) ?? matching[0];
}

/** A radio for the `simulate` attribute. It is a module of its own so that only a page that simulates loads it. */
export async function simulate(known: VirtualDevice[], request: SimulationRequest): Promise<Simulation> {
  const { namePrefix, takesAnyDevice } = request;
  const services = [...new Set(request.services?.map(serviceUuid))];
  let devices = known;
  let onNeed: NeedListener | undefined;
  if (services.some((uuid) => !known.some((device) => has(device, uuid)))) {
    const { addStandInServices, StandInBoard } = await import('./stand-in.js');
    const device = nearestDevice(known, services, takesAnyDevice) ?? new StandInBoard();
    onNeed = addStandInServices(
      device,
      takesAnyDevice ? services : services.filter((uuid) => !has(device, uuid)),
    );
    // No other has all that the page names, so the chooser must not find another.
    devices = [device];
  } else if (takesAnyDevice) {
    // A maker's board may use a service that a known device has too, with characteristics of its own.
    const device = matchingDevice(known, services);
    if (device) onNeed = (await import('./stand-in.js')).addStandInServices(device, services);
  }

  // The page's filter was written for the real device, and must find the virtual one too.
  const [first] = devices;
  if (first && namePrefix && !devices.some(({ name }) => name?.startsWith(namePrefix))) {
    first.name = namePrefix;
  }
  return { bluetooth: createBluetooth(new VirtualRadio(devices), { scanTimeout: 1000 }), onNeed };
}
