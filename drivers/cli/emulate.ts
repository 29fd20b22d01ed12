import { parseArgs } from 'node:util';
import { toHex } from '../core/bytes.js';
import { characteristicName } from '../standard/names.js';
import { shortUuid } from '../core/uuid.js';
import { stopped, UsageError, type Command } from './command.js';
import { RADIO_OPTIONS, virtualDevice, virtualTypes, withRadio } from './radios.js';
import { REPLAY_HELP, REPLAY_OPTIONS, replayDevice } from './replay.js';
import { printable } from './terminal.js';

const OPTIONS = { ...REPLAY_OPTIONS, adapter: RADIO_OPTIONS.adapter, name: { type: 'string' } } as const;

const cannotAdvertise = () => new Error('Being a device needs Linux and BlueZ. noble cannot advertise.');

export const emulate: Command = {
  summary: 'Turn this machine into a device that a phone can find',
  help: `Usage: ble-elements emulate <type> [options]
       ble-elements emulate --replay FILE [options]

Advertises a virtual device on a real adapter, serves its GATT table, and prints what is written to it.
Needs Linux and BlueZ. Types: ${virtualTypes().join(', ')}.

  --adapter NAME   The adapter to use, such as hci1.
  --name TEXT      Advertise this name in place of the device's own.
${REPLAY_HELP}`,

  async run(args, stop) {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const [type = ''] = positionals;
    if (positionals.length !== (values.replay === undefined ? 1 : 0)) {
      throw new UsageError(`Name one type of device, or else give --replay: ${virtualTypes().join(', ')}.`);
    }
    const device = (await replayDevice(values, stop)) ?? (await virtualDevice(type.toLowerCase()));
    device.name = values.name ?? device.name;

    let connected = false;
    device.listen((event) => {
      if (device.connected !== connected) console.log(device.connected ? 'Connected' : 'Disconnected');
      connected = device.connected;
      if (event.type === 'write') {
        console.log(
          `${characteristicName(event.uuid) ?? shortUuid(event.uuid)} ← ${toHex(event.value, ' ')}`,
        );
      }
    });

    if (process.platform !== 'linux') throw cannotAdvertise();
    await withRadio(values, async ({ advertising }) => {
      if (!advertising) throw cannotAdvertise();
      const withdraw = await advertising.publish(device);
      console.log(`Advertising as "${printable(device.name ?? '')}". Press Ctrl-C to stop.`);
      await stopped(stop);
      await withdraw();
    });
  },
};
