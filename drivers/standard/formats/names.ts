/** Every `format`. It is apart from the codec, so that an element can check a name without loading that. */
export const FORMATS = [
  'uint8',
  'int8',
  'uint16',
  'int16',
  'uint24',
  'int24',
  'uint32',
  'int32',
  'float32',
  'float64',
  'uint8be',
  'int8be',
  'uint16be',
  'int16be',
  'uint24be',
  'int24be',
  'uint32be',
  'int32be',
  'float32be',
  'float64be',
  'bool',
  'text',
  'number',
  'numbers',
  'json',
  'hex',
] as const;

export type Format = (typeof FORMATS)[number];

/** How a characteristic's bytes are laid out. */
export interface FormatOptions {
  /** It wins over a standard layout and over a descriptor. Numbers are little-endian unless it ends in `be`. */
  readonly format?: Format;
  /** How many bytes come before the value. With it, even at 0, a write keeps the frame's other bytes. */
  readonly offset?: number;
  /** The value is the device's number times this. */
  readonly scale?: number;
}
