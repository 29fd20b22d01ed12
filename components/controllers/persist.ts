import type { TypedProperty } from '../base/properties.js';

/** The `persist` attribute: a name, or empty for the default one. Frameworks write `true` and `false` for a bare attribute. */
export const persistProperty: TypedProperty<string> = {
  normalize(given) {
    if (given === true || given === 'true') return '';
    if (typeof given === 'number') return String(given);
    return typeof given === 'string' && given !== 'false' ? given : undefined;
  },
};
