import { copyBytes, toHex, viewOf, type Bytes } from '../core/bytes.js';
import { BleError } from '../core/errors.js';
import { inRange } from '../core/validate.js';

/** One Eddystone frame. `txPower` is in dBm at 0 m; identifiers are lower-case hex. */
export type EddystoneFrame =
  | { readonly type: 'uid'; readonly txPower: number; readonly namespace: string; readonly instance: string }
  | { readonly type: 'url'; readonly txPower: number; readonly url: string }
  | {
      readonly type: 'tlm';
      /** In volts; null if not measured. */
      readonly voltage: number | null;
      /** In °C; null if not measured. */
      readonly temperature: number | null;
      /** Frames sent since power-up. */
      readonly count: number;
      /** In ms, to the nearest 100. */
      readonly uptime: number;
    }
  | { readonly type: 'encrypted-tlm'; readonly data: string; readonly salt: string; readonly check: string }
  | { readonly type: 'eid'; readonly txPower: number; readonly id: string };

export interface IBeacon {
  readonly uuid: string;
  readonly major: number;
  readonly minor: number;
  /** In dBm at 1 m. */
  readonly txPower: number;
}

/** Eddystone frames are the service data of this UUID. */
export const EDDYSTONE_SERVICE = '0000feaa-0000-1000-8000-00805f9b34fb';
/** iBeacons are the manufacturer data of this company. */
export const IBEACON_COMPANY = 0x004c;

const UID = 0x00;
const URL_FRAME = 0x10;
const TLM = 0x20;
const EID = 0x30;
const IBEACON_PREFIX = 0x0215;
const NOT_MEASURED = -0x8000;
const MAX_URL_BYTES = 17;

const SCHEMES = ['http://www.', 'https://www.', 'http://', 'https://'];
// prettier-ignore
const ENDINGS = [
  '.com/', '.org/', '.edu/', '.net/', '.info/', '.biz/', '.gov/',
  '.com', '.org', '.edu', '.net', '.info', '.biz', '.gov',
];

const isGraphic = (code: number) => code > 0x20 && code < 0x7f;

function decodeUrl([scheme = -1, ...rest]: Uint8Array): string | undefined {
  const parts = [
    SCHEMES[scheme],
    ...rest.map((code) => (isGraphic(code) ? String.fromCharCode(code) : ENDINGS[code])),
  ];
  if (rest.length && rest.length <= MAX_URL_BYTES && !parts.includes(undefined)) return parts.join('');
}

function encodeUrl(url: string): number[] {
  const refuse = (rule: string) => new BleError('invalid-value', `An Eddystone URL ${rule}: ${url}`);
  // Both lists have the longer of two matches first.
  const scheme = SCHEMES.findIndex((text) => String(url).startsWith(text));
  const prefix = SCHEMES[scheme];
  if (prefix === undefined) throw refuse('starts with http:// or https://');
  const bytes = [];
  for (let at = prefix.length; at < url.length;) {
    if (!isGraphic(url.charCodeAt(at))) throw refuse('is ASCII with no spaces, so percent-encode the rest');
    const ending = ENDINGS.findIndex((text) => url.startsWith(text, at));
    bytes.push(ending < 0 ? url.charCodeAt(at) : ending);
    at += ENDINGS[ending]?.length ?? 1;
  }
  if (bytes.length && bytes.length <= MAX_URL_BYTES) return [scheme, ...bytes];
  throw refuse(`takes 1 to ${MAX_URL_BYTES} bytes after its scheme, and this one has ${bytes.length}`);
}

function fromHex(what: string, hex: string, length: number): number[] {
  const digits = String(hex).replace(/[-: ]/g, '');
  if (digits.length === length * 2 && /^[\da-f]+$/i.test(digits)) {
    return Array.from({ length }, (_, at) => parseInt(digits.slice(2 * at, 2 * at + 2), 16));
  }
  throw new BleError('invalid-value', `${what} must be ${length * 2} hex digits, not "${hex}".`);
}

const bigEndian = (value: number, length: number) =>
  Array.from({ length }, (_, at) => Math.round(value) >> (8 * (length - 1 - at)));

const encodePower = (txPower: number) => Math.round(inRange('txPower', txPower, -128, 127));

