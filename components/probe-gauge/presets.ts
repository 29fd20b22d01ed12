import type { messages } from './messages.js';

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

export const defaultPresets = (text: typeof messages.english): ProbePreset[] =>
  Object.entries(CELSIUS).map(([name, celsius]) => ({ label: text[name as keyof typeof CELSIUS], celsius }));
