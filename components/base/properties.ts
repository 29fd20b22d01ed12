import type { PropertyDeclaration } from 'lit';
import { parseNumber } from '../format/numbers.js';

/**
 * A reactive property that takes what people write. Frameworks set a property to the text of an attribute, so
 * both go through `normalize`.
 */
export interface TypedProperty<Value = unknown> extends PropertyDeclaration {
  /** Gives what the property then holds. Text that is not understood stays as it is, to be quoted in the error. */
  readonly normalize?: (given: unknown) => unknown;
  /** Gives the value to work with; undefined if there is none, or it is not understood. */
  readonly read?: (held: unknown) => Value | undefined;
  /** What to write instead, as in "a number from 0 to 100". */
  readonly expected?: string;
}

/** A property whose element shows an error for as long as it holds something that `read` refuses. */
export type CheckedProperty<Value> = TypedProperty<Value> &
  Required<Pick<TypedProperty<Value>, 'read' | 'expected'>>;

/** A missing or empty attribute is no value, and no mistake. */
export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return value === undefined || value === null;
}

/** A boolean attribute of the kit's own. React 18 and a late-loading Vue write `"false"` for off. */
export const flag: TypedProperty<boolean> = {
  normalize(given) {
    if (typeof given === 'string') return given.trim().toLowerCase() !== 'false';
    return Boolean(given);
  },
};

export interface NumberRange {
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
}

function toNumber(given: unknown): unknown {
  if (isBlank(given)) return undefined;
  if (typeof given !== 'string') return given;
  // JavaScript's own spellings count too, such as `Infinity` and `0x10`.
  const number = parseNumber(given) ?? Number(given);
  return Number.isNaN(number) ? given : number;
}

function describeRange({ min, max, whole }: NumberRange): string {
  const kind = whole ? 'a whole number' : 'a number';
  if (min === undefined) return kind;
  if (max === undefined) return `${kind} from ${min} up`;
  return `${kind} from ${min} to ${max}`;
}

/** A number, in any of the forms that `parseNumber` reads. */
export function numberProperty(range: NumberRange = {}): CheckedProperty<number> {
  const { min = -Infinity, max = Infinity, whole = false } = range;
  return {
    normalize: toNumber,
    read(held) {
      if (typeof held !== 'number') return undefined;
      if (whole && !Number.isInteger(held)) return undefined;
      return held >= min && held <= max ? held : undefined;
    },
    expected: describeRange(range),
  };
}

/** One of a few words, in any letter case. */
export function choiceProperty<Choice extends string>(choices: readonly Choice[]): CheckedProperty<Choice> {
  function read(held: unknown) {
    if (typeof held !== 'string') return undefined;
    return choices.find((choice) => choice === held.trim().toLowerCase());
  }
  return { normalize: (given) => read(given) ?? given, read, expected: `one of: ${choices.join(', ')}` };
}

/** Says what is wrong with the first property that is not understood; undefined if all are. */
export function findMistake(
  element: object,
  declarations: ReadonlyMap<PropertyKey, TypedProperty>,
): string | undefined {
  for (const [name, { read, expected, attribute }] of declarations) {
    const held: unknown = Reflect.get(element, name);
    if (!read || isBlank(held) || read(held) !== undefined) continue;
    const written = typeof attribute === 'string' ? attribute : String(name);
    return `${written}="${String(held)}" is not understood. Use ${expected}.`;
  }
  return undefined;
}