/** Decodes the service data of `EDDYSTONE_SERVICE`. Throws `malformed` for anything that is not a frame. */
export function decodeEddystone(serviceData: Bytes): EddystoneFrame {
  const bytes = copyBytes(serviceData);
  const view = viewOf(bytes);
  const hex = (from: number, to: number) => toHex(bytes.subarray(from, to));
  const [type, version] = bytes;
  const { length } = bytes;

  // Some beacons leave out a UID frame's two reserved bytes.
  if (type === UID && length >= 18) {
    return { type: 'uid', txPower: view.getInt8(1), namespace: hex(2, 12), instance: hex(12, 18) };
  }
  if (type === EID && length >= 10) return { type: 'eid', txPower: view.getInt8(1), id: hex(2, 10) };
  if (type === TLM && version === 1 && length >= 18) {
    return { type: 'encrypted-tlm', data: hex(2, 14), salt: hex(14, 16), check: hex(16, 18) };
  }
  if (type === TLM && version === 0 && length >= 14) {
    return {
      type: 'tlm',
      voltage: view.getUint16(2) / 1000 || null,
      temperature: view.getInt16(4) === NOT_MEASURED ? null : view.getInt16(4) / 256,
      count: view.getUint32(6),
      uptime: view.getUint32(10) * 100,
    };
  }
  const url = type === URL_FRAME ? decodeUrl(bytes.subarray(2)) : undefined;
  if (url) return { type: 'url', txPower: view.getInt8(1), url };
  throw new BleError('malformed', 'This is not an Eddystone frame. Pass the service data of feaa.');
}

function eddystoneBytes(frame: EddystoneFrame): number[] {
  switch (frame?.type) {
    case 'uid': {
      const id = [...fromHex('namespace', frame.namespace, 10), ...fromHex('instance', frame.instance, 6)];
      return [UID, encodePower(frame.txPower), ...id, 0, 0];
    }
    case 'url':
      return [URL_FRAME, encodePower(frame.txPower), ...encodeUrl(frame.url)];
    case 'tlm': {
      const { voltage, temperature = null, count, uptime } = frame;
      const limit = 0x7fff / 256;
      const rawTemperature =
        temperature === null ? NOT_MEASURED : inRange('temperature', temperature, -limit, limit) * 256;
      return [
        ...[TLM, 0],
        ...bigEndian(inRange('voltage', voltage ?? 0, 0, 65.535) * 1000, 2),
        ...bigEndian(rawTemperature, 2),
        ...bigEndian(inRange('count', count, 0, 0xffffffff), 4),
        ...bigEndian(inRange('uptime', uptime, 0, 0xffffffff * 100) / 100, 4),
      ];
    }
    case 'encrypted-tlm': {
      const { data, salt, check } = frame;
      return [
        TLM,
        1,
        ...fromHex('data', data, 12),
        ...fromHex('salt', salt, 2),
        ...fromHex('check', check, 2),
      ];
    }
    case 'eid':
      return [EID, encodePower(frame.txPower), ...fromHex('id', frame.id, 8)];
    default:
      throw new BleError('invalid-value', 'Use a frame type of: uid, url, tlm, encrypted-tlm, eid.');
  }
}

/** Gives the service data to advertise under `EDDYSTONE_SERVICE`. */
export const encodeEddystone = (frame: EddystoneFrame): Uint8Array => Uint8Array.from(eddystoneBytes(frame));

/** Decodes the manufacturer data of `IBEACON_COMPANY`, with or without the two company bytes before it. */
export function decodeIBeacon(manufacturerData: Bytes): IBeacon {
  const whole = copyBytes(manufacturerData);
  const bytes = whole.subarray(whole[0] === IBEACON_COMPANY && whole[1] === 0 ? 2 : 0);
  const view = viewOf(bytes);
  if (bytes.length < 23 || view.getUint16(0) !== IBEACON_PREFIX) {
    throw new BleError('malformed', 'This is not an iBeacon. Its data is 23 bytes that start with 02 15.');
  }
  return {
    uuid: toHex(bytes.subarray(2, 18)).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    major: view.getUint16(18),
    minor: view.getUint16(20),
    txPower: view.getInt8(22),
  };
}

/** Gives the manufacturer data to advertise under `IBEACON_COMPANY`, without the company bytes. */
export const encodeIBeacon = ({ uuid, major, minor, txPower }: IBeacon): Uint8Array =>
  Uint8Array.of(
    ...bigEndian(IBEACON_PREFIX, 2),
    ...fromHex('uuid', uuid, 16),
    ...bigEndian(inRange('major', major, 0, 0xffff), 2),
    ...bigEndian(inRange('minor', minor, 0, 0xffff), 2),
    encodePower(txPower),
  );
