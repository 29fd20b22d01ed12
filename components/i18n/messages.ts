import type { BleError } from '../../drivers/core/errors.js';

export const messages = {
  /** An error's own message is English. */
  error: (error: BleError) => error.message,
  lastKnown: 'Last known',
  unknown: 'Unknown',
  cancel: 'Cancel',
};
