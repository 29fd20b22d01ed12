// The text log of nRF Connect for Android. It has UUIDs and no handles, and its values do not name their service.
import { toUuid } from '../../core/uuid.js';
import type { CharacteristicProperty } from '../../radios/attributes.js';
import { PROPERTIES } from '../../radios/properties.js';
import { CAPTURE_LIMITS, checkCount } from '../limits.js';
import { assemble } from '../recording/assemble.js';
import { EventLog } from '../recording/event-log.js';
import { UNKNOWN_SERVICE, type RecordedEvent, type Recording } from '../recording/format.js';
import { STEP_SIZE, type Steps } from '../steps.js';
import { CUT_SHORT_WARNING } from './packets.js';
import { nameWarnings } from './text.js';

const UUID = String.raw`0x[\da-f]{4,8}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}`;
const TIMED_LINE = /^([DVIAWE])\s+(\d\d?):(\d\d):(\d\d)[.,](\d{3})\s+(.*)$/s;
const TITLE = /^nRF Connect\b/;
const HEADING = /^(.{0,250}?) ?\(((?:[\da-f]{2}:){5}[\da-f]{2})\)$/i;
const SERVICE = new RegExp(String.raw`\((${UUID})\)$`, 'i');
const CHARACTERISTIC = new RegExp(String.raw`^-.*\[([A-Z ]{0,40})\]\s*\((${UUID})\)$`, 'i');
const VALUE = new RegExp(
  String.raw`^(Notification received from|Indication received from|Read Response received from|Data written to) (${UUID}), value:?(.*)$`,
  'i',
);
const WRITING = new RegExp(String.raw`^Writing (request|command) to characteristic (${UUID})`, 'i');

const OPERATIONS = new Map<string, { type: RecordedEvent['type']; property: CharacteristicProperty }>([
  ['notification', { type: 'notify', property: 'notify' }],
  ['indication', { type: 'notify', property: 'indicate' }],
  ['read', { type: 'read', property: 'read' }],
  ['data', { type: 'write', property: 'write' }],
]);

const PROPERTY_LETTERS = new Map<string, CharacteristicProperty>([
  ['B', 'broadcast'],
  ['R', 'read'],
  ['WNR', 'writeWithoutResponse'],
  ['W', 'write'],
  ['N', 'notify'],
  ['I', 'indicate'],
  ['SW', 'authenticatedSignedWrites'],
]);

const DAY = 86_400_000;

interface Characteristic {
  readonly uuid: string;
  properties: CharacteristicProperty[];
}

interface Service {
  readonly uuid: string;
  readonly characteristics: Characteristic[];
}

interface Place {
  readonly time: number;
  readonly lineNumber: number;
  readonly mayBeCut: boolean;
}

