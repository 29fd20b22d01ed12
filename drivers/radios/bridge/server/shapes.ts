import { BleError } from '../../../core/errors.js';
import { isRecord } from '../messages.js';

/** Tells whether something that a client sent is a `Value`. */
export type Shape<Value> = (value: unknown) => value is Value;

export const flag: Shape<boolean> = (value) => typeof value === 'boolean';

/** D-Bus cannot carry a NUL in a string. */
export const text =
  (longest: number): Shape<string> =>
  (value): value is string =>
    typeof value === 'string' && value.length <= longest && !value.includes('\0');

export const integer =
  (min: number, max: number): Shape<number> =>
  (value): value is number =>
    Number.isInteger(value) && (value as number) >= min && (value as number) <= max;

export const id = text(256);

/** The longest name that Bluetooth allows. */
export const name = text(248);

export const uuid: Shape<string> = (value): value is string =>
  typeof value === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(value);

/** The longest value that an attribute can hold. */
export const bytes: Shape<Uint8Array> = (value): value is Uint8Array =>
  value instanceof Uint8Array && value.length <= 512;

export const list =
  <Item>(item: Shape<Item>, longest = 1024): Shape<Item[]> =>
  (value): value is Item[] =>
    Array.isArray(value) && value.length <= longest && value.every(item);

export const optional =
  <Value>(shape: Shape<Value>): Shape<Value | undefined> =>
  (value) =>
    value === undefined || shape(value);

export const dictionary =
  <Value>(key: (key: string) => boolean, item: Shape<Value>): Shape<Record<string, Value>> =>
  (value): value is Record<string, Value> =>
    isRecord(value) && Object.entries(value).every(([name, entry]) => key(name) && item(entry));

/** An object with these fields and no others. */
export const fields =
  <Value extends object>(shapes: { [Key in keyof Value]: Shape<Value[Key]> }): Shape<Value> =>
  (value): value is Value =>
    isRecord(value) &&
    Object.keys(value).every((key) => Object.hasOwn(shapes, key)) &&
    Object.entries<Shape<unknown>>(shapes).every(([key, shape]) => shape(value[key]));

/** Something that a client can call. */
export type Method = (args: unknown[]) => unknown;

/** A method that runs only on arguments of these shapes. */
export const method =
  <Args extends unknown[]>(
    shapes: { [At in keyof Args]: Shape<Args[At]> },
    run: (...args: Args) => unknown,
  ): Method =>
  (args) => {
    const wrong = shapes.findIndex((shape, at) => !shape(args[at]));
    if (wrong < 0 && args.length === shapes.length) return run(...(args as Args));
    const position = (wrong < 0 ? shapes.length : wrong) + 1;
    throw new BleError(
      'invalid-value',
      `The bridge refused argument ${position} of the call. Check its type and size.`,
    );
  };
