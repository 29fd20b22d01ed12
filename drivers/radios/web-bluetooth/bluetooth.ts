/// <reference types="web-bluetooth" preserve="true" />
import type { Radio, RadioEvent } from '../radio.js';
import { advertisementFields } from './advertisement.js';
import { runChooser, type Choose } from './chooser.js';
import { GraphDevice } from './device.js';
import { chromiumError, inBrowserWords } from './dom-errors.js';
import { fire } from './events.js';
import { parseRequest, type DeviceRequest } from './filters.js';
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

const first: Choose = (devices) => devices[0];

class Graph extends EventTarget {
  readonly #devices = new Map<string, GraphDevice>();
  readonly #scans = new Set<DeviceRequest>();
  readonly #options: CreateBluetoothOptions;
  readonly #quirks: Quirks;

  constructor(
    readonly radio: Radio & { quirks?: Quirks },
    options: CreateBluetoothOptions,
  ) {
    super();
    this.#options = options;
    this.#quirks = radio.quirks ?? {};
    hideWhenMissing(this, this.#quirks, ['getAvailability', 'getDevices', 'requestLEScan']);
    radio.listen((event) => this.#route(event));
  }

  getAvailability(): Promise<boolean> {
    return this.radio.available().catch(() => false);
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
    const device = this.#adopt(
      await runChooser(this.radio, request.matches, choose, scanTimeout, caller.signal),
    );
    await GraphDevice.grant(device, request, request.companies);
    return device;
  }

  async getDevices(): Promise<GraphDevice[]> {
    for (const seen of await inBrowserWords(Promise.resolve(this.radio.remembered?.() ?? []))) {
      // One that this page knows already keeps the grant that it has, or stays forgotten.
      if (!this.#devices.has(seen.id)) await GraphDevice.grant(this.#adopt(seen), seen);
    }
    return [...this.#devices.values()].filter(GraphDevice.isPermitted);
  }

  async requestLEScan(options: BluetoothLEScanOptions = {}): Promise<BluetoothLEScan> {
    const { filters, acceptAllAdvertisements = false, keepRepeatedDevices = false } = options;
    const request = parseRequest({ filters, acceptAllDevices: acceptAllAdvertisements });
    this.#scans.add(request);
    const stopRadio = await inBrowserWords(this.radio.scan()).catch((error: unknown) => {
      this.#scans.delete(request);
      throw error;
    });
    const scans = this.#scans;
    return {
      filters: filters ?? [],
      acceptAllAdvertisements,
      keepRepeatedDevices,
      get active() {
        return scans.has(request);
      },
      stop: () => void (scans.delete(request) && stopRadio()),
    };
  }

  #adopt(seen: { id: string; name?: string }, keep = true): GraphDevice {
    const device = this.#devices.get(seen.id) ?? new GraphDevice(seen.id, this.radio, this.#quirks);
    device.name = seen.name ?? device.name;
    if (keep) this.#devices.set(seen.id, device);
    return device;
  }

  #route(event: RadioEvent) {
    if (event.type === 'availability') return fire(this, 'availabilitychanged', { value: event.available });
    const seen = event.type === 'advertisement' ? event.advertisement : undefined;
    const device = this.#devices.get('device' in event ? event.device : (seen?.id ?? ''));
    if (device) GraphDevice.handle(device, event);
    if (seen && [...this.#scans].some((scan) => scan.matches(seen))) {
      fire(this, 'advertisementreceived', advertisementFields(this.#adopt(seen, false), seen));
    }
  }
}

/** Builds the standard Web Bluetooth objects on a radio, with Chromium's rules and errors. */
export function createBluetooth<Port extends Radio>(
  radio: Port,
  options: CreateBluetoothOptions = {},
): RadioBluetooth<Port> {
  return new Graph(radio, options) as unknown as RadioBluetooth<Port>;
}
