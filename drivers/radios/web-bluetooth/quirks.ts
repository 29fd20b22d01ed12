/** Ways in which real browsers differ from Chromium at its best. All are off by default. */
export interface Quirks {
  /** UUIDs come back in upper case, as in Bluefy. */
  upperCaseUuids?: boolean;
  /** No `writeValueWithResponse` and the like, no `getDevices`, `getAvailability` or `watchAdvertisements`. */
  missingMembers?: boolean;
  /** Values are views into the middle of larger buffers. */
  paddedViews?: boolean;
  /** When `gattserverdisconnected` follows a call to `disconnect()`. Chromium fires it inside the call. */
  disconnectEvent?: 'sync' | 'late' | 'never';
  /** `disconnect()` leaves a pending `connect()` running, as in older Chromium. */
  uncancellableConnect?: boolean;
  /** `requestDevice()` needs a recent click or key press. */
  requireGesture?: boolean;
}

/** Hides members, for as long as the quirk is on. */
export function hideWhenMissing(target: object, quirks: Quirks, names: string[]): void {
  for (const name of names) {
    let member: unknown = Reflect.get(target, name);
    Object.defineProperty(target, name, {
      configurable: true,
      get: () => (quirks.missingMembers ? undefined : member),
      set: (replacement: unknown) => (member = replacement),
    });
  }
}

export const reportedUuid = (uuid: string, quirks: Quirks): string =>
  quirks.upperCaseUuids ? uuid.toUpperCase() : uuid;

export function reportedValue(bytes: Uint8Array, quirks: Quirks): DataView {
  const padding = quirks.paddedViews ? 7 : 0;
  const buffer = new Uint8Array(bytes.length + 2 * padding).fill(0xee);
  buffer.set(bytes, padding);
  return new DataView(buffer.buffer, padding, bytes.length);
}
