import { toHex } from '../../core/bytes.js';
import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import { littleEndian } from '../../standard/fields.js';
import type { Probes } from '../common/probes.js';
import { VirtualThermometer, type VirtualThermometerOptions } from '../common/virtual-thermometer.js';
import { toLevel, USUAL_MAXIMUM } from './battery.js';

const LOGIN = '2107060504030201b8220000000000';
const UNPLUGGED = -10;
const STREAM_COMMAND = 0x0b;
const ASK_COMMAND = 0x08;
const BATTERY = 0x24;

/** An iBBQ with a socket for each of `probes`, or four. It is silent until it is logged in to and told to start. */
export class VirtualIbbq extends VirtualThermometer {
  #battery = 76;
  #loggedIn = false;
  #started = false;

  constructor({ name = 'iBBQ', ...options }: VirtualThermometerOptions = {}) {
    super({ name, advertisement: { services: [0xfff0] } }, options.probes?.length || 4, options);
    this.setServices([
      {
        uuid: 0xfff0,
        characteristics: [
          { uuid: 0xfff1, properties: ['notify'] },
          {
            uuid: 0xfff2,
            properties: ['write'],
            write: (value) => {
              this.#loggedIn = toHex(value) === LOGIN;
            },
          },
          { uuid: 0xfff3, properties: ['notify'] },
          {
            uuid: 0xfff4,
            properties: ['notify'],
            subscribe: () => {
              this.stream(this.#started);
              return () => this.stream(false);
            },
          },
          { uuid: 0xfff5, properties: ['write'], write: (value) => this.#runCommand(value) },
        ],
      },
    ]);
  }

  /** The charge in percent. The device tells it only when asked. */
  get battery(): number {
    return this.#battery;
  }

  set battery(percent: number) {
    this.#battery = inRange('The battery', percent, 0, 100);
    this.changed();
  }

  /** @internal */
  protected transmit(probes: Probes): void {
    this.notify(
      0xfff4,
      probes.flatMap((celsius) => littleEndian(celsius === null ? UNPLUGGED : Math.round(celsius * 10), 2)),
    );
  }

  protected override connectionChanged(): void {
    this.#loggedIn = false;
    this.#started = false;
  }

  #runCommand([command, argument]: Uint8Array) {
    if (!this.#loggedIn) throw new BleError('not-permitted', 'Log in to the thermometer first.');
    if (command === STREAM_COMMAND) {
      this.#started = argument === 1;
      this.notify(0xfff1, [0xff, command, 0, 0, 0, 0]);
      this.stream(this.#started && this.isSubscribed(0xfff4));
    } else if (command === ASK_COMMAND && argument === BATTERY) {
      const current = toLevel(this.#battery);
      this.notify(0xfff1, [BATTERY, ...littleEndian(current, 2), ...littleEndian(USUAL_MAXIMUM, 2), 0]);
    }
  }
}
