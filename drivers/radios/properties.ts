import type { CharacteristicProperty } from './attributes.js';

/** Every property of a characteristic. The first seven are in the order of a declaration's bits. */
export const PROPERTIES: readonly CharacteristicProperty[] = [
  'broadcast',
  'read',
  'writeWithoutResponse',
  'write',
  'notify',
  'indicate',
  'authenticatedSignedWrites',
  'reliableWrite',
  'writableAuxiliaries',
];
