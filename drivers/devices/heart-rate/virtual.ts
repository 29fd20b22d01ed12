import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import { BatteryPoweredDevice } from '../../radios/virtual/battery.js';
import { littleEndian } from '../../standard/fields.js';
import { readOnlyText } from '../common/virtual-attributes.js';

export interface VirtualHeartRateOptions {
  name?: string;
  /** A steady pulse, in place of the workout. */
  bpm?: number;
  /** Only what the standard demands: a pulse, with no contact, intervals, energy or location. */
  basic?: boolean;
}

const FRAME_INTERVAL = 1000;
const FRAMES_PER_ENERGY = 10;
const KJ_PER_BEAT = 0.3;
const WORKOUT_SECONDS = 180;
/** What fits in a frame beside the other fields. */
const MAX_INTERVALS = 7;
const CHEST = 1;
const HEART_RATE_BELT = 833;

const FLAGS = { wide: 0x01, contact: 0x02, detectsContact: 0x04, energy: 0x08, intervals: 0x10 };

/** From rest up to 176 and back, with the slight swing that breathing gives. */
const workout = (second: number) =>
  Math.round(124 - 52 * Math.cos((2 * Math.PI * second) / WORKOUT_SECONDS) + 1.5 * Math.sin(second * 1.3));

/** A chest strap on someone doing a three-minute interval, over and over. It sends one frame a second. */
export class VirtualHeartRate extends BatteryPoweredDevice {
  /** Set it to stop the frames while the link stays up. */
  paused = false;

  readonly #basic: boolean;
  #steady: number | undefined;
  #contact = true;
  #seconds = 0;
  #energy = 0;
  /** The part of a beat that has passed since the last whole one. */
  #phase = 0;

  constructor({ name = 'Heart Rate Strap', bpm, basic = false }: VirtualHeartRateOptions = {}) {
    super({ name, advertisement: { services: [0x180d], appearance: HEART_RATE_BELT } });
    this.#basic = basic;
    const measurement = { uuid: 0x2a37, properties: ['notify'], subscribe: () => this.#stream() } as const;
    const extras = [
      { uuid: 0x2a38, properties: ['read'], value: [CHEST] },
      { uuid: 0x2a39, properties: ['write'], write: (value: Uint8Array) => this.#control(value) },
    ] as const;
    this.setServices([
      { uuid: 0x180d, characteristics: [measurement, ...(basic ? [] : extras)] },
      this.batteryService,
      {
        uuid: 0x180a,
        characteristics: [
          readOnlyText(0x2a29, 'ble-elements'),
          readOnlyText(0x2a24, 'Virtual strap'),
          readOnlyText(0x2a26, '1.0.0'),
        ],
      },
    ]);
    this.bpm = bpm;
    this.battery = 90;
  }

  /** The wearer's pulse. Setting it holds it steady and sends a frame; undefined goes back to the workout. */
  get bpm(): number {
    return this.#steady ?? workout(this.#seconds);
  }

  set bpm(bpm: number | undefined) {
    this.#steady = bpm === undefined ? bpm : Math.round(inRange('The pulse', bpm, 0, 0xffff));
    this.#send();
  }

  /** Whether the strap is on the skin. Off it, the strap goes on sending a pulse, as real ones do for a while. */
  get contact(): boolean {
    return this.#contact;
  }

  set contact(contact: boolean) {
    this.#contact = contact;
    this.#send();
  }

  #stream() {
    const timer = setInterval(() => this.#tick(), FRAME_INTERVAL);
    this.#send();
    return () => clearInterval(timer);
  }

  #tick() {
    this.#seconds++;
    this.#phase += this.#contact ? this.bpm / 60 : 0;
    const beats = Math.floor(this.#phase);
    this.#phase -= beats;
    this.#energy = Math.min(0xffff, this.#energy + beats * KJ_PER_BEAT);
    this.#send(Math.min(beats, MAX_INTERVALS));
  }

  #control(value: Uint8Array) {
    if (value.length !== 1 || value[0] !== 1) throw new BleError('invalid-value', 'The strap takes only 01.');
    this.#energy = 0;
  }

  #send(beats = 0) {
    const { bpm } = this;
    const wide = bpm > 0xff;
    const fields = littleEndian(bpm, wide ? 2 : 1);
    let flags = wide ? FLAGS.wide : 0;
    if (!this.#basic) {
      flags |= FLAGS.detectsContact;
      if (this.#contact) flags |= FLAGS.contact;
      if (this.#seconds % FRAMES_PER_ENERGY === 0) {
        flags |= FLAGS.energy;
        fields.push(...littleEndian(this.#energy, 2));
      }
      if (beats > 0) flags |= FLAGS.intervals;
      for (let beat = 0; beat < beats; beat++) fields.push(...littleEndian(Math.round((60 / bpm) * 1024), 2));
    }
    if (!this.paused) this.notify(0x2a37, [flags, ...fields]);
    this.changed();
  }
}
