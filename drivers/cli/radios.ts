import { BleError } from '../core/errors.js';
import { deviceTypes, isFamily } from '../devices/types.js';
import type { Radio } from '../radios/radio.js';
import type { VirtualDevice } from '../radios/virtual-device.js';
import { VirtualRadio } from '../radios/virtual/radio.js';
import { UsageError } from './command.js';

export const virtualTypes = (): string[] =>
  [...deviceTypes()].filter(([type, { simulate }]) => simulate && !isFamily(type)).map(([type]) => type);

/** A type's own virtual device, which is the first if it has several. */
export async function virtualDevice(type: string): Promise<VirtualDevice> {
  const [device] = [(await deviceTypes().get(type)?.simulate?.()) ?? []].flat();
  if (!device) throw new UsageError(`"${type}" is not a type of device. Use ${virtualTypes().join(', ')}.`);
  return device;
}

export const RADIO_OPTIONS = { simulate: { type: 'boolean' }, adapter: { type: 'string' } } as const;

/** Runs `work` on the radio that the options ask for, and closes it afterwards. */
export async function withRadio(
  { simulate, adapter, replayed }: { simulate?: boolean; adapter?: string; replayed?: VirtualDevice },
  work: (radio: Radio) => Promise<void>,
): Promise<void> {
  if (replayed && (simulate || adapter))
    throw new UsageError('--replay serves only the recorded device. Leave out --simulate and --adapter.');
  if (replayed) return work(new VirtualRadio([replayed]));
  if (simulate && adapter)
    throw new UsageError('--simulate uses no adapter. Leave out one of --simulate and --adapter.');
  if (simulate) return work(new VirtualRadio(await Promise.all(virtualTypes().map(virtualDevice))));
  if (process.platform !== 'linux')
    throw new BleError('unsupported', 'A real adapter needs Linux and BlueZ.');
  // Loaded here, so that --simulate needs nothing of D-Bus.
  const { BluezRadio } = await import('../radios/bluez/index.js');
  const radio = new BluezRadio({ adapter });
  try {
    await radio.ready();
    await work(radio);
  } finally {
    await radio.close();
  }
}

/** Adds the way out to a failure that says there is no usable adapter. */
export function suggestSimulating(thrown: unknown): never {
  if (!(thrown instanceof BleError) || !['no-adapter', 'unsupported', 'blocked'].includes(thrown.code))
    throw thrown;
  throw new Error(`${thrown.message}\nTo try it with no Bluetooth, add --simulate.`, { cause: thrown });
}
