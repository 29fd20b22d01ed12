import type { messages } from './messages.js';
import { fromCelsius, otherUnit, toCelsius, type TemperatureUnit } from './temperature.js';

/** A target to choose by name. */
export interface ProbePreset {
  readonly label: string;
  readonly celsius: number;
}

/** Each is a round figure in °F. Pork and poultry are the USDA's minimums; the rest are matters of taste. */
const CELSIUS = {
  rare: 51.7,
  mediumRare: 57.2,
  medium: 62.8,
  wellDone: 71.1,
  pork: 62.8,
  poultry: 73.9,
  brisket: 95,
};

/** A preset as the list offers it. */
export interface PresetOption {
  readonly label: string;
  /** The target that it sets. */
  readonly value: number;
  /** What that target has become, if it was set before the unit was switched. */
  readonly converted: number;
}

/** The page's own presets exactly, or else the doneness presets in whole degrees. */
export function presetOptions(
  presets: readonly ProbePreset[] | undefined,
  unit: TemperatureUnit,
  text: typeof messages.english,
): PresetOption[] {
  const other = otherUnit(unit);
  return (presets ?? defaultPresets(text)).map(({ label, celsius }) => {
    const valueIn = (wanted: TemperatureUnit) => {
      const exact = fromCelsius(celsius, wanted);
      return presets ? exact : Math.round(exact);
    };
    return { label, value: valueIn(unit), converted: fromCelsius(toCelsius(valueIn(other), other), unit) };
  });
}

/** The index of the preset that a target stands for, or -1. Of several, only the one that was chosen counts. */
export function indexOfPreset(options: PresetOption[], target: number | undefined, chosen: number): number {
  const fits = options.map(({ value, converted }) => target === value || target === converted);
  if (fits[chosen]) return chosen;
  const first = fits.indexOf(true);
  return first === fits.lastIndexOf(true) ? first : -1;
}

const defaultPresets = (text: typeof messages.english): ProbePreset[] =>
  Object.entries(CELSIUS).map(([name, celsius]) => ({ label: text[name as keyof typeof CELSIUS], celsius }));
