import { viewOf } from '../../core/bytes.js';
import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import { findNordicPort, MICRO_BIT_NAME, NORDIC_SERVICE } from '../uart/protocol.js';
import { SERIAL_PROFILE, SerialDriver, type UartOptions, type UartState } from '../uart/serial-driver.js';
import {
  acceleration,
  bearing,
  buttons,
  clientEvent,
  matrix,
  scrollingText,
  SERVICES,
  temperature,
  type ButtonState,
  type MicroBitAcceleration,
} from './protocol.js';

export type MicroBitFeature = keyof typeof SERVICES | 'uart';

export interface MicroBitButtons {
  readonly a: boolean;
  readonly b: boolean;
}

/** A field stays undefined unless the board's program has started its service. */
export interface MicroBitState extends UartState {
  /** The services that the program has started. */
  readonly features: readonly MicroBitFeature[] | undefined;
  /** Of the processor, in °C. */
  readonly temperature: number | undefined;
  /** In g. */
  readonly acceleration: MicroBitAcceleration | undefined;
  /** In degrees from north. */
  readonly bearing: number | undefined;
  /** Which buttons are down. */
  readonly buttons: MicroBitButtons | undefined;
  /** Which of them have been down long enough for the board to call it a hold. */
  readonly heldButtons: MicroBitButtons | undefined;
  /** The rows that were last set, such as `#...#`. They are assumed, since the program can draw over them. */
  readonly display: readonly string[] | undefined;
}

/** The time in ms after which a sensor's reading is overdue. By default the slowest comes each second. */
const STALE_AFTER = 15_000;

const PROFILE = {
  filters: [{ namePrefix: MICRO_BIT_NAME }],
  services: [...Object.values(SERVICES), NORDIC_SERVICE],
  state: {
    ...SERIAL_PROFILE.state,
    features: undefined,
    temperature: undefined,
    acceleration: undefined,
    bearing: undefined,
    buttons: undefined,
    heldButtons: undefined,
    display: undefined,
  },
  streamed: {
    ...SERIAL_PROFILE.streamed,
    temperature: STALE_AFTER,
    acceleration: STALE_AFTER,
    bearing: STALE_AFTER,
  },
  units: { temperature: '°C', acceleration: 'g', bearing: '°' },
  battery: false,
};

/** A BBC micro:bit, with whichever services its program has started. It has all that `UartDriver` has. */
export class MicroBitDriver extends SerialDriver<MicroBitState> {
  constructor(options?: UartOptions) {
    super(PROFILE, options);
  }

  /** Lights the LEDs: five rows from the top, each as `#...#` or `10001`. Only the newest picture is sent. */
  async setDisplay(rows: readonly string[]): Promise<void> {
    const picture = matrix.decode(viewOf(matrix.encode(rows)));
    return this.setting('display', picture, async (gatt, display) => {
      this.expectFeature('display');
      await gatt.write(matrix, display);
      this.update({ display }, { assumed: true });
    });
  }

  /** Scrolls up to 20 ASCII characters across the display, once. */
  showText(text: string): Promise<void> {
    return this.command(async (gatt) => {
      this.expectFeature('display');
      await gatt.write(scrollingText, text);
      this.update({ display: undefined });
    });
  }

  /** Raises an event on the board's message bus. */
  sendEvent(source: number, value: number): Promise<void> {
    return this.command(async (gatt) => {
      this.expectFeature('events');
      await gatt.write(clientEvent, { source, value });
    });
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    // The port comes first, since a program may print as soon as it is connected to.
    const port = await findNordicPort(gatt, true);
    await this.openPort(gatt, port);
    const features: MicroBitFeature[] = port ? ['uart'] : [];
    for (const [feature, service] of Object.entries(SERVICES)) {
      if (await gatt.has(service)) features.push(feature as MicroBitFeature);
    }
    if (features.length === 0) {
      throw new BleError('not-found', 'The micro:bit’s program has started no Bluetooth service. Add one.');
    }
    this.update({ features: Object.freeze(features) });

    const report = (reading: Partial<MicroBitState>) => this.update({ ...reading, updatedAt: Date.now() });
    if (features.includes('buttons')) await this.followButtons(gatt);
    if (features.includes('temperature')) {
      await gatt.watch(temperature, (celsius) => report({ temperature: celsius }));
    }
    if (features.includes('magnetometer')) {
      await gatt.watch(bearing, (degrees) => report({ bearing: degrees }));
    }
    // Last, since its frames crowd the link.
    if (features.includes('accelerometer')) {
      await gatt.watch(acceleration, (vector) => report({ acceleration: vector }));
    }
  }

  private async followButtons(gatt: Gatt) {
    const states: { a?: ButtonState; b?: ButtonState } = {};
    const take = (name: 'a' | 'b', state: ButtonState) => {
      states[name] = state;
      const { a, b } = states;
      if (!a || !b) return;
      this.update({
        buttons: Object.freeze({ a: a !== 'up', b: b !== 'up' }),
        heldButtons: Object.freeze({ a: a === 'held', b: b === 'held' }),
      });
    };
    for (const name of ['a', 'b'] as const) {
      await gatt.watch(buttons[name], (state) => take(name, state));
      const state = await gatt.read(buttons[name]);
      // A notification that came meanwhile is the newer.
      take(name, states[name] ?? state);
    }
  }

  private expectFeature(feature: MicroBitFeature) {
    if (this.state.features?.includes(feature)) return;
    throw new BleError('not-found', `The micro:bit’s program has not started its ${feature} service.`);
  }
}
