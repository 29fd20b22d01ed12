export const LIMITS = {
  /** Sockets that have been let in. Each `<ble-device bridge>` in use is one. */
  clients: 128,
  messageBytes: 64 * 1024,
  /** From one client, sustained. Twice as many may come in a burst. */
  messagesPerSecond: 2000,
  /** Calls that have no answer yet, in each direction. */
  pendingCalls: 128,
  /** What a client may leave unread before it is dropped. */
  unsentBytes: 4 * 1024 * 1024,
  devicesPerClient: 32,
  publicationsPerClient: 8,
  /** In ms. */
  heartbeat: 2500,
  /** How long a device may take over one operation, in ms. It allows for a pairing prompt. */
  operationTimeout: 35_000,
};

export type Limits = Readonly<typeof LIMITS>;

/** A token bucket. The returned function spends from it, and tells whether there was enough. */
export function allowance(perSecond: number): (cost: number) => boolean {
  const burst = perSecond * 2;
  let left = burst;
  let filledAt = performance.now();
  return (cost) => {
    const now = performance.now();
    left = Math.min(burst, left + ((now - filledAt) / 1000) * perSecond) - cost;
    filledAt = now;
    return left >= 0;
  };
}
