import { BleError } from '../../drivers/core/errors.js';
import { FORMATS, type Format, type FormatOptions } from '../../drivers/standard/formats/names.js';
import { choiceProperty, findMistake, numberProperty, type CheckedProperty } from '../base/properties.js';
import { parseNumber } from '../format/numbers.js';

/** What the elements that read or write a characteristic take to say how its bytes are laid out. */
export interface Formatted {
  /** How the characteristic's bytes are laid out, such as `int16`, `float32` or `number`. It wins over a standard layout. */
  format?: Format;
  /** With `format`, how many bytes come before the value. */
  offset?: number;
  /** With `format`, what the raw number is multiplied by. */
  scale?: number;
}

const anyNumber = numberProperty();

const factor: CheckedProperty<number> = {
  normalize: anyNumber.normalize,
  read: (held) => (typeof held === 'number' && Number.isFinite(held) && held !== 0 ? held : undefined),
  expected: 'a number other than 0',
};

/** Spread them into `static properties`. An interface of the class's name that extends `Formatted` types them. */
export const formatProperties = {
  format: choiceProperty(FORMATS),
  offset: numberProperty({ min: 0, whole: true }),
  scale: factor,
};

/** The three as `GattDriver` takes them. */
export function formatOf(element: Formatted): FormatOptions {
  return {
    format: formatProperties.format.read(element.format),
    offset: formatProperties.offset.read(element.offset),
    scale: formatProperties.scale.read(element.scale),
  };
}

/** An attribute's `1,5` or `−1` as a number, where the format holds one. Anything else is left to the format. */
export function fromTyped(value: unknown, { format }: FormatOptions): unknown {
  const holdsNumber = format !== undefined && /^(u?int|float|number$)/.test(format);
  return holdsNumber && typeof value === 'string' ? (parseNumber(value) ?? value) : value;
}

/** These agree with a driver's lines of text, so they do no harm there. */
const TEXT_FORMATS: readonly Format[] = ['text', 'number', 'numbers', 'json'];

/** The three describe a characteristic's bytes. With a field or a line, they would be ignored. */
export function unusedFormatError(element: Formatted & { characteristic?: unknown }): BleError | undefined {
  if (element.characteristic) return undefined;
  const { format = 'text', offset = 0, scale = 1 } = formatOf(element);
  if (TEXT_FORMATS.includes(format) && offset === 0 && scale === 1) return undefined;
  return new BleError(
    'invalid-value',
    'format, offset and scale are for a characteristic. Name one, or remove them.',
  );
}

/** Whether one of the three is not understood. Without it, a value would be read wrongly. */
export function hasFormatMistake(element: object): boolean {
  return findMistake(element, new Map(Object.entries(formatProperties))) !== undefined;
}
