import type { TypedProperty } from '../base/properties.js';

/** The `persist` attribute: a name, or empty for the default one. Frameworks write `true` and `false` for a bare attribute. */
export const persistProperty: TypedProperty<string> = {
  normalize(given) {
    const text = String(given ?? false);
    if (text === 'false') return undefined;
    return text === 'true' ? '' : text;
  },
};
