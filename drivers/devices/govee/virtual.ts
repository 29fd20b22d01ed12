import { VirtualDevice } from '../../radios/virtual-device.js';
import { AMBER, rgbAt, type VirtualLampLight } from '../common/virtual-lamp.js';
import {
  answers,
  ASK,
  commands,
  isFrame,
  SERVICE,
  SET,
  toFrame,
  TOPIC,
  type GoveeColorForm,
} from './protocol.js';

export interface VirtualGoveeOptions {
  name?: string;
  /** The one form that it obeys, `0d` by default. With `15` it does not report its colour. */
  colorForm?: GoveeColorForm;
  /** 100 by default. */
  brightnessScale?: 100 | 255;
  /** As newer firmware: it accepts every write, does nothing, and never answers. */
  encrypted?: boolean;
}

export interface VirtualGoveeLight extends VirtualLampLight {
  readonly brightness: number;
}

/** In ms. */
const IDLE_LIMIT = 15_000;
const SEGMENTED = 0x15;

/** A Govee light. Like the real one it acknowledges a colour in the wrong form but ignores it, and drops an idle link. */
export class VirtualGovee extends VirtualDevice {
  /** Set it to act as a firmware update would. */
  encrypted: boolean;

  #light: VirtualGoveeLight;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  readonly #form: number;
  readonly #scale: number;

  constructor({
    name = 'ihoment_H6004_1A2B',
    colorForm = '0d',
    brightnessScale = 100,
    encrypted = false,
  }: VirtualGoveeOptions = {}) {
    super({ name });
    this.encrypted = encrypted;
    this.#form = parseInt(colorForm, 16);
    this.#scale = brightnessScale;
    this.#light = { on: true, rgb: AMBER, mode: undefined, brightness: brightnessScale };
    this.setServices([
      {
        uuid: SERVICE,
        characteristics: [
          { uuid: answers.uuid, properties: ['read', 'notify'] },
          {
            uuid: commands.uuid,
            properties: ['read', 'writeWithoutResponse'],
            write: (frame) => this.#take(frame),
          },
        ],
      },
    ]);
  }

  get light(): VirtualGoveeLight {
    return this.#light;
  }

  /** Changes the light as its buttons would. A `mode` is a scene. */
  set(change: Partial<VirtualGoveeLight>): void {
    this.#light = { ...this.#light, ...change };
    this.changed();
  }

  protected override connectionChanged(): void {
    this.#restartIdleTimer();
  }

  #restartIdleTimer() {
    clearTimeout(this.#idleTimer);
    if (this.connected) this.#idleTimer = setTimeout(() => this.peripheral.hangUps.emit(), IDLE_LIMIT);
  }

  #take(frame: Uint8Array) {
    this.#restartIdleTimer();
    if (this.encrypted || !isFrame(frame)) return;
    const [kind, topic = 0] = frame;
    if (kind === ASK) {
      this.notify(answers.uuid, toFrame([ASK, topic, ...this.#report(topic)]));
    } else if (kind === SET) {
      this.#obey(frame);
      this.notify(answers.uuid, toFrame([SET, topic]));
    }
  }

  #obey(frame: Uint8Array) {
    const [, topic, value = 0] = frame;
    if (topic === TOPIC.power) this.set({ on: value !== 0 });
    if (topic === TOPIC.brightness) this.set({ brightness: Math.min(value, this.#scale) });
    if (topic === TOPIC.color && value === this.#form) {
      this.set({ mode: undefined, rgb: rgbAt(frame, value === SEGMENTED ? 4 : 3) });
    }
  }

  #report(topic: number): readonly number[] {
    const { on, brightness, mode = this.#form, rgb } = this.#light;
    if (topic === TOPIC.power) return [Number(on)];
    if (topic === TOPIC.brightness) return [brightness];
    return mode === this.#form && mode !== SEGMENTED ? [mode, ...rgb] : [mode];
  }
}
