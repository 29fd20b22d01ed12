/** A number as a display shows it: `31.9` stands for anything that rounds to it. */
export interface Reading {
  readonly value: number;
  readonly decimals: number;
  /** Whether it was marked °F. */
  readonly fahrenheit: boolean;
}

export interface ReadingProblem {
  readonly problem: 'not-a-number' | 'ambiguous';
}

/** The zero of each run of digits that a keyboard may type: Arabic, Persian, Devanagari, Bengali, Thai. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

function plainDigit(digit: string) {
  const code = digit.codePointAt(0)!;
  const zero = ZEROS.find((zero) => code >= zero && code < zero + 10);
  return zero ? String(code - zero) : digit;
}

/** Splits digits at the decimal mark, dropping the marks of thousands. */
function split(number: string): [whole: string, fraction?: string] | ReadingProblem {
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(number)) return { problem: 'ambiguous' };
  const plain = /^(\d*)(?:[.,٫](\d*))?$/.exec(number);
  if (plain) return [plain[1]!, plain[2]];
  const grouped = /^([1-9]\d{0,2}([ .,'’٬])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,٫](\d*))?$/.exec(number);
  return grouped ? [grouped[1]!.replace(/\D/g, ''), grouped[3]] : { problem: 'not-a-number' };
}

/** Reads a number as people type it: `31.9`, `31,9`, `−4`, `1 013,2 hPa`, `89.4 °F`. `1,234` is refused. */
export function parseReading(typed: string): Reading | ReadingProblem {
  const text = typed
    .replace(/[º˚]/g, '°')
    .replace(/[²³]/g, '')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Nd}/gu, plainDigit)
    .trim();
  const [, sign, number, unit = ''] =
    /^([+−\p{Pd}])?\s*([.,٫]?\d(?:[\d .,'’٫٬]*\d)?[.,]?)\s*([\p{L}°%‰٪][\p{L}°/ ]*)?$/u.exec(text) ?? [];
  const parts = number ? split(number) : ({ problem: 'not-a-number' } as const);
  if ('problem' in parts) return parts;
  const [whole, fraction = ''] = parts;
  const size = Number(`0${whole}.${fraction}`);
  if (!Number.isFinite(size) || fraction.length > 15) return { problem: 'not-a-number' };
  return {
    value: sign && sign !== '+' && size ? -size : size,
    decimals: fraction.length,
    fahrenheit: /^°? ?f(ahrenheit)?$/i.test(unit),
  };
}
