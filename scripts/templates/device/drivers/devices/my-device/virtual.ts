import { BatteryPoweredDevice } from '../../radios/virtual/battery.js';
import { SERVICE, temperature } from './protocol.js';

const ROOM_TEMPERATURE = 21.5;

/** A sensor that sends its temperature when a central subscribes, and again when it changes. */
export class VirtualMyDevice extends BatteryPoweredDevice {
  #temperature = ROOM_TEMPERATURE;

  constructor() {
    super({ name: 'MyDevice', advertisement: { services: [SERVICE] } });
    const reading = {
      uuid: temperature.uuid,
      properties: ['notify'],
      subscribe: () => this.#send(),
    } as const;
    this.setServices([{ uuid: SERVICE, characteristics: [reading] }, this.batteryService]);
  }

  /** In °C. Setting it notifies. */
  get temperature(): number {
    return this.#temperature;
  }

  set temperature(celsius: number) {
    this.#temperature = celsius;
    this.#send();
  }

  #send() {
    this.notify(temperature.uuid, temperature.encode(this.#temperature));
    this.changed();
  }
}
