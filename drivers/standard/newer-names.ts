/** The kit has codecs for these, but browsers do not know their names. The form is that of `assigned-numbers.ts`. */
export const NEWER_CHARACTERISTIC_NAMES = `2b8c co2_concentration 2bd5 particulate_matter_pm1_concentration
particulate_matter_pm2_5_concentration particulate_matter_pm10_concentration 2be7 voc_concentration`;

export const isNewerName = (name: string): boolean => NEWER_CHARACTERISTIC_NAMES.split(/\s+/).includes(name);
