import { SENSOR_FORMAT_NAMES, type Sensor, type SensorReading } from '../radios/sensors.js';
import { serviceLabel, strongestFirst, type Beacon, type Sighting } from '../radios/sightings.js';
import { fit, printable } from './terminal.js';

function describeBeacon(beacon: Beacon): string {
  switch (beacon.type) {
    case 'url':
      return beacon.url;
    case 'uid':
      return `Eddystone UID ${beacon.namespace} ${beacon.instance}`;
    case 'eid':
      return `Eddystone EID ${beacon.id}`;
    case 'ibeacon':
      return `iBeacon ${beacon.uuid} ${beacon.major} ${beacon.minor}`;
    case 'tlm':
      return `Eddystone TLM ${beacon.voltage ?? '?'} V ${beacon.temperature ?? '?'} °C`;
    default:
      return 'Eddystone TLM (encrypted)';
  }
}

function describeReading({ name, value, unit = '' }: SensorReading): string {
  const parts: unknown[] = typeof value === 'object' && value ? Object.values(value) : [value];
  return [name, ...parts, unit].join(' ').trimEnd();
}

function describeSensor({ format, encrypted, readings }: Sensor): string {
  return `${SENSOR_FORMAT_NAMES[format]} ${encrypted ? '(encrypted)' : readings.map(describeReading).join(', ')}`;
}

const line = (signal: string, id: string, name: string, rest: string) =>
  `${signal.padStart(8)}  ${printable(id).padEnd(17)}  ${fit(name, 24)}  ${printable(rest)}`.trimEnd();

export const HEADING = line('SIGNAL', 'ID', 'NAME', 'SERVICES AND BEACONS');

export const row = ({ advertisement: { rssi, id, name, services }, beacons, sensor }: Sighting): string =>
  line(
    rssi === undefined ? '–' : `${rssi} dBm`,
    id,
    name ?? '–',
    [
      ...(sensor ? [describeSensor(sensor)] : []),
      ...beacons.map(describeBeacon),
      ...services.map(serviceLabel),
    ].join(', '),
  );

/** The lines of a table that fits a terminal with no wrapping or scrolling, so that it can be redrawn in place. */
export function screen(sightings: Iterable<Sighting>, columns: number, rows: number): string[] {
  const all = [...sightings].sort(strongestFirst);
  const shown = all.slice(0, Math.max(1, rows - 3));
  const count =
    shown.length < all.length ? `The strongest ${shown.length} of ${all.length}` : `${all.length} in range`;
  return [HEADING, ...shown.map(row), `${count}. Press Ctrl-C to stop.`].map((text) =>
    fit(text, columns - 1).trimEnd(),
  );
}
