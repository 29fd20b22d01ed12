import { FORMATS, type Format, type FormatOptions } from '../../drivers/standard/formats/names.js';
import { choiceProperty, findMistake, numberProperty, type CheckedProperty } from '../base/properties.js';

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

/** Whether one of the three is not understood. Without it, a value would be read wrongly. */
export function hasFormatMistake(element: object): boolean {
  return findMistake(element, new Map(Object.entries(formatProperties))) !== undefined;
}
