import { toHex } from '../../core/bytes.js';
import { inRange } from '../../core/validate.js';
import type { Probes } from '../common/probes.js';
import { VirtualThermometer, type VirtualThermometerOptions } from '../common/virtual-thermometer.js';
import {
  ASK_REPORT,
  commands,
  GREETING,
  MINUS,
  REPORT,
  reports,
  SERVICE,
  toFrame,
  type Message,
} from './protocol.js';

const SLOTS = 6;
const NOTIFICATION_LENGTH = 20;
const RUBBISH = 0x40;
const SHOWS_CELSIUS = 0x0c;
const NOT_RINGING = 0;
const NO_PROBE = 0xffff;
const ABOVE_RANGE = 0xeeee;
/** The most tenths that the digits of a slot hold. */
const LARGEST = 7999;

function toSlot(celsius: number | null): number {
  if (celsius === null) return NO_PROBE;
  const tenths = Math.round(Math.abs(celsius) * 10);
  if (tenths > LARGEST) return ABOVE_RANGE;
  return parseInt(String(tenths), 16) | (celsius < 0 ? MINUS : 0);
}

/** A ThermoPro with six slots. It is silent until it is greeted, and pads its frames with rubbish. */
export class VirtualThermoPro extends VirtualThermometer {
  #battery = 90;
  #wasGreeted = false;

  constructor({ name = 'Thermopro', ...options }: VirtualThermometerOptions = {}) {
    super({ name }, SLOTS, options);
    this.setServices([
      {
        uuid: SERVICE,
        characteristics: [
          { uuid: commands.uuid, properties: ['write'], write: (frame) => this.#runCommand(toHex(frame)) },
          {
            uuid: reports.uuid,
            properties: ['notify'],
            subscribe: () => {
              this.stream(this.#wasGreeted);
              return () => this.stream(false);
            },
          },
        ],
      },
    ]);
  }

  /** The charge in percent. It goes out with the next report. */
  get battery(): number {
    return this.#battery;
  }

  set battery(percent: number) {
    this.#battery = Math.round(inRange('The battery', percent, 0, 100));
    this.changed();
  }

  /** @internal */
  protected transmit(probes: Probes): void {
    const slots = probes.map(toSlot).flatMap((slot) => [slot >> 8, slot & 0xff]);
    this.#send({ type: REPORT, data: [this.#battery, SHOWS_CELSIUS, NOT_RINGING, ...slots] });
  }

  protected override connectionChanged(): void {
    this.#wasGreeted = false;
  }

  #runCommand(frame: string) {
    if (frame === toHex(toFrame(ASK_REPORT))) this.sendFrame();
    if (frame !== toHex(toFrame(GREETING))) return;
    this.#wasGreeted = true;
    this.#send({ type: GREETING.type, data: [0x0a] });
    this.stream(this.isSubscribed(reports.uuid));
  }

  #send(message: Message) {
    const notification = new Uint8Array(NOTIFICATION_LENGTH).fill(RUBBISH);
    notification.set(toFrame(message));
    this.notify(reports.uuid, notification);
  }
}
