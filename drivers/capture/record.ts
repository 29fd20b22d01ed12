/// <reference types="web-bluetooth" preserve="true" />
import { ignore } from '../core/async.js';
import { BleError } from '../core/errors.js';
import { toUuid } from '../core/uuid.js';
import { PROPERTIES } from '../radios/properties.js';
import { overlay, overlayEventTarget } from './overlay.js';
import type { Recording } from './recording/format.js';
import { LiveRecording, type LiveCharacteristic } from './recording/live.js';
import { busiestFirst } from './recording/summary.js';

export interface Recorder {
  /** Give this to a driver, or use it yourself, in place of the Bluetooth that is being recorded. */
  readonly bluetooth: Bluetooth;
  /** What has been recorded so far: one for each device that had traffic, the busiest first. */
  recordings(): Recording[];
}

type Service = BluetoothRemoteGATTService;
type Characteristic = BluetoothRemoteGATTCharacteristic;

/** Wraps each of a list, telling it how many before it have the same UUID. */
function wrapEach<Item extends { uuid: string }>(
  items: Item[],
  wrap: (item: Item, instance: number) => Item,
) {
  return items.map((item, at) =>
    wrap(item, items.slice(0, at).filter(({ uuid }) => uuid === item.uuid).length),
  );
}

/** The stand-ins for one device and all that is reached through it. */
class DeviceRecorder {
  readonly device: BluetoothDevice;
  readonly recording = new LiveRecording();
  /** Callers compare these objects, so each has one stand-in. */
  readonly #standIns = new WeakMap<object, object>();

  constructor(device: BluetoothDevice) {
    this.device = overlayEventTarget(device, { gatt: device.gatt && this.#wrapServer(device.gatt) });
  }

  #once<Target extends object>(target: Target, wrap: () => Target): Target {
    if (!this.#standIns.has(target)) this.#standIns.set(target, wrap());
    return this.#standIns.get(target) as Target;
  }

  #wrapServer(server: BluetoothRemoteGATTServer): BluetoothRemoteGATTServer {
    const getDevice = () => this.device;
    const standIn: BluetoothRemoteGATTServer = overlay(server, {
      get device() {
        return getDevice();
      },
      connect: () => server.connect().then(() => standIn),
      getPrimaryService: async (uuid) => this.#wrapService(await server.getPrimaryService(uuid)),
      getPrimaryServices: async (...uuid) =>
        wrapEach(await server.getPrimaryServices(...uuid), this.#wrapService),
    });
    return standIn;
  }

  readonly #wrapService = (service: Service, serviceInstance = 0): Service => {
    const wrap = (characteristic: Characteristic, instance = 0): Characteristic =>
      this.#once(characteristic, () =>
        this.#wrapCharacteristic(characteristic, this.#wrapService(service), {
          service: toUuid(service.uuid),
          serviceInstance,
          uuid: toUuid(characteristic.uuid),
          instance,
          // Some iOS browsers leave out the properties.
          properties: PROPERTIES.filter((name) => characteristic.properties?.[name]),
        }),
      );
    return this.#once(service, () =>
      overlay(service, {
        device: this.device,
        getCharacteristic: async (uuid) => wrap(await service.getCharacteristic(uuid)),
        getCharacteristics: async (...uuid) => wrapEach(await service.getCharacteristics(...uuid), wrap),
        getIncludedService: async (uuid) => this.#wrapService(await service.getIncludedService(uuid)),
        getIncludedServices: async (...uuid) =>
          wrapEach(await service.getIncludedServices(...uuid), this.#wrapService),
      }),
    );
  };

  #wrapCharacteristic(characteristic: Characteristic, service: Service, described: LiveCharacteristic) {
    const { recording } = this;
    recording.describe(described);
    const pendingReads = new Set<Promise<DataView | void>>();

    characteristic.addEventListener('characteristicvaluechanged', () => {
      const { value } = characteristic;
      if (!value) return;
      const takeBack = recording.add('notify', described, value);
      // A read fires this event too, and only its answer tells the two apart.
      for (const pendingRead of pendingReads) {
        void pendingRead.then((answer) => {
          if (answer === value) takeBack();
        });
      }
    });

    async function readValue() {
      // Started a tick later, since the event may fire before `readValue` returns.
      const answer = Promise.resolve().then(() => characteristic.readValue());
      const thisRead = answer.catch(ignore);
      pendingReads.add(thisRead);
      try {
        const value = await answer;
        recording.add('read', described, value);
        return value;
      } finally {
        pendingReads.delete(thisRead);
      }
    }

    const recorded = (method: 'writeValue' | 'writeValueWithResponse' | 'writeValueWithoutResponse') => {
      return async (value: BufferSource) => {
        const takeBack = recording.add('write', described, value);
        try {
          await characteristic[method](value);
        } catch (error) {
          takeBack();
          throw error;
        }
      };
    };

    const standIn: Characteristic = overlayEventTarget(characteristic, {
      service,
      readValue,
      writeValue: recorded('writeValue'),
      writeValueWithResponse: recorded('writeValueWithResponse'),
      writeValueWithoutResponse: recorded('writeValueWithoutResponse'),
      startNotifications: () => characteristic.startNotifications().then(() => standIn),
      stopNotifications: () => characteristic.stopNotifications().then(() => standIn),
    });
    return standIn;
  }
}

/** Records the reads, writes and notifications that pass through a `Bluetooth`, such as `navigator.bluetooth`. */
export function record(bluetooth: Bluetooth): Recorder {
  if (!bluetooth) throw new BleError('unsupported');
  const recorders = new Map<BluetoothDevice, DeviceRecorder>();

  function wrap(device: BluetoothDevice) {
    const recorder = recorders.get(device) ?? new DeviceRecorder(device);
    recorders.set(device, recorder);
    return recorder.device;
  }

  return {
    bluetooth: overlay(bluetooth, {
      requestDevice: (...request) => bluetooth.requestDevice(...request).then(wrap),
      getDevices: async () => (await bluetooth.getDevices()).map(wrap),
    }),
    recordings: () =>
      busiestFirst(
        [...recorders.values()].map(({ device, recording }) => recording.toRecording(device.name)),
      ),
  };
}
