import { VirtualDevice, type VirtualService } from '../../radios/virtual-device.js';
import { AMBER, rgbAt, type VirtualLampLight } from '../common/virtual-lamp.js';

export interface VirtualTrionesOptions {
  name?: string;
  /** Uses the older bulbs' services, ffe5 and ffe0. */
  older?: boolean;
  /** False leaves out the status characteristic, as some units do. */
  status?: boolean;
  /** The byte by which it says what kind of light it is. By default 0x15, a bulb with a white LED. */
  kind?: number;
}

export interface VirtualTrionesLight extends VirtualLampLight {
  /** From 0 to 255. */
  readonly white: number;
  /** From 1, the fastest, to 31. */
  readonly delay: number;
}

const UUIDS = { service: 0xffd5, commands: 0xffd9, statusService: 0xffd0, status: 0xffd4 };
const OLDER_UUIDS = { service: 0xffe5, commands: 0xffe9, statusService: 0xffe0, status: 0xffe4 };
const COMMAND = { power: 0xcc, steady: 0x56, effect: 0xbb, status: 0xef };
const POWER_ON = 0x23;
const POWER_OFF = 0x24;
const WHITE = 0x0f;
const STEADY = 0x41;

/** A Triones bulb. Like the real one it reports only when it is asked, and a colour does not switch it on. */
export class VirtualTriones extends VirtualDevice {
  #light: VirtualTrionesLight = { on: true, rgb: AMBER, mode: undefined, white: 0, delay: 1 };
  readonly #kind: number;
  readonly #statusUuid: number | undefined;

  constructor({
    name = 'Triones-A1B2C3',
    older = false,
    status = true,
    kind = 0x15,
  }: VirtualTrionesOptions = {}) {
    super({ name });
    const uuids = older ? OLDER_UUIDS : UUIDS;
    this.#kind = kind;
    this.#statusUuid = status ? uuids.status : undefined;
    const write = (frame: Uint8Array) => this.#take(frame);
    const services: VirtualService[] = [
      {
        uuid: uuids.service,
        characteristics: [{ uuid: uuids.commands, properties: ['writeWithoutResponse'], write }],
      },
    ];
    if (status) {
      services.push({
        uuid: uuids.statusService,
        characteristics: [{ uuid: uuids.status, properties: ['notify'] }],
      });
    }
    this.setServices(services);
  }

  get light(): VirtualTrionesLight {
    return this.#light;
  }

  /** Changes the light as its remote control would. */
  set(change: Partial<VirtualTrionesLight>): void {
    this.#light = { ...this.#light, ...change };
    this.changed();
  }

  #take(frame: Uint8Array) {
    const [command, value, delay = 0, , white = 0, channel] = frame;
    if (command === COMMAND.power) this.set({ on: value === POWER_ON });
    else if (command === COMMAND.effect) this.set({ mode: value, delay });
    else if (command === COMMAND.steady && channel === WHITE) {
      this.set({ mode: undefined, rgb: [0, 0, 0], white });
    } else if (command === COMMAND.steady) this.set({ mode: undefined, rgb: rgbAt(frame, 1), white: 0 });
    else if (command === COMMAND.status) this.#report();
  }

  #report() {
    if (this.#statusUuid === undefined) return;
    const { on, mode = STEADY, delay, rgb, white } = this.#light;
    const power = on ? POWER_ON : POWER_OFF;
    this.notify(this.#statusUuid, [0x66, this.#kind, power, mode, 0x20, delay, ...rgb, white, 0x06, 0x99]);
  }
}