/** A log that went through a web page or a terminal has no-break spaces, colour codes or control characters. */
const plainLine = (line: string) => line.replace(/\p{Cc}\[[\d;]*m|[\p{Cc}\u00a0]/gu, ' ').trim();

export const isNrfConnectLog = (opening: string): boolean =>
  opening.split(/[\r\n]+/).some((line) => TIMED_LINE.test(plainLine(line)));

/** The bytes of `(0x) 84-24-00, "text"` or `0 bytes`, in hex. */
function parseValue(text: string): string | undefined {
  if (/^\s*(0 bytes)?$/.test(text)) return '';
  const digits = /^\s*\(0x\):?\s*([\da-f-]+)(?:,|\s|$)/i.exec(text)?.[1]?.replaceAll('-', '');
  if (
    !digits ||
    text.endsWith('-') ||
    digits.length % 2 !== 0 ||
    digits.length > 2 * CAPTURE_LIMITS.valueBytes
  ) {
    return undefined;
  }
  return digits.toLowerCase();
}

function parseHeading(line: string) {
  const [, name, address] = HEADING.exec(line) ?? [];
  if (address === undefined) return undefined;
  return { name: name === 'N/A' ? undefined : name, address: address.replaceAll(':', '').toLowerCase() };
}

/** Reads the log of one device, a line at a time. */
class LogReader {
  name: string | undefined;
  address: string | undefined;
  readonly events = new EventLog<string>();
  readonly warnings = new Set<string>();
  readonly services: Service[] = [];
  /** The properties that the traffic of each UUID shows. */
  readonly used = new Map<string, Set<CharacteristicProperty>>();

  #time: number | undefined;
  #days = 0;
  #attributeCount = 0;
  #tableStage: 'outside' | 'announced' | 'inside' = 'outside';
  #service: Service | undefined;
  /** A write is logged when it is acknowledged, which can be after its answer. This is where it began. */
  #writeStart: { uuid: string; index: number; time: number } | undefined;

  /** `mayBeCut` is true for a last line that has no line end. */
  read(line: string, lineNumber: number, mayBeCut: boolean): void {
    const [, level, hours, minutes, seconds, ms, message] = TIMED_LINE.exec(line) ?? [];
    if (message === undefined) {
      if (this.#time === undefined) this.#readHeading(line);
      else if (this.#tableStage === 'inside') this.#readTableLine(line);
      return;
    }
    const time = this.#advance(
      ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(ms),
    );
    if (this.#tableStage === 'inside') this.#tableStage = 'outside';
    if (message === 'Services discovered') this.#tableStage = 'announced';
    else if (level === 'I') this.#readValue(message, { time, lineNumber, mayBeCut });
    else if (level === 'V') this.#readVerbose(message, time);
  }

  /** The log has times of day, which start again at midnight. */
  #advance(timeOfDay: number): number {
    if (this.#time !== undefined && this.#days * DAY + timeOfDay < this.#time - DAY / 2) this.#days++;
    this.#time = this.#days * DAY + timeOfDay;
    return this.#time;
  }

  #readHeading(line: string) {
    const heading = parseHeading(line);
    if (!heading) return;
    this.name = heading.name;
    this.address = heading.address;
  }

  #readVerbose(message: string, time: number) {
    const uuid = WRITING.exec(message)?.[2];
    if (uuid) this.#writeStart = { uuid: toUuid(uuid), index: this.events.length, time };
    if (this.#tableStage !== 'announced' || !SERVICE.test(message)) return;
    this.#tableStage = 'inside';
    this.#readTableLine(message);
  }

  /** Each connection lists the table again. Descriptors are known by their UUIDs, since editors change indents. */
  #readTableLine(line: string) {
    const [, letters, characteristicUuid] = CHARACTERISTIC.exec(line) ?? [];
    const listed = characteristicUuid ?? SERVICE.exec(line)?.[1];
    if (!listed || /^0x29..$/i.test(listed)) return;
    const uuid = toUuid(listed);
    if (letters === undefined) {
      this.#service = this.services.find((service) => service.uuid === uuid) ?? { uuid, characteristics: [] };
      if (!this.services.includes(this.#service)) this.#addAttribute(this.services, this.#service);
      return;
    }
    const characteristics = this.#service?.characteristics;
    if (!characteristics || characteristics.some((other) => other.uuid === uuid)) return;
    const named = letters.split(' ').map((letter) => PROPERTY_LETTERS.get(letter));
    this.#addAttribute(characteristics, {
      uuid,
      properties: PROPERTIES.filter((name) => named.includes(name)),
    });
  }

  #addAttribute<Item>(list: Item[], item: Item) {
    this.#attributeCount++;
    checkCount(this.#attributeCount, 'attributes');
    list.push(item);
  }

  #readValue(message: string, { time, lineNumber, mayBeCut }: Place) {
    const [, phrase, listed, valueText] = VALUE.exec(message) ?? [];
    const operation = OPERATIONS.get(phrase?.split(' ')[0]?.toLowerCase() ?? '');
    if (!operation || !listed || valueText === undefined) return;
    const value = parseValue(valueText);
    if (value === undefined) {
      if (this.warnings.size === 0) {
        this.warnings.add(`Values that cannot be read are left out, from line ${lineNumber}.`);
      }
      return;
    }
    const uuid = toUuid(listed);
    if (mayBeCut && this.#looksCut(uuid, value, valueText)) {
      this.warnings.add(CUT_SHORT_WARNING);
      return;
    }
    const { type, property } = operation;
    this.used.set(uuid, (this.used.get(uuid) ?? new Set<CharacteristicProperty>()).add(property));
    checkCount(this.used.size, 'attributes');
    checkCount(this.events.length + 1, 'events');
    const start = type === 'write' && this.#writeStart?.uuid === uuid ? this.#writeStart : undefined;
    this.events.add(start?.time ?? time, type, uuid, value);
    if (start) this.events.moveLatestTo(start.index);
    if (type === 'write') this.#writeStart = undefined;
  }

  /** An editor may have removed the last line end, so only a value that is shorter than the one before counts. */
  #looksCut(uuid: string, value: string, valueText: string) {
    if (/,|0 bytes/.test(valueText)) return false;
    const previous = this.events.events[this.events.sources.lastIndexOf(uuid)];
    return value === '' || value.length < (previous?.value.length ?? 0);
  }
}

function toRecording(log: LogReader): Steps<Recording> {
  const { name, address, events, services } = log;
  const warnings = [...log.warnings, ...nameWarnings(name)];
  const listed = services.flatMap(({ characteristics }) => characteristics);
  const characteristics = new Map<string, Characteristic>();
  const unlisted: Characteristic[] = [];
  for (const [uuid, used] of log.used) {
    const [first, second] = listed.filter((characteristic) => characteristic.uuid === uuid);
    if (second) {
      warnings.push(
        `Several services have ${uuid}, and the log does not say which was used. The first is taken.`,
      );
    }
    const characteristic = first ?? { uuid, properties: PROPERTIES.filter((property) => used.has(property)) };
    if (!first) unlisted.push(characteristic);
    characteristics.set(uuid, characteristic);
  }
  if (unlisted.length > 0) {
    services.push({ uuid: UNKNOWN_SERVICE, characteristics: unlisted });
    warnings.push('The log does not list the service of every characteristic. Save it at the Debug level.');
  }
  const characteristicOf = (uuid: string) => characteristics.get(uuid);
  return assemble({ name, address, services, log: events, warnings, characteristicOf });
}

/** Logs that were joined into one file each begin with a title and a heading, and may be of several devices. */
export function* readNrfConnectLog(text: string): Steps<Recording[]> {
  let log = new LogReader();
  const logs = new Set([log]);
  let lineNumber = 0;
  let previousLine = '';
  for (const { 1: rawLine = '', 2: lineEnd, index } of text.matchAll(/([^\r\n]*)(\r*\n|\r|$)/g)) {
    lineNumber++;
    if (lineNumber % STEP_SIZE === 0) yield index / text.length;
    const line = plainLine(rawLine);
    const address = TITLE.test(previousLine) ? parseHeading(line)?.address : undefined;
    if (address !== undefined) {
      log = [...logs].find((known) => known.address === address) ?? new LogReader();
      checkCount(logs.add(log).size, 'devices');
    }
    log.read(line, lineNumber, lineEnd === '');
    if (line) previousLine = line;
  }

  const recordings: Recording[] = [];
  for (const each of logs) recordings.push(yield* toRecording(each));
  return recordings;
}
