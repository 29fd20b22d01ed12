import { inRange } from '../../core/validate.js';
import type { VirtualCharacteristic, VirtualDeviceInit } from '../../radios/virtual-device.js';
import { BatteryPoweredDevice } from '../../radios/virtual/battery.js';

export interface VirtualRoomSensorOptions {
  name?: string;
  /** In °C. */
  temperature?: number;
  /** In %. */
  humidity?: number;
  /** Time between frames, in ms. 0 sends them only when a value is set. */
  interval?: number;
}

const DAY = 86_400_000;

const checkTemperature = (celsius: number) => inRange('The temperature', celsius, -40, 125);
const checkHumidity = (percent: number) => inRange('The humidity', percent, 0, 100);

/** The readings and the timing that the virtual room sensors share. */
export abstract class VirtualRoomSensor extends BatteryPoweredDevice {
  #temperature: number;
  #humidity: number;
  readonly #interval: number;

  constructor(
    init: VirtualDeviceInit,
    { temperature = 21.5, humidity = 48, interval = 0 }: VirtualRoomSensorOptions,
  ) {
    super(init);
    this.#temperature = checkTemperature(temperature);
    this.#humidity = checkHumidity(humidity);
    this.#interval = inRange('The interval', interval, 0, DAY);
  }

  /** In °C. Setting it sends a frame. */
  get temperature(): number {
    return this.#temperature;
  }

  set temperature(celsius: number) {
    this.#temperature = checkTemperature(celsius);
    this.sendFrame();
  }

  /** In %. Setting it sends a frame. */
  get humidity(): number {
    return this.#humidity;
  }

  set humidity(percent: number) {
    this.#humidity = checkHumidity(percent);
    this.sendFrame();
  }

  /** Sends the readings now, and puts them in the advertisement if the real one does. */
  abstract sendFrame(): void;

  /** @internal A characteristic that notifies when a central subscribes, and then at each interval. */
  protected streaming(uuid: string, frame: () => Uint8Array): VirtualCharacteristic {
    const send = () => this.notify(uuid, frame());
    return {
      uuid,
      properties: ['read', 'notify'],
      read: frame,
      subscribe: () => {
        send();
        const timer = this.#interval > 0 ? setInterval(send, this.#interval) : undefined;
        return () => clearInterval(timer);
      },
    };
  }
}
