import type { BleError } from '../../drivers/core/errors.js';
import { defineMessages, type MessageSection } from './messages.js';

export const commonMessages = defineMessages('common', {
  /** An error's own message is English. */
  error: (error: BleError) => error.message,
  lastKnown: 'Last known',
  /** Written to a device that cannot confirm it. */
  assumed: 'Assumed',
  measured: (time: string) => `Measured ${time}`,
  simulated: 'Simulated',
  unknown: 'Unknown',
  cancel: 'Cancel',
});

/** Any element may fail to load a part of itself, but pages replace this string under `device`. */
export const loadMessages = /* @__PURE__ */ defineMessages('device', {
  loadFailed: 'Part of the page did not load. Check the network and reload.',
});

/** The words for values, which the explorer shares with `<ble-value>`. */
export const valueMessages = /* @__PURE__ */ defineMessages('value', {
  yes: 'Yes',
  no: 'No',
  /** One field of a value that has several. */
  field: (name: string, value: string) => `${name}: ${value}`,
});

/** A section's strings and the common ones, as `localize` gives them. */
export type Localized<Section extends MessageSection<unknown>> = Section['english'] &
  typeof commonMessages.english;
