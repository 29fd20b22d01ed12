import { readOnlyText } from '../../drivers/devices/common/virtual-attributes.js';
import { toTarget } from '../../drivers/devices/gatt/target.js';
import type {
  VirtualCharacteristic,
  VirtualDevice,
  VirtualService,
} from '../../drivers/radios/virtual-device.js';
import { BatteryPoweredDevice } from '../../drivers/radios/virtual/battery.js';
import { characteristicUuid, serviceUuid } from '../../drivers/standard/names.js';
import type { Need, NeedListener } from '../base/needs.js';
import { sampleFrame } from './sample-frame.js';

/** The time between two made-up readings, in ms. */
const INTERVAL = 500;
/** A tag's `instance` makes that many characteristics, so it needs a limit. */
const MAX_INSTANCES = 64;

/** What a page finds if it is like no virtual device. */
export class StandInBoard extends BatteryPoweredDevice {
  constructor() {
    super({ name: 'Virtual Board' });
    const maker = readOnlyText(0x2a29, 'Virtual Instruments');
    this.setServices([this.batteryService, { uuid: 0x180a, characteristics: [maker] }]);
  }
}

/** A characteristic whose value moves until it is written, and then holds what was written. */
class StandInCharacteristic implements VirtualCharacteristic {
  readonly uuid: string;
  readonly properties = ['read', 'write', 'writeWithoutResponse', 'notify'] as const;
  /** By element. */
  readonly needs = new Map<object, Need>();

  readonly #device: VirtualDevice;
  readonly #createdAt = Date.now();
  #written: Uint8Array | undefined;

  constructor(device: VirtualDevice, uuid: string) {
    this.#device = device;
    this.uuid = uuid;
  }

  read() {
    const seconds = (Date.now() - this.#createdAt) / 1000;
    return this.#written ?? sampleFrame(this.uuid, [...this.needs.values()], seconds);
  }

  write(bytes: Uint8Array) {
    this.#written = bytes;
    this.#device.notify(this, bytes);
  }

  subscribe() {
    const timer = setInterval(() => {
      if (this.#isMoving) this.#device.notify(this, this.read());
    }, INTERVAL);
    return () => clearInterval(timer);
  }

  get #isMoving() {
    return !this.#written && [...this.needs.values()].some(({ initial }) => initial === undefined);
  }
}

interface StandInService {
  readonly uuid: string;
  readonly characteristics: StandInCharacteristic[];
}

function joinServices(own: readonly VirtualService[], standIns: readonly StandInService[]): VirtualService[] {
  const joined = [...own];
  for (const standIn of standIns) {
    const index = joined.findIndex(({ uuid }) => serviceUuid(uuid) === standIn.uuid);
    const shared = joined[index];
    if (shared) {
      joined[index] = { ...shared, characteristics: [...shared.characteristics, ...standIn.characteristics] };
    } else joined.push(standIn);
  }
  return joined;
}

/** A tag whose UUID is wrong says so itself. */
function targetOf(need: Need) {
  try {
    return toTarget(need.what);
  } catch {
    return undefined;
  }
}

/**
 * Gives a virtual device those of these services that it lacks. The listener that is returned adds the characteristics
 * that elements need and it lacks. A characteristic stays once it is there, as on a real device.
 */
export function addStandInServices(device: VirtualDevice, uuids: readonly string[]): NeedListener {
  const ownServices = device.services;
  const services: StandInService[] = uuids.map((uuid) => ({ uuid, characteristics: [] }));
  const publish = () => device.setServices(joinServices(ownServices, services));
  const { advertisement } = device;
  device.advertisement = {
    ...advertisement,
    services: [...new Set([...(advertisement.services ?? []).map(serviceUuid), ...uuids])],
  };
  publish();

  function serviceFor(uuid: string, named: string | undefined) {
    const isOwn = ownServices
      .filter((service) => !named || serviceUuid(service.uuid) === named)
      .some(({ characteristics }) => characteristics.some((own) => characteristicUuid(own.uuid) === uuid));
    if (isOwn) return undefined;
    if (named) return services.find((service) => service.uuid === named);
    return services.find((service) => instancesIn(service, uuid).length > 0) ?? services[0];
  }

  function characteristicFor(need: Need) {
    const target = targetOf(need);
    if (!target) return undefined;
    const { uuid, instance = 0 } = target;
    const service = serviceFor(uuid, target.service);
    if (!service || instance >= MAX_INSTANCES) return undefined;
    while (instancesIn(service, uuid).length <= instance) {
      service.characteristics.push(new StandInCharacteristic(device, uuid));
      publish();
    }
    return instancesIn(service, uuid)[instance];
  }

  const used = new WeakMap<object, StandInCharacteristic | undefined>();
  return (element, need) => {
    const characteristic = need && characteristicFor(need);
    if (characteristic !== used.get(element)) used.get(element)?.needs.delete(element);
    used.set(element, characteristic);
    if (need) characteristic?.needs.set(element, need);
  };
}

function instancesIn({ characteristics }: StandInService, uuid: string) {
  return characteristics.filter((characteristic) => characteristic.uuid === uuid);
}
