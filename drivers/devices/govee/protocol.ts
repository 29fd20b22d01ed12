import { copyBytes } from '../../core/bytes.js';
import { defineCharacteristic } from '../../core/characteristic.js';
import { hexToRgb, type Rgb } from '../../core/color.js';
import { BleError } from '../../core/errors.js';

export const SERVICE = '00010203-0405-0607-0809-0a0b0c0d1910';

/** The three layouts of a colour frame, named by their third byte. A light ignores those that are not its own. */
export type GoveeColorForm = '02' | '0d' | '15';

export const COLOR_FORMS: readonly GoveeColorForm[] = ['02', '0d', '15'];

/** The second byte of a frame. */
export const TOPIC = { power: 0x01, brightness: 0x04, color: 0x05 };

export const SET = 0x33;
export const ASK = 0xaa;
const FRAME_LENGTH = 20;
/** Kelvin and its tint, which a colour leaves at zero, then a mask of all 15 segments. */
const SEGMENTS_TAIL = [0, 0, 0, 0, 0, 0xff, 0x7f];

const xorOf = (bytes: Uint8Array) => bytes.reduce((sum, byte) => sum ^ byte, 0);

/** Pads with zeros. The last byte is the XOR of the others. */
export function toFrame(bytes: readonly number[]): Uint8Array {
  const frame = new Uint8Array(FRAME_LENGTH);
  frame.set(bytes);
  frame[FRAME_LENGTH - 1] = xorOf(frame);
  return frame;
}

export const isFrame = (bytes: Uint8Array): boolean => bytes.length === FRAME_LENGTH && xorOf(bytes) === 0;

export const commands = defineCharacteristic({
  service: SERVICE,
  uuid: '00010203-0405-0607-0809-0a0b0c0d2b11',
  encode: toFrame,
});

export interface Answer {
  readonly topic: number;
  /** The power, the brightness, or the mode: a colour form, or else a scene. */
  readonly value: number;
  /** Of a colour in the two forms that report it. */
  readonly rgb?: Rgb;
}

export const formOf = (mode: number | undefined): GoveeColorForm | undefined =>
  COLOR_FORMS.find((form) => parseInt(form, 16) === mode);

/** Gives undefined for the acknowledgement of a write, which comes whether or not the light obeyed. */
export const answers = defineCharacteristic({
  service: SERVICE,
  uuid: '00010203-0405-0607-0809-0a0b0c0d2b10',
  decode(view): Answer | undefined {
    const frame = copyBytes(view);
    if (!isFrame(frame)) throw new BleError('malformed');
    const [kind, topic = 0, value = 0, red = 0, green = 0, blue = 0] = frame;
    if (kind !== ASK) return undefined;
    const hasRgb = topic === TOPIC.color && (formOf(value) === '02' || formOf(value) === '0d');
    return hasRgb ? { topic, value, rgb: [red, green, blue] } : { topic, value };
  },
});

export function setColor(form: GoveeColorForm, color: string): number[] {
  const start = [SET, TOPIC.color, parseInt(form, 16)];
  const rgb = hexToRgb(color);
  return form === '15' ? [...start, 0x01, ...rgb, ...SEGMENTS_TAIL] : [...start, ...rgb];
}

const MODELS_BY_FORM: Record<GoveeColorForm, readonly string[]> = {
  '02': ['H6001', 'H6113', 'H6127'],
  '0d': ['H6004', 'H6005', 'H6052', 'H6058', 'H613B', 'H613D'],
  '15': ['H6053', 'H6072', 'H6102', 'H617A', 'H6199'],
};

const MODELS_TO_255 = ['H6001', 'H6005', 'H6113', 'H6127'];

/** What the model in a name such as `ihoment_H6102_1A2B` is known to need. */
export function traitsOf(name = '') {
  const model = /_(H[\dA-Z]{4})/.exec(name)?.[1] ?? '';
  return {
    form: COLOR_FORMS.find((form) => MODELS_BY_FORM[form].includes(model)),
    hasScaleTo255: MODELS_TO_255.includes(model),
    /** The third byte of the question about its colour. */
    colorQuery: model === 'H617A' ? 0x00 : 0x01,
    /** Plugs and sensors (H5…) and appliances such as heaters (H71…) take the same "on". */
    isOtherProduct: model.startsWith('H5') || model.startsWith('H71'),
  };
}
