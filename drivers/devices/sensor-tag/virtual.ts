import { viewOf } from '../../core/bytes.js';
import { BleError } from '../../core/errors.js';
import { BatteryPoweredDevice } from '../../radios/virtual/battery.js';
import type { VirtualService } from '../../radios/virtual-device.js';
import { hasBit } from '../../standard/fields.js';
import { expectLength, readOnlyText } from '../common/virtual-attributes.js';
import {
  LAYOUTS,
  MAX_MOTION_START_PERIOD,
  minPeriod,
  SENSORS,
  tagUuid,
  type SensorTagKeys,
  type SensorTagLeds,
  type SensorTagReadings,
  type SensorTagSensor,
} from './protocol.js';
import { frameOf, roomAt } from './virtual-frames.js';

export interface VirtualSensorTagOptions {
  name?: string;
  /** Sensors that have no service at all. */
  absent?: readonly SensorTagSensor[];
  /** Sensors that fail the self-test, as the infrared one does where it is not fitted. */
  broken?: readonly SensorTagSensor[];
  /**
   * Firmware 0.89: a shorter barometer frame, a fixed range of 8 g, no battery service, and a motion sensor that
   * never starts if it is switched on with a period over a second.
   */
  oldFirmware?: boolean;
}

interface Chip {
  config: number[];
  period: number;
  /** How long it has run, in ms. */
  age: number;
  timer?: ReturnType<typeof setTimeout>;
}

const FIRST_READING = 100;
const FAILED = 0xff;
const SELF_TEST_PASSED = 0x7f;
const REMOTE = 1;
const ERASE_FLASH_BIT = 3;
/** The bits of a configuration's first byte that switch something on. */
const ENABLE_BITS = 0x7f;

const offConfig = (sensor: SensorTagSensor) => (sensor === 'motion' ? [0, 2] : [0]);
const defaultPeriod = (sensor: SensorTagSensor) => (sensor === 'lux' ? 800 : 1000);

function onlyByte(value: Uint8Array): number {
  expectLength(value, 1, 'tag');
  return viewOf(value).getUint8(0);
}

/** A CC2650 SensorTag. Like the real one, it switches everything off when the link ends. */
export class VirtualSensorTag extends BatteryPoweredDevice {
  /** Readings to hold steady, from each sensor's next frame on. The others drift. */
  readings: { -readonly [Field in keyof SensorTagReadings]?: SensorTagReadings[Field] } = {};

  /** While it is set, the humidity sensor sends the frame that marks a failed reading. */
  humidityFails = false;

  readonly #chips = new Map<SensorTagSensor, Chip>();
  readonly #oldFirmware: boolean;
  #keys: SensorTagKeys = { left: false, right: false, reed: false };
  #ioData = SELF_TEST_PASSED;
  #ioMode = 0;
  #flashErased = false;

