import { inRange } from '../../core/validate.js';
import { littleEndian } from '../../standard/fields.js';
import type { Probes } from '../common/probes.js';
import { VirtualThermometer, type VirtualThermometerOptions } from '../common/virtual-thermometer.js';
import {
  BATTERY,
  DEGREES_PER_COUNT,
  FIRST_GENERATION,
  FIRST_STEPS,
  RAW_OFFSET,
  SECOND_GENERATION,
  SECOND_STEPS,
  TEMPERATURES,
} from './protocol.js';

export interface VirtualMeaterOptions extends VirtualThermometerOptions {
  /** 1 by default. */
  generation?: 1 | 2;
}

const ZERO_POINT = 19;
/** No real marker is published, so a sensor set to `null` sends the largest value. */
const NO_READING = 0x7fff;

function firstGenerationWords([core = null, ambient = null]: Probes): number[] {
  if (core === null) return [NO_READING, NO_READING, ZERO_POINT, 0];
  const tip = Math.max(0, Math.round(core * FIRST_STEPS) - RAW_OFFSET);
  if (ambient === null) return [tip, NO_READING, ZERO_POINT, 0];
  return [tip, ZERO_POINT + Math.round(Math.max(0, ambient - core) / DEGREES_PER_COUNT), ZERO_POINT, 0];
}

function secondGenerationWords([core = null, ambient = null]: Probes): number[] {
  return [core, core, core, core, core, ambient].map((celsius) =>
    celsius === null ? NO_READING : Math.round(celsius * SECOND_STEPS) - RAW_OFFSET,
  );
}

/**
 * A MEATER, whose two `probes` are its core and its ambient temperature. It notifies only when they change, and the
 * first generation cannot tell an ambient temperature below the core's.
 */
export class VirtualMeater extends VirtualThermometer {
  readonly #generation: 1 | 2;
  #battery = 80;
  #lastSent = '';

  constructor({ generation = 1, name, probes = ['roast', 'pit'], ...options }: VirtualMeaterOptions = {}) {
    const service = generation === 1 ? FIRST_GENERATION : SECOND_GENERATION;
    const usualName = generation === 1 ? 'MEATER' : 'MEATER2';
    super({ name: name ?? usualName, advertisement: { services: [service] } }, 2, { probes, ...options });
    this.#generation = generation;
    this.setServices([
      {
        uuid: service,
        characteristics: [
          {
            uuid: TEMPERATURES,
            properties: ['read', 'notify'],
            read: () => this.#frame(this.probes),
            subscribe: () => {
              this.stream(true);
              return () => this.stream(false);
            },
          },
          { uuid: BATTERY, properties: ['read'], read: () => this.#batteryFrame() },
        ],
      },
    ]);
  }

  /** The charge in percent. The first generation tells it to the nearest ten. */
  get battery(): number {
    return this.#battery;
  }

  set battery(percent: number) {
    this.#battery = inRange('The battery', percent, 0, 100);
    this.changed();
  }

  /** @internal */
  protected transmit(probes: Probes): void {
    const frame = this.#frame(probes);
    if (frame.join() !== this.#lastSent) this.notify(TEMPERATURES, frame);
    this.#lastSent = frame.join();
  }

  #frame(probes: Probes) {
    const words = this.#generation === 1 ? firstGenerationWords(probes) : secondGenerationWords(probes);
    return words.flatMap((word) => littleEndian(word, 2));
  }

  #batteryFrame() {
    if (this.#generation === 1) return [Math.round(this.#battery / 10), 0];
    return [Math.round(this.#battery), 0, 0, 0, 0];
  }
}
