import { followBattery } from '../../core/battery.js';
import type { Characteristic } from '../../core/characteristic.js';
import { Driver } from '../../core/driver.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import type { DriverState } from '../../core/status.js';
import { humidity, temperature, temperatureCelsius } from '../../standard/environment.js';
import { offers } from '../common/offers.js';
import { connectionInterval, SLOW_LINK, STOCK_SERVICE, stockReadings } from './protocol.js';

export interface XiaomiOptions extends DriverOptions {
  /** Asks stock firmware for a slower link, which spares the cell. The write is not confirmed, so it is off by default. */
  slowLink?: boolean;
}

/** A reading is undefined until it is reported, and null if the sensor says that it has none. */
export interface XiaomiState extends DriverState {
  /** In °C. */
  readonly temperature: number | null | undefined;
  /** In %. */
  readonly humidity: number | null | undefined;
  /** The cell's, in V. Only stock firmware tells it. */
  readonly voltage: number | undefined;
  /** When the last reading arrived, in ms since the epoch. */
  readonly updatedAt: number | undefined;
}

/** Stock firmware reports every few seconds, and custom firmware as often as its owner has set. */
const STALE_AFTER = 60_000;

/** A Xiaomi LYWSD03MMC room sensor, with its stock firmware or with pvvx or ATC. */
export class XiaomiDriver extends Driver<XiaomiState> {
  private readonly slowLink: boolean;

  constructor(options?: XiaomiOptions) {
    super(
      {
        filters: [{ namePrefix: 'LYWSD03' }, { namePrefix: 'ATC' }],
        services: [STOCK_SERVICE, temperature.service],
        state: { temperature: undefined, humidity: undefined, voltage: undefined, updatedAt: undefined },
        streamed: { temperature: STALE_AFTER, humidity: STALE_AFTER, voltage: STALE_AFTER },
        units: { temperature: '°C', humidity: '%', voltage: 'V' },
        battery: false,
      },
      options,
    );
    this.slowLink = options?.slowLink ?? false;
  }

  protected async setUp(gatt: Gatt): Promise<void> {
    if (await offers(gatt, stockReadings)) await this.setUpStock(gatt);
    else await this.setUpCustom(gatt);
  }

  private async setUpStock(gatt: Gatt) {
    await gatt.watch(stockReadings, (readings) => this.update({ ...readings, updatedAt: Date.now() }));
    if (this.slowLink) await gatt.optional('slow link', () => gatt.write(connectionInterval, SLOW_LINK));
  }

  private async setUpCustom(gatt: Gatt) {
    // Some builds have only the older characteristic, in tenths.
    const hasHundredths = await offers(gatt, temperature);
    await this.follow(gatt, 'temperature', hasHundredths ? temperature : temperatureCelsius);
    await this.follow(gatt, 'humidity', humidity);
    await followBattery(gatt, (battery) => this.update({ battery }));
  }

  private async follow(
    gatt: Gatt,
    field: 'temperature' | 'humidity',
    characteristic: Characteristic<number | null, never>,
  ) {
    const report = (value: number | null) => this.update({ [field]: value, updatedAt: Date.now() });
    await gatt.watch(characteristic, report);
    await gatt.optional(field, async () => report(await gatt.read(characteristic)));
  }
}