  constructor({ name, absent = [], broken = [], oldFirmware = false }: VirtualSensorTagOptions = {}) {
    super({ name: name ?? (oldFirmware ? 'SensorTag 2.0' : 'CC2650 SensorTag') });
    this.#oldFirmware = oldFirmware;
    const fitted = SENSORS.filter((sensor) => !absent.includes(sensor));
    this.setServices([
      ...fitted.map((sensor) => this.#sensorService(sensor, broken.includes(sensor))),
      { uuid: 0xffe0, characteristics: [{ uuid: 0xffe1, properties: ['notify'] }] },
      this.#ioService(),
      ...(oldFirmware ? [] : [this.batteryService]),
      {
        uuid: 0x180a,
        characteristics: [
          readOnlyText(0x2a29, 'Texas Instruments\0'),
          readOnlyText(0x2a24, 'CC2650 SensorTag\0'),
          readOnlyText(0x2a26, oldFirmware ? '0.89\0' : '1.50\0'),
        ],
      },
    ]);
    this.battery = 76;
  }

  /** Those that are on. */
  get sensors(): SensorTagSensor[] {
    return [...this.#chips].filter(([, { timer }]) => timer !== undefined).map(([sensor]) => sensor);
  }

  get leds(): SensorTagLeds {
    const bits = this.#ioMode === REMOTE ? this.#ioData : 0;
    return { red: hasBit(bits, 0), green: hasBit(bits, 1), buzzer: hasBit(bits, 2) };
  }

  /** Whether a central has ever made it erase its flash memory, which holds the factory firmware. */
  get flashErased(): boolean {
    return this.#flashErased;
  }

  /** Presses or releases keys. One that is left out stays as it was. */
  setKeys(keys: Partial<SensorTagKeys>): void {
    this.#keys = { ...this.#keys, ...keys };
    const { left, right, reed } = this.#keys;
    this.notify(0xffe1, [(left ? 1 : 0) | (right ? 2 : 0) | (reed ? 4 : 0)]);
    this.changed();
  }

  /** @internal */
  protected override connectionChanged(connected: boolean): void {
    if (connected) return;
    for (const [sensor, chip] of this.#chips) {
      this.#configure(sensor, chip, offConfig(sensor));
      chip.period = defaultPeriod(sensor);
    }
    this.#ioMode = 0;
    this.#ioData = SELF_TEST_PASSED;
  }

  #sensorService(sensor: SensorTagSensor, broken: boolean): VirtualService {
    const first = LAYOUTS[sensor].service;
    const chip: Chip = { config: offConfig(sensor), period: defaultPeriod(sensor), age: 0 };
    this.#chips.set(sensor, chip);
    return {
      uuid: tagUuid(first),
      characteristics: [
        {
          uuid: tagUuid(first + 1),
          properties: ['read', 'notify'],
          value: this.#frame(sensor, chip).fill(0),
        },
        {
          uuid: tagUuid(first + 2),
          properties: ['read', 'write'],
          read: () => chip.config,
          write: (value) => {
            const config = expectLength(value, chip.config.length, 'tag');
            if (broken) chip.config = config.fill(FAILED);
            else this.#configure(sensor, chip, config);
          },
        },
        {
          uuid: tagUuid(first + (sensor === 'pressure' ? 4 : 3)),
          properties: ['read', 'write'],
          read: () => [chip.period / 10],
          write: (value) => {
            const period = onlyByte(value) * 10;
            if (period < minPeriod(sensor)) throw new BleError('invalid-value', 'That period is too short.');
            chip.period = period;
            if (chip.timer !== undefined) this.#schedule(sensor, chip, period);
          },
        },
      ],
    };
  }

  #ioService(): VirtualService {
    const applyIo = () => {
      if (this.#ioMode === REMOTE && hasBit(this.#ioData, ERASE_FLASH_BIT)) this.#flashErased = true;
    };
    return {
      uuid: tagUuid(0xaa64),
      characteristics: [
        {
          uuid: tagUuid(0xaa65),
          properties: ['read', 'write'],
          read: () => [this.#ioData],
          write: (value) => {
            this.#ioData = onlyByte(value);
            applyIo();
          },
        },
        {
          uuid: tagUuid(0xaa66),
          properties: ['read', 'write'],
          read: () => [this.#ioMode],
          write: (value) => {
            this.#ioMode = onlyByte(value);
            applyIo();
          },
        },
      ],
    };
  }

  #configure(sensor: SensorTagSensor, chip: Chip, config: number[]) {
    const [enabled = 0] = config;
    const on = (enabled & ENABLE_BITS) !== 0;
    chip.config = config;
    clearTimeout(chip.timer);
    chip.timer = undefined;
    const stalls = this.#oldFirmware && sensor === 'motion' && chip.period > MAX_MOTION_START_PERIOD;
    if (on && !stalls) this.#schedule(sensor, chip, FIRST_READING);
    if (!on || sensor === 'motion') this.#send(sensor, this.#frame(sensor, chip).fill(0));
  }

  #schedule(sensor: SensorTagSensor, chip: Chip, delay: number) {
    clearTimeout(chip.timer);
    chip.timer = setTimeout(() => {
      chip.age += delay;
      this.#schedule(sensor, chip, chip.period);
      this.#send(sensor, this.#frame(sensor, chip));
    }, delay);
  }

  #frame(sensor: SensorTagSensor, { age, config: [, rangeBits = 0] }: Chip): number[] {
    if (sensor === 'humidity' && this.humidityFails) return [0, 0, 0xff, 0xff];
    const held = Object.entries(this.readings).filter(([, value]) => value !== undefined);
    const readings = { ...roomAt(age), ...Object.fromEntries(held) };
    const oldFirmware = this.#oldFirmware;
    return frameOf(sensor, readings, { oldFirmware, range: oldFirmware ? 8 : 2 << (rangeBits & 3) });
  }

  #send(sensor: SensorTagSensor, frame: number[]) {
    this.notify(tagUuid(LAYOUTS[sensor].service + 1), frame);
  }
}
