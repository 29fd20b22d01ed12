import type { VirtualDevice } from '../../drivers/radios/virtual-device.js';
import { VirtualRadio } from '../../drivers/radios/virtual/radio.js';
import { createBluetooth, type RadioBluetooth } from '../../drivers/radios/web-bluetooth/bluetooth.js';

/** A radio for the `simulate` attribute. It is a module of its own so that only a page that simulates loads it. */
export function simulate(devices: VirtualDevice[], namePrefix?: string): RadioBluetooth<VirtualRadio> {
  // The page's filter was written for the real device, and must find the stand-in too.
  const [standIn] = devices;
  if (standIn && namePrefix && !devices.some(({ name }) => name?.startsWith(namePrefix))) {
    standIn.name = namePrefix;
  }
  return createBluetooth(new VirtualRadio(devices), { scanTimeout: 1000 });
}
