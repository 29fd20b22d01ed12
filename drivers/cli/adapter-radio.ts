import { ignore } from '../core/async.js';
import { BleError } from '../core/errors.js';
import type { Noble } from '../radios/noble/api.js';
import type { Radio } from '../radios/radio.js';
import { UsageError } from './command.js';

const NOBLE = '@stoprocent/noble';

/** A radio on this machine's own adapter. */
export interface AdapterRadio extends Radio {
  ready(): Promise<void>;
  close(): Promise<void>;
}

export interface AdapterChoice {
  radio?: string;
  adapter?: string;
}

export function radioName({ radio, adapter }: AdapterChoice, platform: string): 'bluez' | 'noble' {
  const name = radio ?? (platform === 'linux' ? 'bluez' : 'noble');
  if (name !== 'bluez' && name !== 'noble') {
    throw new UsageError(`--radio takes bluez or noble, not "${name}".`);
  }
  if (name === 'noble' && adapter !== undefined) {
    throw new UsageError('noble uses the system’s own adapter, and cannot choose one. Leave out --adapter.');
  }
  if (name === 'bluez' && platform !== 'linux') {
    throw new BleError('unsupported', 'BlueZ needs Linux. On this system, leave out --radio.');
  }
  return name;
}

/** Gives the package's default object, which has not opened the adapter yet. */
export async function importNoble(specifier = NOBLE): Promise<Noble> {
  try {
    return ((await import(specifier)) as { default: Noble }).default;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const advice =
      code === 'ERR_MODULE_NOT_FOUND'
        ? `A real adapter here needs the package ${NOBLE}. Run "npm install ble-elements ${NOBLE}", and try again.`
        : `${NOBLE} could not be loaded. It has no binary for Windows on ARM. (${message})`;
    throw new BleError('unsupported', advice, { cause });
  }
}

/** Makes the radio that the options ask for. Its library is loaded here, so that --simulate needs neither. */
export async function createAdapterRadio(choice: AdapterChoice): Promise<AdapterRadio> {
  if (radioName(choice, process.platform) === 'bluez') {
    const { BluezRadio } = await import('../radios/bluez/index.js');
    return new BluezRadio({ adapter: choice.adapter });
  }
  const { NobleRadio } = await import('../radios/noble/index.js');
  const radio = new NobleRadio(await importNoble());
  // Once it has started, noble's HCI binding ends the process on Ctrl-C if its listener is the last.
  await radio.ready().catch(ignore);
  process.on('SIGINT', ignore);
  return radio;
}
