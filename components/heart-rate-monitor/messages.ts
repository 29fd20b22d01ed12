import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('heart', {
  heartRate: 'Heart rate',
  bpm: 'bpm',
  /** How the unit is spoken. */
  beatsPerMinute: 'beats per minute',
  zone: (number: string) => `Zone ${number}`,
  resting: 'Resting',
  veryLight: 'Very light',
  light: 'Light',
  moderate: 'Moderate',
  hard: 'Hard',
  maximum: 'Maximum',
  contact: 'Skin contact',
  noContact: 'No skin contact',
  noContactHint: 'Moisten the sensor and fit it snugly.',
  waiting: 'Waiting for a pulse',
  noSignal: 'No signal',
  unreadable: 'Unreadable signal',
  notConnected: 'Not connected',
  recovered: 'Pulse found',
});
