import { humidity, temperature } from '../../standard/environment.js';
import { littleEndian } from '../../standard/fields.js';
import { VirtualRoomSensor, type VirtualRoomSensorOptions } from '../common/virtual-room-sensor.js';
import {
  connectionInterval,
  FLAT_MILLIVOLTS,
  MILLIVOLTS_PER_PERCENT,
  STOCK_SERVICE,
  stockReadings,
} from './protocol.js';

export interface VirtualXiaomiOptions extends VirtualRoomSensorOptions {
  /** `stock` by default. */
  firmware?: 'stock' | 'pvvx';
}

const USUAL_NAMES = { stock: 'LYWSD03MMC', pvvx: 'ATC_DDEEFF' };
const REVERSED_ADDRESS = [0xff, 0xee, 0xdd, 0xcc, 0xbb, 0xaa];

/**
 * An LYWSD03MMC. With stock firmware it has its own service, and tells humidity in whole percent. With pvvx it has
 * the standard ones, and advertises its readings too.
 */
export class VirtualXiaomi extends VirtualRoomSensor {
  readonly #isStock: boolean;

  constructor({
    firmware = 'stock',
    name = USUAL_NAMES[firmware],
    interval = 6000,
    ...options
  }: VirtualXiaomiOptions = {}) {
    super({ name }, { interval, ...options });
    this.#isStock = firmware === 'stock';
    this.setServices(this.#isStock ? this.#stockServices() : this.#pvvxServices());
    this.sendFrame();
  }

  sendFrame(): void {
    if (this.#isStock) {
      this.notify(stockReadings.uuid, this.#stockFrame());
    } else {
      this.notify(temperature.uuid, temperature.encode(this.temperature));
      this.notify(humidity.uuid, humidity.encode(this.humidity));
      this.advertisement = { serviceData: { [temperature.service]: this.#pvvxAdvertisement() } };
    }
    this.changed();
  }

  #stockServices() {
    const readings = this.streaming(stockReadings.uuid, () => this.#stockFrame());
    const interval = { uuid: connectionInterval.uuid, properties: ['write'] } as const;
    return [{ uuid: STOCK_SERVICE, characteristics: [readings, interval] }];
  }

  #pvvxServices() {
    const characteristics = [
      this.streaming(temperature.uuid, () => temperature.encode(this.temperature)),
      this.streaming(humidity.uuid, () => humidity.encode(this.humidity)),
    ];
    return [{ uuid: temperature.service, characteristics }, this.batteryService];
  }

  #millivolts() {
    return littleEndian(FLAT_MILLIVOLTS + this.battery * MILLIVOLTS_PER_PERCENT, 2);
  }

  #stockFrame() {
    return Uint8Array.of(
      ...temperature.encode(this.temperature),
      Math.round(this.humidity),
      ...this.#millivolts(),
    );
  }

  #pvvxAdvertisement() {
    const readings = [...temperature.encode(this.temperature), ...humidity.encode(this.humidity)];
    const counterAndFlags = [0, 0];
    return Uint8Array.of(
      ...REVERSED_ADDRESS,
      ...readings,
      ...this.#millivolts(),
      this.battery,
      ...counterAndFlags,
    );
  }
}
