import { throwIfAborted } from '../../core/async.js';
import { rgbToHex, type Rgb } from '../../core/color.js';
import { BleError } from '../../core/errors.js';
import type { Gatt } from '../../core/gatt.js';
import type { DriverOptions } from '../../core/options.js';
import { oneOf } from '../../core/validate.js';
import { watchAnswers, type Ask } from '../common/answers.js';
import type { LightMember } from '../common/lamp-driver.js';
import { LAMP_PROFILE, LampLink, PLAIN_LAMP, type Lamp, type LampReading } from '../common/lamp-link.js';
import type { LightOutput } from '../common/light.js';
import { offers } from '../common/offers.js';
import {
  answers,
  ASK,
  COLOR_FORMS,
  commands,
  formOf,
  SERVICE,
  SET,
  setColor,
  TOPIC,
  traitsOf,
  type Answer,
  type GoveeColorForm,
} from './protocol.js';

export interface GoveeOptions extends DriverOptions {
  /** The only colour form to send. By default the model's, and the one that the light reports. */
  colorForm?: GoveeColorForm;
  /** The top of the light's brightness scale. By default 100, unless the model or a reading says 255. */
  brightnessScale?: 100 | 255;
}

/** A first question can be lost while notifications start. */
const TRIES = 3;
/** The maker's app sends this for full on the longer scale. */
const FULL_OF_255 = 254;

class GoveeLamp implements Lamp {
  readonly features = PLAIN_LAMP;
  readonly dropsIdleLink = true;
  private reportedForm: GoveeColorForm | undefined;
  private hasReportedOver100 = false;

  constructor(
    private readonly gatt: Gatt,
    private readonly ask: Ask<Answer>,
    private readonly traits: ReturnType<typeof traitsOf>,
    private readonly options: GoveeOptions,
  ) {}

  switchOff() {
    return this.send([SET, TOPIC.power, 0]);
  }

  async show({ color }: LightOutput, isFirst: boolean) {
    if (isFirst) await this.send([SET, TOPIC.power, 1]);
    for (const form of this.forms) await this.send(setColor(form, color));
    // The colour carries its own brightness.
    if (isFirst) await this.send([SET, TOPIC.brightness, this.fullBrightness]);
  }

  /** The question about power is also the keep-alive. */
  async read(signal: AbortSignal): Promise<LampReading | undefined> {
    const power = await this.query(signal, TOPIC.power);
    if (!power) return undefined;
    const brightness = await this.query(signal, TOPIC.brightness);
    // A colour is no use without its brightness, and a second wait would last until the next reading.
    const mode = brightness && (await this.query(signal, TOPIC.color, this.traits.colorQuery));
    const form = formOf(mode?.value);
    this.reportedForm = form ?? this.reportedForm;
    if (brightness && brightness.value > 100) this.hasReportedOver100 = true;
    return {
      on: power.value !== 0,
      shown: mode?.rgb && brightness && { color: this.dim(mode.rgb, brightness.value) },
      isInOtherMode: mode !== undefined && !this.forms.some((sent) => sent === form),
    };
  }

  /** A wrong form does no harm, so where the sources leave doubt each candidate is sent. */
  private get forms(): readonly GoveeColorForm[] {
    if (this.options.colorForm) return [this.options.colorForm];
    const likely = COLOR_FORMS.filter((form) => form === this.traits.form || form === this.reportedForm);
    return likely.length > 0 ? likely : COLOR_FORMS;
  }

  private get fullBrightness() {
    const { brightnessScale } = this.options;
    const runsTo255 = brightnessScale
      ? brightnessScale > 100
      : this.traits.hasScaleTo255 || this.hasReportedOver100;
    return runsTo255 ? FULL_OF_255 : 100;
  }

  private dim(rgb: Rgb, brightness: number) {
    const share = Math.min(1, brightness / this.fullBrightness);
    return rgbToHex(rgb.map((byte) => Math.ceil(byte * share)));
  }

  private query(signal: AbortSignal, topic: number, detail = 0) {
    throwIfAborted(signal);
    const send = () => this.send([ASK, topic, detail]);
    return this.ask(send, (answer) => answer.topic === topic);
  }

  private send(bytes: readonly number[]) {
    return this.gatt.write(commands, bytes, { response: false });
  }
}

export const member: LightMember<GoveeOptions> = {
  profile: {
    ...LAMP_PROFILE,
    filters: ['ihoment_', 'Govee_', 'GBK_'].map((namePrefix) => ({ namePrefix })),
    services: [SERVICE],
  },

  matches: async (gatt, name) => !traitsOf(name).isOtherProduct && (await offers(gatt, commands, 'write')),

  async setUp(gatt, host) {
    const { colorForm, brightnessScale } = host.options;
    if (colorForm !== undefined) oneOf('The colorForm', colorForm, COLOR_FORMS);
    if (brightnessScale !== undefined) oneOf('The brightnessScale', brightnessScale, [100, 255]);
    const ask = await watchAnswers(gatt, answers);
    const lamp = new GoveeLamp(gatt, ask, traitsOf(host.state().name), host.options);
    for (let tries = 0; tries < TRIES; tries++) {
      const reading = await lamp.read(gatt.signal);
      if (reading) return new LampLink(gatt, host, lamp, reading);
    }
    throw new BleError(
      'unsupported',
      'This Govee light does not answer. Newer models and firmware need encryption, which is not supported. Use the Govee app, or choose another light.',
    );
  },
};
