import { clamp } from '../../core/clamp.js';
import type { Probes } from '../common/probes.js';
import { VirtualThermometer, type VirtualThermometerOptions } from '../common/virtual-thermometer.js';
import {
  COMPANY,
  INSTANT_READ,
  LARGEST_RAW,
  MODE_AT,
  NORMAL,
  PROBE_PRODUCT,
  probeStatus,
  RAW_AT_ZERO,
  SENSOR_BITS,
  SENSORS_AT,
  SERVICE,
  STEPS_PER_DEGREE,
  TEMPERATURES_AT,
} from './protocol.js';

const STATUS_LENGTH = 30;
/** Where each sensor lies between the core (0) and the air (1). The tip has gone a little past the middle. */
const GRADIENT = [0.02, 0, 0.05, 0.15, 0.3, 0.7, 0.9, 1];
/** The core is the second sensor, the surface the fifth, and the air the eighth. */
const CHOSEN_SENSORS = 0b11_01_001_0;

function toRaw(celsius: number | null): number {
  if (celsius === null) return 0;
  return clamp(Math.round(celsius * STEPS_PER_DEGREE) + RAW_AT_ZERO, 0, LARGEST_RAW);
}

function alongProbe([core = null, ambient = null]: Probes): (number | null)[] {
  if (core === null || ambient === null) return GRADIENT.map((share) => (share < 1 ? core : ambient));
  return GRADIENT.map((share) => core + share * (ambient - core));
}

/** A Combustion probe, whose two `probes` are its core and its ambient temperature. Its core is not at its tip. */
export class VirtualCombustion extends VirtualThermometer {
  /** While true, it measures only the tip and sends zeros for the rest. */
  instantRead = false;
  batteryLow = false;

  /** A real one has no name. */
  constructor({
    name = 'Combustion',
    probes = ['roast', 'pit'],
    ...options
  }: VirtualThermometerOptions = {}) {
    super({ name, advertisement: { manufacturerData: { [COMPANY]: [PROBE_PRODUCT] } } }, 2, {
      probes,
      ...options,
    });
    this.setServices([
      {
        uuid: SERVICE,
        characteristics: [
          {
            uuid: probeStatus.uuid,
            properties: ['read', 'notify'],
            read: () => this.#status(this.probes),
            subscribe: () => {
              this.stream(true);
              return () => this.stream(false);
            },
          },
        ],
      },
    ]);
  }

  /** @internal */
  protected transmit(probes: Probes): void {
    this.notify(probeStatus.uuid, this.#status(probes));
  }

  #status(probes: Probes) {
    const view = new DataView(new ArrayBuffer(STATUS_LENGTH));
    const sensors = this.instantRead ? probes.slice(0, 1) : alongProbe(probes);
    for (const [sensor, celsius] of sensors.entries()) {
      const bit = sensor * SENSOR_BITS;
      const at = TEMPERATURES_AT + Math.floor(bit / 8);
      view.setUint32(at, view.getUint32(at, true) | (toRaw(celsius) << (bit % 8)), true);
    }
    view.setUint8(MODE_AT, this.instantRead ? INSTANT_READ : NORMAL);
    view.setUint8(SENSORS_AT, CHOSEN_SENSORS | Number(this.batteryLow));
    return view;
  }
}
