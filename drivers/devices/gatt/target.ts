import type { Characteristic } from '../../core/characteristic.js';
import { BleError } from '../../core/errors.js';
import type { Uuid } from '../../core/uuid.js';
import { formatCodec, type FormatCodec } from '../../standard/formats/codec.js';
import type { FormatOptions } from '../../standard/formats/names.js';
import { characteristicName, characteristicUuid, serviceName, serviceUuid } from '../../standard/names.js';
import type { GattAddress } from './attributes.js';
import type { FoundCharacteristic } from './discovery.js';

/** What a user asked for, checked and with its UUIDs in full. */
export interface Target {
  readonly uuid: string;
  readonly service?: string;
  readonly instance?: number;
  /** The user's own codec: that of a format, or else of a definition. */
  readonly codec?: FormatCodec;
}

export function toTarget(what: Uuid | GattAddress, options: FormatOptions = {}): Target {
  const isFormatted = (options.format ?? options.offset ?? options.scale) !== undefined;
  const codec = isFormatted ? formatCodec(options) : undefined;
  if (typeof what !== 'object' || !what) return { uuid: characteristicUuid(what), codec };
  const definition = 'decode' in what ? (what as Characteristic) : undefined;
  return {
    uuid: characteristicUuid(what.uuid),
    service: what.service === undefined ? undefined : serviceUuid(what.service),
    // As in a driver of its own, a definition means the first of its kind.
    instance: what.instance ?? (definition ? 0 : undefined),
    codec: codec ?? definition,
  };
}

/** The characteristic that a target means, if the device has it. It throws rather than pick one of several. */
export function match(all: readonly FoundCharacteristic[], target: Target): FoundCharacteristic | undefined {
  const { uuid, service, instance } = target;
  const found = all.filter(
    ({ info }) =>
      info.uuid === uuid &&
      info.service === (service ?? info.service) &&
      info.instance === (instance ?? info.instance),
  );
  if (found.length < 2) return found[0];
  const services = new Set(found.map(({ info }) => serviceName(info.service) ?? info.service));
  const name = characteristicName(uuid) ?? uuid;
  throw new BleError(
    'invalid-value',
    services.size > 1
      ? `${name} is in ${[...services].join(' and ')}. Say which service you mean.`
      : `The device has ${name} ${found.length} times. Say which instance you mean, from 0 to ${found.length - 1}.`,
  );
}

export function notFound({ uuid, service, instance }: Target): BleError {
  const what = (instance ? `instance ${instance} of ` : '') + (characteristicName(uuid) ?? uuid);
  const where = service ? (serviceName(service) ?? service) : 'the services that this page may use';
  return new BleError(
    'not-found',
    `The device has no ${what} in ${where}. Check that its service is listed in "services", and that browsers do not bar it.`,
  );
}
