import { ignore } from '../../core/async.js';
import { BleError } from '../../core/errors.js';
import { inRange } from '../../core/validate.js';
import type { VirtualDevice } from '../virtual-device.js';
import type { ExportedObject, Typed } from './bus.js';

/** An advertisement has 31 bytes, of which the flags take 3. The name goes in the scan response. */
const ROOM = 28;
/** A field's length and type. */
const HEADER = 2;

interface Packet {
  services: string[];
  serviceData: [uuid: string, data: Uint8Array][];
  manufacturerData: [company: number, data: Uint8Array][];
  appearance?: number;
  txPower?: number;
}

const EMPTY: Packet = { services: [], serviceData: [], manufacturerData: [] };

function uuidSize(uuid: string): number {
  if (!uuid.endsWith('-0000-1000-8000-00805f9b34fb')) return 16;
  return uuid.startsWith('0000') ? 2 : 4;
}

function sizeOf({ services, serviceData, manufacturerData, appearance, txPower }: Packet): number {
  return [
    // Each size of UUID has a list of its own.
    new Set(services.map(uuidSize)).size * HEADER,
    ...services.map(uuidSize),
    ...serviceData.map(([uuid, data]) => HEADER + uuidSize(uuid) + data.length),
    ...manufacturerData.map(([, data]) => HEADER + 2 + data.length),
    appearance === undefined ? 0 : HEADER + 2,
    txPower === undefined ? 0 : HEADER + 1,
  ].reduce((sum, size) => sum + size);
}

const joined = (packet: Packet, part: Partial<Packet>): Packet => ({
  ...packet,
  ...part,
  services: [...packet.services, ...(part.services ?? [])],
  serviceData: [...packet.serviceData, ...(part.serviceData ?? [])],
  manufacturerData: [...packet.manufacturerData, ...(part.manufacturerData ?? [])],
});

/** The smallest pieces that the advertisement can be split into, with services first, as choosers filter on them. */
function partsOf(device: VirtualDevice): Partial<Packet>[] {
  const { services, serviceData, manufacturerData, appearance, txPower } = device.peripheral.advertised();
  const withData = Object.entries(serviceData).flatMap(([uuid, data]): Partial<Packet>[] => {
    const listed = { services: services.includes(uuid) ? [uuid] : [] };
    const carried: Partial<Packet> = { serviceData: [[uuid, data]] };
    // An Eddystone frame counts only beside its UUID.
    const together = { ...listed, ...carried };
    return sizeOf(joined(EMPTY, together)) <= ROOM ? [together] : [listed, carried];
  });
  return [
    ...[...new Set(services)].filter((uuid) => !serviceData[uuid]).map((uuid) => ({ services: [uuid] })),
    ...withData,
    ...Object.entries(manufacturerData).map(([company, data]): Partial<Packet> => ({
      manufacturerData: [[inRange('A company identifier', Number(company), 0, 0xffff), data]],
    })),
    ...(appearance === undefined ? [] : [{ appearance: inRange('The appearance', appearance, 0, 0xffff) }]),
    ...(txPower === undefined
      ? []
      : [{ txPower: Math.round(inRange('The transmit power', txPower, -127, 20)) }]),
  ];
}

/** Measured here, because the daemon leaves half of a refused advertisement on the air. */
function pack(parts: readonly Partial<Packet>[]): Packet[] {
  const packets = [EMPTY];
  for (const part of parts) {
    const excess = sizeOf(joined(EMPTY, part)) - ROOM;
    if (excess > 0) {
      const what = part.serviceData ? 'service' : 'manufacturer';
      throw new BleError(
        'invalid-value',
        `The ${what} data does not fit an advertisement. Shorten it by ${excess} B.`,
      );
    }
    const roomy = packets.findIndex((packet) => sizeOf(joined(packet, part)) <= ROOM);
    const packet = packets[roomy];
    if (packet) packets[roomy] = joined(packet, part);
    else packets.push(joined(EMPTY, part));
  }
  return packets;
}

const unlessEmpty = <T>(list: T[]) => (list.length ? list : undefined);
const asVariants = (data: [string | number, Uint8Array][]) =>
  unlessEmpty(data.map(([key, bytes]) => [key, ['ay', bytes]]));

/** The properties of each advertisement that the device needs. With several, the adapter sends them in turn. */
export function advertisementsOf(device: VirtualDevice, canIncludePower: boolean): Typed[] {
  const { interval } = device.advertisement;
  const ms =
    interval === undefined ? undefined : Math.round(inRange('The interval', interval, 20, 10_485_000));
  const connectable = device.services.length > 0;
  return pack(partsOf(device)).map((packet) => ({
    Type: ['s', connectable ? 'peripheral' : 'broadcast'],
    Discoverable: ['b', connectable || undefined],
    LocalName: ['s', device.name || undefined],
    ServiceUUIDs: ['as', unlessEmpty(packet.services)],
    ServiceData: ['a{sv}', asVariants(packet.serviceData)],
    ManufacturerData: ['a{qv}', asVariants(packet.manufacturerData)],
    Appearance: ['q', packet.appearance],
    TxPower: ['n', packet.txPower],
    Includes: ['as', canIncludePower && packet.txPower !== undefined ? ['tx-power'] : undefined],
    MinInterval: ['u', ms],
    MaxInterval: ['u', ms],
  }));
}

export const advertisementObject = (path: string, properties: Typed): ExportedObject => ({
  path,
  interface: 'LEAdvertisement1',
  properties,
  methods: { Release: ['', '', ignore] },
});
