import { isBlank, numberProperty, type CheckedProperty } from '../base/properties.js';

export type Labels = Readonly<Record<string, string>>;

/** At 0, everything is shown. */
export const durationProperty = numberProperty({ min: 0 });

export const staleAfterProperty = numberProperty({ min: 1 });

/** An axis cannot end at infinity. */
export const limitProperty: CheckedProperty<number> = {
  ...numberProperty(),
  read: (held) => (typeof held === 'number' && Number.isFinite(held) ? held : undefined),
};

export const labelsProperty: CheckedProperty<Labels> = {
  normalize(given) {
    if (isBlank(given)) return undefined;
    if (typeof given !== 'string') return given;
    try {
      return readLabels(JSON.parse(given)) ?? given;
    } catch {
      return given;
    }
  },
  read: readLabels,
  expected: 'JSON such as {"probes.0": "Brisket"}',
};

function readLabels(held: unknown): Labels | undefined {
  if (typeof held !== 'object' || held === null || Array.isArray(held)) return undefined;
  const allText = Object.values(held).every((label) => typeof label === 'string' || isBlank(label));
  return allText ? (held as Labels) : undefined;
}
