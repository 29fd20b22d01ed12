import type { Gatt } from './gatt.js';

/**
 * What is to be written if `disconnect()` ends a connection, ahead of the driver's `tearDown`. It goes by the
 * connection's signal, which a framework's proxy does not wrap as it does the `Gatt`.
 */
export const lastWrites = new WeakMap<Gatt['signal'], Set<() => Promise<void>>>();
