import type { Probes } from '../common/probes.js';
import { VirtualThermometer, type VirtualThermometerOptions } from '../common/virtual-thermometer.js';

export type { VirtualFood } from '../common/cook.js';
export type { VirtualProbe, VirtualThermometerOptions } from '../common/virtual-thermometer.js';

/** A six-socket "Grill BT5.0". It streams from the moment that a central subscribes, and ignores commands. */
export class VirtualGrill extends VirtualThermometer {
  constructor({ name = 'Grill BT5.0', ...options }: VirtualThermometerOptions = {}) {
    super({ name, advertisement: { services: [0xffb0] } }, 6, options);
    this.setServices([
      {
        uuid: 0xffb0,
        characteristics: [
          { uuid: 0xffb1, properties: ['write'] },
          {
            uuid: 0xffb2,
            properties: ['notify'],
            subscribe: () => {
              this.stream(true);
              return () => this.stream(false);
            },
          },
        ],
      },
    ]);
  }

  /** @internal */
  protected transmit(probes: Probes): void {
    const tenths = probes.map((celsius) => (celsius === null ? -1 : Math.round(celsius * 10)));
    this.notify(0xffb2, [0x55, 0, ...tenths.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]), 0xff]);
  }
}
