import { numberProperty } from '../base/properties.js';

/** In seconds. */
export const DEFAULT_MAX_AGE = 30;

/** At 0 no device would ever be listed. */
export const maxAgeProperty = {
  ...numberProperty(),
  read: (held: unknown) => (typeof held === 'number' && held > 0 ? held : undefined),
  expected: 'a number of seconds above 0',
};
