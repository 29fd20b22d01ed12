import { VirtualDevice, type VirtualService } from '../virtual-device.js';

/** A virtual device with the standard battery service. A subclass lists `batteryService` in its table. */
export class BatteryPoweredDevice extends VirtualDevice {
  #battery = 100;

  protected readonly batteryService: VirtualService = {
    uuid: 0x180f,
    characteristics: [{ uuid: 0x2a19, properties: ['read', 'notify'], read: () => [this.#battery] }],
  };

  /** The charge in percent. Setting it notifies. */
  get battery(): number {
    return this.#battery;
  }

  set battery(percent: number) {
    this.#battery = percent;
    if (this.services.includes(this.batteryService)) this.notify(0x2a19, [percent]);
    this.changed();
  }
}
