import { BleError } from '../../core/errors.js';
import { CLOSE } from './messages.js';

// The URL is a secret, so no message or cause here holds more of it than the host.

export function parseBridgeUrl(given: string | URL): URL {
  try {
    const url = new URL(given);
    url.hash = '';
    if (/^wss?:$/.test(url.protocol)) return url;
  } catch {
    // Refused below.
  }
  throw new BleError(
    'invalid-value',
    'The bridge’s URL must begin with ws:// or wss://. Copy the first line that “ble-elements bridge” prints.',
  );
}

export const noWebSocket = (): BleError =>
  new BleError(
    'unsupported',
    'There is no WebSocket here. Pass one, such as that of the ws package: bridgeBluetooth(url, { WebSocket }).',
  );

const page = () => globalThis.location as Location | undefined;

const isInsecure = (url: URL) => url.protocol === 'ws:' && page()?.protocol === 'https:';

/** A browser throws at once for mixed content, and for little else. */
export function cannotOpen(url: URL, thrown: unknown): BleError {
  return isInsecure(url) && (thrown as Error | undefined)?.name === 'SecurityError'
    ? new BleError(
        'insecure-context',
        `An https page may not use the ws:// bridge at ${url.host}. Start the bridge with --cert and --key, or open the dashboard link that it prints.`,
      )
    : unreachable(url);
}

/** A browser gives one event for a closed port, a bad certificate, a policy and a refused permission. */
export function unreachable(url: URL): BleError {
  const checks = [
    'it is running',
    url.protocol === 'wss:' && 'its certificate is trusted',
    isInsecure(url) && 'this browser lets an https page use ws://',
    page() && 'this page may use the local network',
  ].filter(Boolean);
  return new BleError(
    'connect-failed',
    `Could not reach the bridge at ${url.host}. Check that ${checks.join(', and that ')}.`,
  );
}

/** What a close code means for the person at the page. Trying again helps with `connect-failed` alone. */
export function closedWith(url: URL, code: number | undefined, wasOpen: boolean): BleError {
  const bridge = `The bridge at ${url.host}`;
  switch (code) {
    case CLOSE.token:
      return new BleError(
        'blocked',
        `${bridge} refused the token. Use the URL that it printed when it last started.`,
      );
    case CLOSE.origin:
      return new BleError(
        'blocked',
        `${bridge} does not allow this page’s origin. Start it with --origin ${page()?.origin ?? 'and that origin'}.`,
      );
    case CLOSE.version:
      return new BleError(
        'unsupported',
        `${bridge} speaks another version. Use the same release of ble-elements on both sides.`,
      );
    case CLOSE.full:
      return new BleError('connect-failed', `${bridge} has too many clients. Close some pages that use it.`);
    case CLOSE.tooFast:
    case CLOSE.tooLarge:
      return new BleError('connect-failed', `${bridge} was sent more than it allows. Send less at a time.`);
    case CLOSE.malformed:
      return new BleError(
        'connect-failed',
        `A message to or from ${url.host} could not be read. Check that the URL is a bridge’s.`,
      );
    default:
      return wasOpen
        ? new BleError(
            'connect-failed',
            `${bridge} stopped answering. Check that it is running and on the network.`,
          )
        : unreachable(url);
  }
}
