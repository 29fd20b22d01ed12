import { inRange } from '../../core/validate.js';
import { littleEndian } from '../../standard/fields.js';
import { RUUVI_COMPANY } from '../../standard/ruuvi.js';
import { uartRx, uartTx } from '../../standard/uart.js';
import { VirtualRoomSensor, type VirtualRoomSensorOptions } from '../common/virtual-room-sensor.js';

export interface VirtualRuuviOptions extends VirtualRoomSensorOptions {
  /** In Pa, or null for a model with no barometer. */
  pressure?: number | null;
}

const FORMAT = 5;
const LOWEST_PRESSURE = 50_000;
const HIGHEST_PRESSURE = 115_534;
const NOT_MEASURED = 0xffff;
const LYING_FLAT = [0, 0, 1000];
/** 2.977 V and 4 dBm. */
const POWER = 0xac36;
const ADDRESS = [0xaa, 0xbb, 0xcc, 0xdd, 0xee, 0xff];
/** A tag restarts if nobody has subscribed this many ms after connecting. */
const SUBSCRIBE_WITHIN = 12_000;

const bigEndian = (word: number) => littleEndian(Math.round(word), 2).reverse();

/** A RuuviTag. It advertises its readings, and sends them to a central that subscribes within 12 s of connecting. */
export class VirtualRuuvi extends VirtualRoomSensor {
  readonly #rawPressure: number;
  #connectedAt = 0;
  #sequence = 0;

  constructor({
    name = 'Ruuvi EEFF',
    pressure = 101_325,
    interval = 2500,
    ...options
  }: VirtualRuuviOptions = {}) {
    super({ name }, { interval, ...options });
    this.#rawPressure =
      pressure === null
        ? NOT_MEASURED
        : inRange('The pressure', pressure, LOWEST_PRESSURE, HIGHEST_PRESSURE) - LOWEST_PRESSURE;
    const stream = this.streaming(uartTx.uuid, () => this.#frame());
    const subscribe = () =>
      Date.now() - this.#connectedAt <= SUBSCRIBE_WITHIN ? stream.subscribe?.() : undefined;
    this.setServices([
      {
        uuid: uartTx.service,
        characteristics: [
          { uuid: uartRx.uuid, properties: ['write', 'writeWithoutResponse'] },
          { uuid: uartTx.uuid, properties: ['notify'], subscribe },
        ],
      },
    ]);
    this.sendFrame();
  }

  sendFrame(): void {
    const frame = this.#frame();
    this.advertisement = { manufacturerData: { [RUUVI_COMPANY]: [...frame, ...ADDRESS] } };
    this.notify(uartTx.uuid, frame);
    this.changed();
  }

  protected override connectionChanged(): void {
    this.#connectedAt = Date.now();
  }

  #frame() {
    const words = [this.temperature * 200, this.humidity * 400, this.#rawPressure, ...LYING_FLAT, POWER];
    const movements = 0;
    this.#sequence = (this.#sequence + 1) % NOT_MEASURED;
    return Uint8Array.of(FORMAT, ...words.flatMap(bigEndian), movements, ...bigEndian(this.#sequence));
  }
}
