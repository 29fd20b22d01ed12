import { parseArgs } from 'node:util';
import { toHex } from '../core/bytes.js';
import { BleError } from '../core/errors.js';
import type { Radio } from '../radios/radio.js';
import { sensorFrameOf } from '../radios/sensors.js';
import { beaconsOf, Sightings, type Sighting } from '../radios/sightings.js';
import { stopped, UsageError, type Command } from './command.js';
import { RADIO_OPTIONS, suggestSimulating, withRadio } from './radios.js';
import { HEADING, row, screen } from './scan-table.js';
import { printableJson } from './terminal.js';

const OPTIONS = { ...RADIO_OPTIONS, json: { type: 'boolean' }, duration: { type: 'string' } } as const;

const REDRAW_INTERVAL = 250;
const MAX_AGE = 30_000;
/** About the most that a timer can hold. */
const MAX_SECONDS = 2_000_000;

/** One way to print a scan. */
interface Output {
  heard?(sighting: Sighting, before?: Sighting): void;
  tick?(sightings: Sightings): void;
}

const inHex = (data: Readonly<Record<string, Uint8Array>>) =>
  Object.fromEntries(Object.entries(data).map(([key, bytes]) => [key, toHex(bytes)]));

const jsonLines = (): Output => ({
  heard({ advertisement, heardAt }) {
    const { id, name, rssi, txPower, appearance, services } = advertisement;
    const record = {
      version: 1,
      time: new Date(heardAt).toISOString(),
      ...{ id, name, rssi, txPower, appearance, services },
      manufacturerData: inHex(advertisement.manufacturerData),
      serviceData: inHex(advertisement.serviceData),
      beacons: beaconsOf(advertisement),
      sensor: sensorFrameOf(advertisement),
    };
    console.log(printableJson(record));
  },
});

/** For a pipe or a file: a row for each device, and another if its name or its readings arrive later. */
function plainRows(): Output {
  console.log(HEADING);
  return {
    heard(sighting, before) {
      const hasNewName = before?.advertisement.name !== sighting.advertisement.name;
      const hasFirstReadings = sighting.sensor && !before?.sensor;
      if (!before || hasNewName || hasFirstReadings) console.log(row(sighting));
    },
  };
}

function liveTable(): Output {
  let drawn: string[] = [];
  return {
    tick(sightings) {
      const lines = screen(sightings.values(), process.stdout.columns || 80, process.stdout.rows || 24);
      if (lines.join() === drawn.join()) return;
      process.stdout.moveCursor(0, -drawn.length);
      process.stdout.cursorTo(0);
      process.stdout.clearScreenDown();
      drawn = lines;
      console.log(lines.join('\n'));
    },
  };
}

async function watch(radio: Radio, output: Output, stop: AbortSignal, seconds?: number) {
  const sightings = new Sightings();
  const done = new AbortController();
  const finish = () => done.abort();
  let failure: BleError | undefined;
  const stopListening = radio.listen((event) => {
    if (event.type === 'advertisement') {
      const before = sightings.get(event.advertisement.id);
      const sighting = sightings.hear(event.advertisement);
      output.heard?.(sighting, before);
    } else if (event.type === 'availability' && !event.available) {
      failure = event.reason ?? new BleError('no-adapter');
      finish();
    }
  });
  // The reader of a pipe has had enough, as `head` does.
  process.stdout.on('error', finish);
  const stopScan = await radio.scan();
  const ticker = setInterval(() => {
    sightings.expire(MAX_AGE);
    output.tick?.(sightings);
  }, REDRAW_INTERVAL);
  const timer = seconds && setTimeout(finish, seconds * 1000);
  await stopped(AbortSignal.any([stop, done.signal]));
  clearInterval(ticker);
  clearTimeout(timer);
  output.tick?.(sightings);
  stopListening();
  stopScan();
  if (failure) throw failure;
}

export const scan: Command = {
  summary: 'List the devices nearby',
  help: `Usage: ble-elements scan [options]

Shows a live table of the devices nearby, with their signal, services, beacons and readings.

  --json              Print one line of JSON for each advertisement.
  --duration SECONDS  Stop after this long. By default it runs until Ctrl-C.
  --radio NAME        bluez (the default on Linux) or noble (the default elsewhere).
  --adapter NAME      The adapter for BlueZ to use, such as hci1.
  --simulate          List the virtual devices. Needs no adapter, and runs on any system.`,

  async run(args, stop) {
    const { values } = parseArgs({ args, options: OPTIONS });
    const seconds = values.duration === undefined ? undefined : Number(values.duration);
    if (seconds !== undefined && !(seconds > 0 && seconds <= MAX_SECONDS)) {
      throw new UsageError(`--duration takes a number of seconds, such as 10, not "${values.duration}".`);
    }
    const table = process.stdout.isTTY ? liveTable : plainRows;
    const output = values.json ? jsonLines : table;
    await withRadio(values, (radio) => watch(radio, output(), stop, seconds)).catch(suggestSimulating);
  },
};
