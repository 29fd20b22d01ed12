import { encodeText, viewOf } from '../../core/bytes.js';
import { clamp } from '../../core/clamp.js';
import { BleError } from '../../core/errors.js';
import { BatteryPoweredDevice } from '../../radios/virtual/battery.js';
import type { VirtualCharacteristic } from '../../radios/virtual-device.js';
import { expectLength } from '../common/virtual-attributes.js';
import { SERVOS, type Servo } from './pose.js';

export interface VirtualRobotOptions {
  name?: string;
  /** `feather` (2016), `nano` (2017, the default) or `espruino` (2018). */
  firmware?: 'feather' | 'nano' | 'espruino';
}

type Firmware = NonNullable<VirtualRobotOptions['firmware']>;

/** An Eddystone URL frame: type, power at 0 m, scheme (2 is http, 3 https), then the rest of the address. */
const beacon = (scheme: number) => ({ feaa: [0x10, 0xf8, scheme, ...encodeText('bit.do/prpl')] });

const advertisementOf = (firmware: Firmware) =>
  ({
    // It lists Device Information where it means Battery.
    feather: { services: [0x5100, 0x180a, 0xfeaa], serviceData: beacon(2) },
    nano: { services: [0x180f, 0x5100, 0xfeaa], serviceData: beacon(3) },
    espruino: { services: [0x180f, 0x5100] },
  })[firmware];

/** A Purple Eye robot. Like the real one, it holds its pose when the link ends. */
export class VirtualRobot extends BatteryPoweredDevice {
  readonly firmware: Firmware;

  #angles = [0, 0, 0, 0];
  #offsets: number[];

  constructor({ name = 'PurpleEye', firmware = 'nano' }: VirtualRobotOptions = {}) {
    const advertisement = advertisementOf(firmware);
    if (!advertisement) throw new BleError('invalid-value', 'Use a firmware of: feather, nano, espruino.');
    super({ name, advertisement });
    this.firmware = firmware;
    this.#offsets = firmware === 'feather' ? [0, 8, -10, 0] : [0, 0, 0, 0];
    const angles: VirtualCharacteristic = {
      uuid: 0x5200,
      properties: firmware === 'nano' ? ['write', 'writeWithoutResponse'] : ['read', 'write'],
      value: this.#angles,
      write: (value) => {
        this.#angles = expectLength(value, 4, 'robot');
      },
    };
    this.setServices([
      { uuid: 0x5100, characteristics: firmware === 'feather' ? [angles] : [angles, this.#offsetTable()] },
      this.batteryService,
    ]);
    this.battery = 76;
  }

  /** The angle that each servo is driven to, with the firmware's own offset; null for one that has no power. */
  get servos(): Readonly<Record<Servo, number | null>> {
    const angles = this.#angles;
    // The first firmware leaves the right leg out of its test for four zeros.
    const off = angles.slice(this.firmware === 'feather' ? 1 : 0).every((angle) => !angle);
    const driven = (index: number) => {
      const angle = angles[index] ?? 0;
      if (off || (this.firmware === 'espruino' && angle === 0)) return null;
      return clamp(angle + (this.#offsets[index] ?? 0), 0, 180);
    };
    return Object.fromEntries(SERVOS.map((servo, index) => [servo, driven(index)])) as VirtualRobot['servos'];
  }

  /** The firmware's own trim: four signed bytes on the Nano, four floats on Espruino. */
  #offsetTable(): VirtualCharacteristic {
    const width = this.firmware === 'nano' ? 1 : 4;
    return {
      uuid: 0x5201,
      properties: ['read', 'write'],
      value: new Uint8Array(4 * width),
      write: (value) => {
        expectLength(value, 4 * width, 'robot');
        const view = viewOf(value);
        this.#offsets = SERVOS.map((_, at) => (width > 1 ? view.getFloat32(at * 4, true) : view.getInt8(at)));
      },
    };
  }
}
