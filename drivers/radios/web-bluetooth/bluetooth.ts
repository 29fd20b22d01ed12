/// <reference types="web-bluetooth" preserve="true" />
import type { Advertisement, Radio, RadioEvent } from '../radio.js';
import { advertisementFields } from './advertisement.js';
import { Backlog } from './backlog.js';
import { runChooser, type Choose } from './chooser.js';
import { GraphDevice } from './device.js';
import { chromiumError, inBrowserWords } from './dom-errors.js';
import { fire } from './events.js';
import { parseRequest, type DeviceRequest } from './filters.js';
import { defineInterface } from './interface.js';
import { Permissions } from './permissions.js';
import { hideWhenMissing, type Quirks } from './quirks.js';

export interface CreateBluetoothOptions {
  /** Picks among the matching devices. By default, the first that is heard. */
  choose?: Choose;
  /** How long `requestDevice()` looks before it gives up, in ms. 15,000 by default. */
  scanTimeout?: number;
  /** @internal The devices are someone's real ones, so a person is asked which, if an element was pressed. */
  chooseFor?: (opener: object) => Choose;
}

/** Standard Web Bluetooth, and the radio under it. */
export type RadioBluetooth<Port extends Radio = Radio> = Bluetooth & { readonly radio: Port };

/** One `requestLEScan()`. */
interface Scan extends DeviceRequest {
  readonly backlog: Backlog;
}

const first: Choose = (devices) => devices[0];

class Graph extends EventTarget {
  declare readonly radio: Radio;
  /** Those that were ever chosen or offered. */
  readonly #devices = new Map<string, GraphDevice>();
  readonly #scans = new Set<Scan>();
  readonly #options: CreateBluetoothOptions;
  readonly #quirks: Quirks;

  constructor(
    radio: Radio & { quirks?: Quirks } & Pick<CreateBluetoothOptions, 'chooseFor'>,
    options: CreateBluetoothOptions,
  ) {
    super();
    defineInterface(this, 'Bluetooth', { radio }, ['advertisementreceived', 'availabilitychanged']);
    this.#options = { chooseFor: radio.chooseFor, ...options };
    this.#quirks = radio.quirks ?? {};
    hideWhenMissing(this, this.#quirks, ['getAvailability', 'getDevices', 'requestLEScan']);
    radio.listen((event) => this.#route(event));
  }

  /** Whether there is an adapter, even one that is off. */
  getAvailability(): Promise<boolean> {
    return (this.radio.hasAdapter?.() ?? this.radio.available()).catch(() => false);
  }

  async requestDevice(
    options?: RequestDeviceOptions,
    caller: { signal?: AbortSignal; opener?: object } = {},
  ) {
    const request = parseRequest(options);
    if (this.#quirks.requireGesture && !globalThis.navigator?.userActivation?.isActive) {
      throw chromiumError('gesture-required');
    }
    const { chooseFor, scanTimeout = 15_000 } = this.#options;
    const choose = this.#options.choose ?? (caller.opener && chooseFor?.(caller.opener)) ?? first;
    const seen = await runChooser(this.radio, request.matches, choose, scanTimeout, caller.signal);
    const device = this.#adopt(seen);
    const granted = await GraphDevice.grant(device, request, request.companies);
    await Permissions.of(this.radio).add({ id: seen.id, name: device.name, ...granted });
    return device;
  }

  async getDevices(): Promise<GraphDevice[]> {
    for (const seen of await Permissions.of(this.radio).list()) {
      // One that this page knows already keeps the grant that it has, or stays forgotten.
      if (!this.#devices.has(seen.id)) await GraphDevice.grant(this.#adopt(seen), seen);
    }
    return [...this.#devices.values()].filter((device) => !GraphDevice.isForgotten(device));
  }

  async requestLEScan(options: BluetoothLEScanOptions = {}): Promise<BluetoothLEScan> {
    const { filters, acceptAllAdvertisements = false, keepRepeatedDevices = false } = options;
    const request = parseRequest({ filters, acceptAllDevices: acceptAllAdvertisements });
    const scan: Scan = { ...request, backlog: new Backlog() };
    this.#scans.add(scan);
    const stopRadio = await inBrowserWords(this.radio.scan()).catch((error: unknown) => {
      this.#scans.delete(scan);
      throw error;
    });
    scan.backlog.releaseSoon();
    const scans = this.#scans;
    return {
      filters: filters ?? [],
      acceptAllAdvertisements,
      keepRepeatedDevices,
      get active() {
        return scans.has(scan);
      },
      stop() {
        if (scans.delete(scan)) stopRadio();
      },
    };
  }

  #deviceFor(seen: { id: string; name?: string }): GraphDevice {
    return this.#devices.get(seen.id) ?? new GraphDevice(seen, this.radio, this.#quirks);
  }

  #adopt(seen: { id: string; name?: string }): GraphDevice {
    const device = this.#deviceFor(seen);
    this.#devices.set(seen.id, device);
    return device;
  }

  #route(event: RadioEvent) {
    if (event.type === 'availability') return fire(this, 'availabilitychanged', { value: event.available });
    const seen = event.type === 'advertisement' ? event.advertisement : undefined;
    const device = this.#devices.get('device' in event ? event.device : (seen?.id ?? ''));
    if (device) GraphDevice.handle(device, event);
    if (seen) this.#reportToScans(seen);
  }

  /** There is one event, however many scans match. */
  #reportToScans(seen: Advertisement) {
    const matching = () => [...this.#scans].find((scan) => scan.matches(seen));
    matching()?.backlog.add(() => {
      if (matching()) fire(this, 'advertisementreceived', advertisementFields(this.#deviceFor(seen), seen));
    });
  }
}

/** Builds the standard Web Bluetooth objects on a radio, with Chromium's rules and errors. */
export function createBluetooth<Port extends Radio>(
  radio: Port,
  options: CreateBluetoothOptions = {},
): RadioBluetooth<Port> {
  return new Graph(radio, options) as unknown as RadioBluetooth<Port>;
}
