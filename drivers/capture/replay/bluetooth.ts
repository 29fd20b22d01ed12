/// <reference types="web-bluetooth" preserve="true" />
import { VirtualRadio } from '../../radios/virtual/radio.js';
import { createBluetooth, type RadioBluetooth } from '../../radios/web-bluetooth/bluetooth.js';
import { parseRequest } from '../../radios/web-bluetooth/filters.js';
import { serviceUuid } from '../../standard/names.js';
import type { Recording } from '../recording/format.js';
import { ReplayDevice, type ReplayOptions } from './device.js';

/**
 * A `Bluetooth` whose one device plays a recording. Any request finds that device, whatever its filters, since a
 * capture often has no name and no advertisement. It is granted every recorded service.
 */
export function replayBluetooth(recording: Recording, options?: ReplayOptions): RadioBluetooth<VirtualRadio> {
  const device = new ReplayDevice(recording, options);
  const bluetooth = createBluetooth(new VirtualRadio([device]));
  const requestDevice = bluetooth.requestDevice.bind(bluetooth);

  // The kit's drivers pass a second argument, with which they can cancel.
  bluetooth.requestDevice = async (request, ...rest: []) => {
    const { services, companies } = parseRequest(request);
    device.expectServices(services);
    const optionalServices = [...services, ...device.services.map(({ uuid }) => serviceUuid(uuid))];
    return requestDevice(
      { acceptAllDevices: true, optionalServices, optionalManufacturerData: [...companies] },
      ...rest,
    );
  };
  return bluetooth;
}
