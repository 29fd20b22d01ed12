import { copyBytes } from '../../drivers/core/bytes.js';
import { BleError } from '../../drivers/core/errors.js';
import { nativeCall } from '../../drivers/core/native-errors.js';
import type { Advertisement, Radio } from '../../drivers/radios/radio.js';
import type { ChooserScan } from '../../drivers/radios/web-bluetooth/chooser.js';
import type { AnyBluetooth } from '../controllers/radio.js';

export interface ScanListener {
  onAdvertisement(advertisement: Advertisement): void;
  onDeviceGone(id: string): void;
  /** The scan can receive nothing, for this reason. With no reason, it receives again. */
  onInterruption(reason?: BleError): void;
  /** The scan has stopped by itself. */
  onEnd(): void;
}

/** Starts a scan that runs until the signal aborts. */
export type ScanSource = (listener: ScanListener, signal: AbortSignal) => Promise<void>;

/** How often a browser's scan is checked for having ended, in ms. */
const END_CHECK_INTERVAL = 1000;

/** The way to scan on a Bluetooth, if it has one. */
export function scanSourceOf(bluetooth: AnyBluetooth | undefined): ScanSource | undefined {
  if (bluetooth?.radio) return radioSource(bluetooth.radio);
  if (bluetooth?.requestLEScan) return browserSource(bluetooth);
  return undefined;
}

/** The devices that match a chooser's request. */
export function chooserSource(scan: ChooserScan): ScanSource {
  return async (listener, signal) => {
    let known = new Map<string, Advertisement>();
    const unsubscribe = scan.subscribe((devices) => {
      const listed = new Map(devices.map((device) => [device.id, device]));
      for (const device of devices) {
        if (known.get(device.id) !== device) listener.onAdvertisement(device);
      }
      for (const id of known.keys()) {
        if (!listed.has(id)) listener.onDeviceGone(id);
      }
      known = listed;
    });
    onAbort(signal, unsubscribe);
  };
}

/** One of the kit's radios. Unlike `requestLEScan`, it hides no iBeacon. */
function radioSource(radio: Radio): ScanSource {
  return async (listener, signal) => {
    const stopListening = radio.listen((event) => {
      switch (event.type) {
        case 'advertisement':
          listener.onAdvertisement(event.advertisement);
          break;
        case 'device-gone':
          listener.onDeviceGone(event.device);
          break;
        case 'availability':
          if (event.available) listener.onInterruption();
          else listener.onInterruption(event.reason ?? new BleError('no-adapter'));
          break;
      }
    });
    onAbort(signal, stopListening);
    const stopScanning = await nativeCall('request', () => radio.scan());
    onAbort(signal, stopScanning);
  };
}

function browserSource(bluetooth: Bluetooth): ScanSource {
  return async (listener, signal) => {
    const onEvent = (event: Event) => {
      listener.onAdvertisement(toAdvertisement(event as BluetoothAdvertisingEvent));
    };
    (bluetooth as EventTarget).addEventListener('advertisementreceived', onEvent, { signal });
    const scan = await nativeCall('request', () =>
      bluetooth.requestLEScan({ acceptAllAdvertisements: true, keepRepeatedDevices: true }),
    );
    // The browser ends a scan, with no event, when the page is hidden or loses the focus.
    const endCheck = setInterval(() => {
      if (!scan.active) listener.onEnd();
    }, END_CHECK_INTERVAL);
    onAbort(signal, () => {
      clearInterval(endCheck);
      scan.stop();
    });
  };
}

function toAdvertisement(event: BluetoothAdvertisingEvent): Advertisement {
  return {
    id: event.device.id,
    name: event.name ?? event.device.name ?? undefined,
    rssi: event.rssi ?? undefined,
    txPower: event.txPower ?? undefined,
    appearance: event.appearance ?? undefined,
    services: event.uuids.map(String),
    manufacturerData: bytesByKey(event.manufacturerData),
    serviceData: bytesByKey(event.serviceData),
  };
}

function bytesByKey(data: ReadonlyMap<string | number, DataView> | undefined) {
  return Object.fromEntries(Array.from(data ?? [], ([key, view]) => [key, copyBytes(view)]));
}

function onAbort(signal: AbortSignal, stop: () => void) {
  if (signal.aborted) stop();
  else signal.addEventListener('abort', stop);
}
