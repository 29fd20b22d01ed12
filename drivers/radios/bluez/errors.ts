import { BleError, type BleErrorCode } from '../../core/errors.js';

const ADAPTER_OFF =
  'The Bluetooth adapter is off. Run "bluetoothctl power on", after "rfkill unblock bluetooth" if that fails.';
const NO_DAEMON =
  'bluetoothd is not running. Install the bluez package and run "sudo systemctl start bluetooth".';
const ACCESS_DENIED =
  'This user may not use Bluetooth. Run "sudo usermod -aG bluetooth $USER" and log in again, or allow org.bluez in the D-Bus policy.';
const CLASSIC =
  'BlueZ tried classic Bluetooth and failed. For a Low Energy device, remove it and scan again, or set "ControllerMode = le" in /etc/bluetooth/main.conf.';

const LOGIN_REJECTED =
  'The D-Bus system bus rejected this user. In a rootless container, run as the same user id as outside it, such as with --userns=keep-id.';
const CLAIMED =
  'bluetoothd keeps this service for itself. To write to it, set "ExportClaimedServices = read-write" under [GATT] in /etc/bluetooth/main.conf.';
const SECURE_NOTIFY =
  'bluetoothd refused a table that has a secure notifying characteristic. That needs BlueZ 5.62 or later.';

export const claimedByDaemon = (cause: unknown): BleError =>
  new BleError('not-permitted', CLAIMED, { cause });

export const noSecureNotify = (cause: unknown): BleError =>
  new BleError('unsupported', SECURE_NOTIFY, { cause });

export const adapterOff = (): BleError => new BleError('no-adapter', ADAPTER_OFF);

export const noDaemon = (): BleError => new BleError('no-adapter', NO_DAEMON);

export const noAdapter = (wanted: string | undefined, present: readonly string[]): BleError =>
  new BleError(
    'no-adapter',
    present.length
      ? `There is no Bluetooth adapter "${wanted}". Use one of: ${present.join(', ')}.`
      : 'There is no Bluetooth adapter. Plug one in, and check that "bluetoothctl list" shows it.',
  );

export function noBus(address: string, cause: unknown): BleError {
  const { code, dbusName = '', message = '' } = Object(cause) as Record<string, string | undefined>;
  if (message.includes('No authentication methods left')) {
    return new BleError('blocked', LOGIN_REJECTED, { cause });
  }
  if (code === 'EACCES' || /AccessDenied/.test(dbusName + message)) {
    return new BleError('blocked', ACCESS_DENIED, { cause });
  }
  return new BleError(
    'no-adapter',
    `There is no D-Bus system bus at ${address}. BlueZ needs Linux with D-Bus running; in a container, mount /run/dbus.`,
    { cause },
  );
}

/** A driver stops reconnecting for this code. */
export const radioClosed = (): BleError =>
  new BleError('blocked', 'This radio was closed. Make a new BluezRadio.');

/** The daemon's own name and message for a failure, such as "org.bluez.Error.Failed: Not connected". */
function wordsOf(error: unknown): string {
  const { dbusName, message } = Object(error) as { dbusName?: string; message?: string };
  return dbusName ? `${dbusName}: ${message}` : String(message ?? error);
}

/** Whether the daemon's words for this failure match. */
export const daemonSaid = (error: unknown, pattern: RegExp): boolean =>
  error instanceof BleError && pattern.test(wordsOf(error.cause));

export const UNKNOWN_OBJECT = /Unknown(Object|Method|Interface)/;
export const IN_PROGRESS = /InProgress|already in progress|connection-busy/;

/** Tried in order. `Failed` has many causes, which only its message tells apart. */
const PATTERNS: [RegExp, BleErrorCode, message?: string][] = [
  [/AccessDenied/, 'blocked', ACCESS_DENIED],
  [/ServiceUnknown|NameHasNoOwner|Error\.Disconnected|recipient disconnected/, 'no-adapter', NO_DAEMON],
  [/NotReady|not.powered|rfkill|Error\.Blocked/i, 'no-adapter', ADAPTER_OFF],
  [/AuthenticationCanceled/, 'cancelled', 'Pairing was cancelled.'],
  [
    /Authentication(Failed|Rejected|Timeout)/,
    'pairing-required',
    'Pairing failed. Put the device in pairing mode, check the passkey, and try again.',
  ],
  [/Not paired|NotAuthorized|key-missing/, 'pairing-required'],
  // BlueZ says br-connection-canceled of a Low Energy attempt too.
  [/br-connection-(?!canceled)/, 'connect-failed', CLASSIC],
  [/(le|br)-connection-|connection abort|ConnectionAttemptFailed|Host is down/, 'connect-failed'],
  [/Not ?connected/i, 'disconnected'],
  [/NoReply|Timed? ?out/i, 'timeout'],
  [
    /Maximum advertisements/,
    'not-permitted',
    'The adapter has no room for another advertisement. Stop other programs that advertise.',
  ],
  [/NotPermitted|NotSupported/, 'not-permitted'],
  [/Invalid(Args|Arguments|ValueLength|Offset)|Failed to initiate write/, 'invalid-value'],
  [
    /DoesNotExist|NotAvailable|Unknown(Object|Method|Interface)/,
    'not-found',
    'BlueZ does not know that device or profile. Scan for the device, and try again.',
  ],
];

/** Classifies a failed call. The message ends with the daemon's words, which are what people search for. */
export function fromDaemon(cause: unknown, known?: BleErrorCode): BleError {
  const words = wordsOf(cause);
  const found = known ? undefined : PATTERNS.find(([pattern]) => pattern.test(words));
  const code = known ?? found?.[1] ?? 'unknown';
  return new BleError(code, `${found?.[2] ?? new BleError(code).message} (${words})`, { cause });
}

/** What a method of ours throws to answer the daemon with `org.bluez.Error.<name>`. */
export const refusal = (name: string, message = name): Error =>
  Object.assign(new Error(message), { dbusName: `org.bluez.Error.${name}` });
