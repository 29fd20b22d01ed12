import { copyBytes } from '../../drivers/core/bytes.js';
import { BleError } from '../../drivers/core/errors.js';
import { nativeCall } from '../../drivers/core/native-errors.js';
import type { Advertisement, Radio } from '../../drivers/radios/radio.js';
import type { ChooserScan } from '../../drivers/radios/web-bluetooth/chooser.js';

export interface ScanListener {
  heard(advertisement: Advertisement): void;
  gone(id: string): void;
  /** The scan is deaf for this reason; or, with none, hears again. */
  interrupted(reason?: BleError): void;
  /** The scan has stopped by itself. */
  ended(): void;
}

/** Starts a scan that runs until the signal aborts. */
export type Feed = (listener: ScanListener, signal: AbortSignal) => Promise<void>;

function onAbort(signal: AbortSignal, stop: () => void) {
  if (signal.aborted) stop();
  else signal.addEventListener('abort', stop);
}

/** One of the kit's radios. Unlike `requestLEScan`, it hides no iBeacon. */
export const radioFeed =
  (radio: Radio): Feed =>
  async (listener, signal) => {
    const stopListening = radio.listen((event) => {
      if (event.type === 'advertisement') listener.heard(event.advertisement);
      else if (event.type === 'device-gone') listener.gone(event.device);
      else if (event.type === 'availability')
        listener.interrupted(event.available ? undefined : (event.reason ?? new BleError('no-adapter')));
    });
    onAbort(signal, stopListening);
    onAbort(signal, await nativeCall('request', () => radio.scan()));
  };

const bytesByKey = (data?: ReadonlyMap<string | number, DataView>) =>
  Object.fromEntries([...(data ?? [])].map(([key, view]) => [key, copyBytes(view)]));

export const browserFeed =
  (bluetooth: Bluetooth): Feed =>
  async (listener, signal) => {
    const onAdvertisement = (event: Event) => {
      const { device, name, rssi, txPower, appearance, uuids, manufacturerData, serviceData } =
        event as BluetoothAdvertisingEvent;
      listener.heard({
        id: device.id,
        name: name ?? device.name ?? undefined,
        rssi: rssi ?? undefined,
        txPower: txPower ?? undefined,
        appearance: appearance ?? undefined,
        services: uuids.map(String),
        manufacturerData: bytesByKey(manufacturerData),
        serviceData: bytesByKey(serviceData),
      });
    };
    (bluetooth as EventTarget).addEventListener('advertisementreceived', onAdvertisement, { signal });
    const scan = await nativeCall('request', () =>
      bluetooth.requestLEScan({ acceptAllAdvertisements: true, keepRepeatedDevices: true }),
    );
    // The browser ends a scan, with no event, when the page is hidden or loses the focus.
    const check = setInterval(() => scan.active || listener.ended(), 1000);
    onAbort(signal, () => {
      clearInterval(check);
      scan.stop();
    });
  };

/** The devices that match a chooser's request. */
export const chooserFeed =
  (scan: ChooserScan): Feed =>
  async (listener, signal) => {
    const known = new Map<string, Advertisement>();
    const stop = scan.subscribe((devices) => {
      for (const device of devices) {
        if (known.get(device.id) === device) continue;
        known.set(device.id, device);
        listener.heard(device);
      }
      if (known.size === devices.length) return;
      const listed = new Set(devices.map(({ id }) => id));
      for (const id of known.keys()) if (!listed.has(id) && known.delete(id)) listener.gone(id);
    });
    onAbort(signal, stop);
  };
