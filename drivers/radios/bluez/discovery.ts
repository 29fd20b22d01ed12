import { ignore } from '../../core/async.js';
import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import { serviceUuid } from '../../standard/names.js';
import type { Advertisement, ScanFilter } from '../radio.js';
import type { Adapter } from './adapter.js';
import { dictionary, type Typed } from './bus.js';
import { describeAdvertisement } from './describe.js';
import { daemonSaid, IN_PROGRESS } from './errors.js';
import { serial } from '../serial.js';

const BUSY_RETRIES = 4;
const BUSY_PAUSE = 250;
/** The properties that change when a device is heard. */
const HEARD = ['RSSI', 'TxPower', 'Name', 'UUIDs', 'Appearance', 'ManufacturerData', 'ServiceData'];

const passes = ({ services, namePrefix, rssi }: ScanFilter, seen: Advertisement) =>
  (!services?.length || services.some((uuid) => seen.services.includes(uuid))) &&
  (seen.name ?? '').startsWith(namePrefix ?? '') &&
  (seen.rssi ?? Infinity) >= (rssi ?? -Infinity);

const WEAKEST_RSSI = -127;
/** BlueZ 5.87, as a `Modalias` writes it. */
const LAST_TO_SIGNAL_EVERY_RSSI = 0x0557;

/**
 * Later daemons pass over small changes of signal unless the filter has an RSSI, and a still device then seems to
 * have gone. Earlier ones are spared it, since the kernel then drops what a controller reports with no signal.
 */
function needsRssiFilter(modalias = ''): boolean {
  const version = /^usb:v1D6Bp0246d(\w{4})$/.exec(modalias)?.[1];
  return version === undefined || parseInt(version, 16) > LAST_TO_SIGNAL_EVERY_RSSI;
}

/** The narrowest filter that lets through what any of the scans wants. */
function merged(scans: readonly ScanFilter[], modalias: string | undefined): Typed {
  const services = scans.map((scan) => scan.services ?? []);
  const weakest = Math.min(...scans.map(({ rssi }) => rssi ?? -Infinity));
  const anySignal = needsRssiFilter(modalias) ? WEAKEST_RSSI : undefined;
  return {
    // A device that was heard over classic Bluetooth would be connected over it too.
    Transport: ['s', 'le'],
    DuplicateData: ['b', true],
    UUIDs: ['as', services.every(({ length }) => length) ? [...new Set(services.flat())] : undefined],
    RSSI: ['n', Number.isFinite(weakest) ? Math.floor(weakest) : anySignal],
  };
}

/** All the scans of one radio. BlueZ gives a client one discovery session, so they share it. */
export class Discovery {
  readonly #adapter: Adapter;
  /** Each scan, and what releases its hold on the process. */
  readonly #scans = new Map<ScanFilter, () => void>();
  readonly #inTurn = serial();
  #session: { path: string; filter: string } | undefined;

  constructor(adapter: Adapter) {
    this.#adapter = adapter;
    adapter.daemon.objects.listen(({ name, path, values }) => {
      if (name === 'Device1' && adapter.owns(path) && HEARD.some((key) => key in values)) {
        this.#report(path, [...this.#scans.keys()]);
      }
    });
    adapter.events.listen((event) => {
      if (event.type !== 'availability') return;
      // The session ends with the adapter's power, and with the daemon.
      if (event.available) this.#update().catch(ignore);
      else this.#session = undefined;
    });
  }

  async scan({ services, namePrefix, rssi }: ScanFilter = {}): Promise<() => void> {
    if (rssi !== undefined) inRange('RSSI', rssi, WEAKEST_RSSI, 20);
    const scan = { services: services?.map(serviceUuid), namePrefix, rssi };
    const path = await this.#adapter.powered();
    const { daemon } = this.#adapter;
    const stop = () => {
      this.#scans.get(scan)?.();
      if (this.#scans.delete(scan)) this.#update().catch(ignore);
    };
    this.#scans.set(scan, daemon.hold());
    try {
      await this.#update();
    } catch (error) {
      stop();
      throw error;
    }
    for (const [device] of daemon.objects.list('Device1', path)) this.#report(device, [scan]);
    return stop;
  }

  /** Makes a running scan begin again, and so report devices that it has heard before. */
  restart(): void {
    void this.#inTurn(() => this.#stop());
    this.#update().catch(ignore);
  }

  async close(): Promise<void> {
    for (const release of this.#scans.values()) release();
    this.#scans.clear();
    await this.#update();
  }

  #report(path: string, scans: readonly ScanFilter[]) {
    const device = this.#adapter.daemon.objects.get('Device1', path);
    // A connected device does not advertise, and may be one that an earlier run left behind.
    if (!scans.length || !device || (device.RSSI === undefined && !device.Connected)) return;
    const advertisement = describeAdvertisement(path, device);
    if (scans.some((scan) => passes(scan, advertisement))) {
      this.#adapter.events.emit({ type: 'advertisement', advertisement });
    }
  }

  /** Brings the daemon's session in line with the scans. */
  #update(): Promise<void> {
    const { daemon } = this.#adapter;
    return this.#inTurn(async () => {
      if (!this.#scans.size) return this.#stop();
      const path = await this.#adapter.powered();
      const session = this.#session;
      // The last scan may have stopped during that wait.
      if (!this.#scans.size) return;
      const wanted = merged([...this.#scans.keys()], daemon.objects.get('Adapter1', path)?.Modalias);
      const filter = JSON.stringify(wanted);
      if (session?.filter === filter) return;
      const setFilter = () => daemon.call(path, 'Adapter1.SetDiscoveryFilter', ['a{sv}', dictionary(wanted)]);
      await (session ? setFilter() : this.#start(path, setFilter));
      if (this.#adapter.available) this.#session = { path, filter };
    });
  }

  async #stop() {
    const path = this.#session?.path;
    this.#session = undefined;
    if (path) await this.#adapter.daemon.call(path, 'Adapter1.StopDiscovery').catch(ignore);
  }

  async #start(path: string, setFilter: () => Promise<void>) {
    const { daemon } = this.#adapter;
    for (let retries = 0; ; retries++) {
      try {
        await setFilter();
        return await daemon.call(path, 'Adapter1.StartDiscovery');
      } catch (cause) {
        if (!daemonSaid(cause, IN_PROGRESS)) throw cause;
        if (retries === BUSY_RETRIES) {
          const remedy =
            'The adapter is stuck scanning. Reset it: "bluetoothctl power off", then "power on".';
          throw new BleError('no-adapter', remedy, { cause });
        }
        // It may be a session of ours that refused to stop.
        await daemon.call(path, 'Adapter1.StopDiscovery').catch(ignore);
        await new Promise((resolve) => setTimeout(resolve, BUSY_PAUSE));
      }
    }
  }
}
