import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import {
  findNordicPort,
  findPort,
  HM10_SERVICE,
  hm10Stream,
  MICRO_BIT_NAME,
  NORDIC_SERVICE,
} from './protocol.js';
import { SERIAL_PROFILE, SerialDriver, type UartOptions, type UartState } from './serial-driver.js';

const SERVICES = [NORDIC_SERVICE, HM10_SERVICE];

/** Boards that may not advertise their service: ESP32's examples, the micro:bit, and those that run Espruino. */
const NAME_PREFIXES = [
  'UART',
  'ESP32',
  MICRO_BIT_NAME,
  'Espruino',
  'Puck.js',
  'Pixl.js',
  'Jolt.js',
  'Bangle.js',
  'MDBT42Q',
];

/** A board that prints and reads lines of text: over Nordic UART, the micro:bit's swapped one, or an HM-10. */
export class UartDriver extends SerialDriver<UartState> {
  constructor(options?: UartOptions) {
    const filters = [
      ...SERVICES.map((service) => ({ services: [service] })),
      ...NAME_PREFIXES.map((namePrefix) => ({ namePrefix })),
    ];
    super({ ...SERIAL_PROFILE, filters, services: SERVICES }, options);
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    const isMicroBit = this.state.name?.startsWith(MICRO_BIT_NAME) ?? false;
    const port = (await findNordicPort(gatt, isMicroBit)) ?? (await findPort(gatt, [hm10Stream]));
    if (port) return this.openPort(gatt, port);
    throw new BleError(
      'not-found',
      'The device has neither Nordic UART nor an HM-10’s service. Start one in its program, or choose another.',
    );
  }
}
