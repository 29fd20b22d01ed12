export type TemperatureUnit = 'celsius' | 'fahrenheit';

/** The size of 1 °C in °F, and where 0 °C lies. */
const FAHRENHEIT_PER_CELSIUS = 1.8;
const FREEZING_FAHRENHEIT = 32;

/** A property as a number. Frameworks set properties to the text of an attribute. */
export function numberOf(value: unknown): number | undefined {
  const number = parseFloat(String(value).replace(',', '.'));
  return Number.isNaN(number) ? undefined : number;
}

/** To a tenth, as it is shown, so that a reading that looks equal to a limit is equal to it. */
export function fromCelsius(celsius: number, unit: TemperatureUnit): number {
  if (unit === 'celsius') return Math.round(celsius * 10) / 10;
  return Math.round(celsius * (FAHRENHEIT_PER_CELSIUS * 10) + FREEZING_FAHRENHEIT * 10) / 10;
}

export const toCelsius = (value: number, unit: TemperatureUnit): number =>
  unit === 'celsius' ? value : (value - FREEZING_FAHRENHEIT) / FAHRENHEIT_PER_CELSIUS;

/** Reads `63.5`, `63,5`, `٦٣٫٥` or `63 °C`. Gives undefined for anything else, or another unit. */
export function parseTemperature(typed: string, unit: TemperatureUnit): number | undefined {
  const text = typed
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[٠-٩۰-۹]/g, (digit) => `${digit.charCodeAt(0) % 16}`)
    .replace(/[,٫]/, '.')
    .replace('−', '-')
    .trim();
  return numberOf(RegExp(`^([+-]?\\d{1,3}(\\.\\d{0,2})?) ?°?${unit[0]}?$`, 'i').exec(text)?.[1]);
}
