import { encodeText } from '../../core/bytes.js';
import { clamp } from '../../core/clamp.js';
import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import { BatteryPoweredDevice } from '../../radios/virtual/battery.js';
import { littleEndian } from '../../standard/fields.js';
import { readOnlyText } from '../common/virtual-attributes.js';

export interface VirtualEnvironmentSensorOptions {
  name?: string;
  /** The time between readings, in ms. 1,000 by default. At 0 the readings change only by `set`. */
  interval?: number;
}

export interface VirtualEnvironment {
  /** In °C; null when unknown. */
  readonly temperature: number | null;
  /** In percent; null when unknown. */
  readonly humidity: number | null;
  /** In Pa. */
  readonly pressure: number;
}

/** A maker's own characteristic, which only its descriptors explain. */
const ENCLOSURE_TEMPERATURE = 'b1e00001-5e45-4c8a-9d0b-6f1c2a7e3d54';
/** Signed 16 bits, in tenths of a degree Celsius. */
const TENTHS_OF_CELSIUS = [0x0e, 0xff, 0x2f, 0x27, 0x01, 0x00, 0x00];
const ENCLOSURE_WARMTH = 2.5;

const integer = (value: number, size: number) => Uint8Array.from(littleEndian(Math.round(value), size));

/**
 * A room sensor with the standard environmental sensing, battery and device information services. Temperature and
 * humidity notify, and drift a little while anyone listens. Pressure can only be read.
 */
export class VirtualEnvironmentSensor extends BatteryPoweredDevice {
  #base: VirtualEnvironment = { temperature: 21.5, humidity: 48, pressure: 101_325 };
  #ticks = 0;
  #listeners = 0;
  #timer: ReturnType<typeof setInterval> | undefined;
  readonly #interval: number;

  readonly #notifying = [
    this.#reading(0x2a6e, ({ temperature }) => (temperature === null ? 0x8000 : temperature * 100)),
    this.#reading(0x2a6f, ({ humidity }) => (humidity === null ? 0xffff : humidity * 100)),
  ];

  constructor({ name = 'Room Sensor', interval = 1000 }: VirtualEnvironmentSensorOptions = {}) {
    super({ name, advertisement: { services: [0x181a, 0x180f, 0x180a] } });
    this.#interval = interval;
    const enclosure = () => {
      const { temperature } = this.readings;
      if (temperature === null) throw new BleError('not-permitted');
      return integer((temperature + ENCLOSURE_WARMTH) * 10, 2);
    };
    this.setServices([
      {
        uuid: 0x181a,
        characteristics: [
          ...this.#notifying,
          { uuid: 0x2a6d, properties: ['read'], read: () => integer(this.readings.pressure * 10, 4) },
          {
            uuid: ENCLOSURE_TEMPERATURE,
            properties: ['read'],
            read: enclosure,
            descriptors: [
              { uuid: 0x2901, value: encodeText('Enclosure temperature') },
              { uuid: 0x2904, value: TENTHS_OF_CELSIUS },
            ],
          },
        ],
      },
      this.batteryService,
      {
        uuid: 0x180a,
        characteristics: [
          readOnlyText(0x2a29, 'Virtual Instruments'),
          readOnlyText(0x2a24, 'RS-1'),
          // The serial number, which browsers bar.
          readOnlyText(0x2a25, '000142'),
          readOnlyText(0x2a27, 'B'),
          readOnlyText(0x2a26, '1.4.2'),
        ],
      },
    ]);
    this.battery = 91;
  }

  /** What it measures now. */
  get readings(): VirtualEnvironment {
    const { temperature, humidity, pressure } = this.#base;
    const wave = (period: number) => Math.sin(this.#ticks / period);
    return {
      temperature: temperature === null ? null : clamp(temperature + 0.4 * wave(9), -273.15, 327.67),
      humidity: humidity === null ? null : clamp(humidity - 1.5 * wave(14), 0, 100),
      pressure: Math.max(0, pressure + 12 * wave(30)),
    };
  }

  /** Changes the readings, and notifies. */
  set(readings: Partial<VirtualEnvironment>): void {
    const next = { ...this.#base, ...readings };
    inRange('Temperature', next.temperature ?? 0, -273.15, 327.67);
    inRange('Humidity', next.humidity ?? 0, 0, 100);
    inRange('Pressure', next.pressure, 0, 400_000_000);
    this.#base = next;
    this.#ticks = 0;
    this.#send();
  }

  #reading(uuid: number, encode: (readings: VirtualEnvironment) => number) {
    return {
      uuid,
      properties: ['read', 'notify'] as const,
      read: () => integer(encode(this.readings), 2),
      subscribe: () => this.#addListener(),
    };
  }

  /** The readings drift only while there is a listener. Returns a function that removes it. */
  #addListener() {
    this.#listeners++;
    if (this.#listeners === 1 && this.#interval) {
      this.#timer = setInterval(() => this.#tick(), this.#interval);
    }
    return () => {
      this.#listeners--;
      if (this.#listeners === 0) clearInterval(this.#timer);
    };
  }

  #tick() {
    this.#ticks++;
    this.#send();
  }

  #send() {
    const present = this.services.flatMap((service) => service.characteristics);
    for (const reading of this.#notifying) {
      if (present.includes(reading)) this.notify(reading, reading.read());
    }
    this.changed();
  }
}
