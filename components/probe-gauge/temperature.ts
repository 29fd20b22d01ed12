export type TemperatureUnit = 'celsius' | 'fahrenheit';

/** A property as a number, or NaN. Frameworks set properties to the text of an attribute. */
export const numberOf = (value: unknown): number => parseFloat(String(value).replace(',', '.'));

/** To a tenth, as it is shown, so that a reading that looks equal to a limit is equal to it. */
export const fromCelsius = (celsius: number, unit: TemperatureUnit): number =>
  Math.round(unit === 'fahrenheit' ? celsius * 18 + 320 : celsius * 10) / 10;

export const toCelsius = (value: number, unit: TemperatureUnit): number =>
  unit === 'fahrenheit' ? (value - 32) / 1.8 : value;

/** Reads `63.5`, `63,5`, `٦٣٫٥` or `63 °C`. Gives undefined for no text, and NaN for anything else or another unit. */
export function parseTemperature(typed: string, unit: TemperatureUnit): number | undefined {
  const text = typed
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[٠-٩۰-۹]/g, (digit) => `${digit.charCodeAt(0) % 16}`)
    .replace(/[,٫]/, '.')
    .replace('−', '-')
    .trim();
  return text
    ? Number(RegExp(`^([+-]?\\d{1,3}(\\.\\d{0,2})?) ?°?${unit[0]}?$`, 'i').exec(text)?.[1])
    : undefined;
}
