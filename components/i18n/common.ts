import type { BleError } from '../../drivers/core/errors.js';
import { defineMessages, type MessageSection } from './messages.js';

export const commonMessages = defineMessages('common', {
  /** An error's own message is English. */
  error: (error: BleError) => error.message,
  lastKnown: 'Last known',
  unknown: 'Unknown',
  cancel: 'Cancel',
});

/** Any element may fail to load a part of itself, but pages replace this string under `device`. */
export const loadMessages = defineMessages('device', {
  loadFailed: 'Part of the page did not load. Check the network and reload.',
});

/** A section's strings and the common ones, as `localize` gives them. */
export type Localized<Section extends MessageSection<unknown>> = Section['english'] &
  typeof commonMessages.english;
