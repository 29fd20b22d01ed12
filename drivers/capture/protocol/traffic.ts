import { decodeText, viewOf } from '../../core/bytes.js';
import { toUuid } from '../../core/uuid.js';
import { bytesOfHex, uint8 } from '../bytes.js';
import { checkCount } from '../limits.js';
import { assemble } from '../recording/assemble.js';
import { EventLog, type DraftEvent } from '../recording/event-log.js';
import type { Recording } from '../recording/format.js';
import type { Steps } from '../steps.js';
import { AttributeTable } from './attribute-table.js';
import type { HandleMap } from './handle-map.js';

/** How a value travelled, named by the property that allows it. */
export type Operation = 'read' | 'write' | 'writeWithoutResponse' | 'notify' | 'indicate';

const EVENT_TYPES = {
  read: 'read',
  write: 'write',
  writeWithoutResponse: 'write',
  notify: 'notify',
  indicate: 'notify',
} as const;

const DEVICE_NAME = /* @__PURE__ */ toUuid(0x2a00);
const SHORTENED_NAME = 0x08;
const COMPLETE_NAME = 0x09;
/** A busy place has many advertisers, whose addresses keep changing. */
const NAMES_KEPT = 100_000;

/** What one device did, over all its connections. */
export class DeviceTraffic {
  readonly table = new AttributeTable();
  readonly log = new EventLog<number>();
  readonly warnings = new Set<string>();
  name: string | undefined;
  readonly #countEvent: () => void;

  constructor(
    readonly address: string | undefined,
    countEvent: () => void,
  ) {
    this.#countEvent = countEvent;
  }

  add(operation: Operation, handle: number, value: string, time: number): DraftEvent {
    this.#countEvent();
    this.table.addUse(handle, operation, value);
    return this.log.add(time, EVENT_TYPES[operation], handle, value);
  }
}

/** What a capture shows of every device. Addresses stay in here. */
export class Traffic {
  /** About the file, and so about every device in it. */
  readonly warnings = new Set<string>();
  readonly #devices: DeviceTraffic[] = [];
  readonly #byAddress = new Map<string, DeviceTraffic>();
  readonly #names = new Map<string, string>();
  #eventCount = 0;

  /** The device at an address. With no address, it cannot be told to be one that was seen before. */
  device(address: string | undefined): DeviceTraffic {
    const known = address === undefined ? undefined : this.#byAddress.get(address);
    if (known) return known;
    const device = new DeviceTraffic(address, this.#countEvent);
    checkCount(this.#devices.push(device), 'devices');
    if (address !== undefined) {
      this.#byAddress.set(address, device);
      device.name = this.#names.get(address);
    }
    return device;
  }

  /** Takes the name, and nothing else, from advertising data. */
  hearAdvertisement(address: string, data: Uint8Array): void {
    for (let at = 0; uint8(data, at) > 0; at += 1 + uint8(data, at)) {
      const type = uint8(data, at + 1);
      const isBest = type === COMPLETE_NAME || (type === SHORTENED_NAME && !this.#names.has(address));
      const name = isBest ? decodeText(viewOf(data.subarray(at + 2, at + 1 + uint8(data, at)))) : '';
      if (!name) continue;
      if (this.#names.size >= NAMES_KEPT) this.#names.clear();
      this.#names.set(address, name);
      const device = this.#byAddress.get(address);
      if (device) device.name = name;
    }
  }

  *recordings(given: HandleMap): Steps<Recording[]> {
    const recordings: Recording[] = [];
    for (const { address, name, table, log, warnings } of this.#devices) {
      if (log.length === 0) continue;
      const { services, characteristics, owners, warnings: tableWarnings } = table.resolve(given);
      const isNameRead = ({ type }: DraftEvent, index: number) =>
        type === 'read' && characteristics.get(log.sources[index] ?? 0)?.uuid === DEVICE_NAME;
      const nameRead = name ? undefined : log.events.find(isNameRead);
      const recording = yield* assemble({
        name: nameRead ? decodeText(viewOf(bytesOfHex(nameRead.value))) : name,
        address,
        services,
        log,
        warnings: [...this.warnings, ...warnings, ...tableWarnings],
        characteristicOf: (handle, type) =>
          characteristics.get(handle) ?? (type === 'notify' ? owners.get(handle) : undefined),
      });
      recordings.push(recording);
    }
    return recordings;
  }

  readonly #countEvent = () => {
    this.#eventCount++;
    checkCount(this.#eventCount, 'events');
  };
}
