import { BleError } from '../../core/errors.js';
import { toUuid } from '../../core/uuid.js';
import { PROPERTIES } from '../../radios/properties.js';
import { CAPTURE_LIMITS, checkCount } from '../limits.js';
import { STEP_SIZE, type Steps } from '../steps.js';
import {
  characteristicFinder,
  RECORDING_VERSION,
  type RecordedCharacteristic,
  type RecordedEvent,
  type RecordedService,
  type Recording,
} from './format.js';

const FULL_UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const NOT_HEX = /[^\da-f]/i;
const EVENT_TYPES: readonly RecordedEvent['type'][] = ['notify', 'read', 'write'];

/** It names the place and never quotes the value, which may be private. */
const invalid = (place: string, rule: string) =>
  new BleError('malformed', `The recording is not valid: ${place} must be ${rule}.`);

function objectAt(value: unknown, place: string): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw invalid(place, 'an object');
  return value as Record<string, unknown>;
}

function listAt(value: unknown, place: string): unknown[] {
  if (!Array.isArray(value)) throw invalid(place, 'a list');
  return value;
}

function textAt(value: unknown, place: string): string {
  if (typeof value !== 'string') throw invalid(place, 'text');
  return value;
}

function choiceAt<Choice>(value: unknown, place: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined) throw invalid(place, `one of ${choices.join(', ')}`);
  return choice;
}

function uuidAt(value: unknown, place: string): string {
  if (typeof value === 'string' && FULL_UUID.test(value)) return value;
  const uuid = typeof value === 'string' ? toUuid(value) : '';
  if (!FULL_UUID.test(uuid)) throw invalid(place, 'a UUID, as 4 hex digits or in full');
  return uuid;
}

function hexAt(value: unknown, place: string): string {
  if (typeof value !== 'string' || value.length % 2 !== 0 || NOT_HEX.test(value)) {
    throw invalid(place, 'pairs of hex digits, such as "01ff"');
  }
  if (value.length > 2 * CAPTURE_LIMITS.valueBytes) {
    throw invalid(place, `${CAPTURE_LIMITS.valueBytes} bytes or fewer`);
  }
  return value.toLowerCase();
}

function checkVersion(version: unknown) {
  if (version === RECORDING_VERSION) return;
  if (typeof version === 'number' && version > RECORDING_VERSION) {
    throw new BleError(
      'unsupported',
      `This recording is version ${version}, and this release reads up to version ${RECORDING_VERSION}. Update ble-elements.`,
    );
  }
  throw invalid('version', `the number ${RECORDING_VERSION}`);
}

function characteristicAt(value: unknown, place: string): RecordedCharacteristic {
  const { uuid, properties } = objectAt(value, place);
  return {
    uuid: uuidAt(uuid, `${place}.uuid`),
    properties: listAt(properties, `${place}.properties`).map((property, index) =>
      choiceAt(property, `${place}.properties[${index}]`, PROPERTIES),
    ),
  };
}

function servicesAt(value: unknown): RecordedService[] {
  let attributeCount = 0;
  return listAt(value, 'services').map((item, index) => {
    const place = `services[${index}]`;
    const service = objectAt(item, place);
    const characteristics = listAt(service.characteristics, `${place}.characteristics`);
    attributeCount += 1 + characteristics.length;
    checkCount(attributeCount, 'attributes');
    return {
      uuid: uuidAt(service.uuid, `${place}.uuid`),
      characteristics: characteristics.map((characteristic, at) =>
        characteristicAt(characteristic, `${place}.characteristics[${at}]`),
      ),
    };
  });
}

function eventAt(value: unknown, place: string, earliest: number): RecordedEvent {
  const fields = objectAt(value, place);
  const { time, instance } = fields;
  if (typeof time !== 'number' || !Number.isFinite(time) || time < earliest) {
    throw invalid(`${place}.time`, `a number of ms, ${earliest} or more, since events are in order`);
  }
  const event = {
    time,
    type: choiceAt(fields.type, `${place}.type`, EVENT_TYPES),
    service: uuidAt(fields.service, `${place}.service`),
    uuid: uuidAt(fields.uuid, `${place}.uuid`),
    value: hexAt(fields.value, `${place}.value`),
  };
  if (instance === undefined) return event;
  if (typeof instance !== 'number' || !Number.isInteger(instance) || instance < 0) {
    throw invalid(`${place}.instance`, 'a whole number, 0 or more');
  }
  return { ...event, instance };
}

/** Gives a checked copy with full UUIDs. Fields that it does not know are left out: a later release may add some. */
export function* validateRecording(value: unknown): Steps<Recording> {
  const fields = objectAt(value, 'the whole');
  checkVersion(fields.version);
  const name = fields.name === undefined ? undefined : textAt(fields.name, 'name');
  const services = servicesAt(fields.services);
  const warnings = listAt(fields.warnings ?? [], 'warnings').map((warning, index) =>
    textAt(warning, `warnings[${index}]`),
  );

  const items = listAt(fields.events, 'events');
  checkCount(items.length, 'events');
  const find = characteristicFinder(services);
  const events: RecordedEvent[] = [];
  for (const [index, item] of items.entries()) {
    if (index % STEP_SIZE === STEP_SIZE - 1) yield index / items.length;
    const place = `events[${index}]`;
    const event = eventAt(item, place, events.at(-1)?.time ?? 0);
    if (!find(event)) throw invalid(place, 'of a service and a characteristic that are listed in services');
    events.push(event);
  }

  return {
    version: RECORDING_VERSION,
    ...(name === undefined ? {} : { name }),
    services,
    events,
    ...(warnings.length > 0 ? { warnings } : {}),
  };
}
