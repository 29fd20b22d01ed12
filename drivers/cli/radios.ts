import { BleError } from '../core/errors.js';
import { deviceTypes, isFamily } from '../devices/types.js';
import type { Radio } from '../radios/radio.js';
import type { VirtualDevice } from '../radios/virtual-device.js';
import { VirtualRadio } from '../radios/virtual/radio.js';
import { createAdapterRadio, type AdapterChoice } from './adapter-radio.js';
import { UsageError } from './command.js';

export const virtualTypes = (): string[] =>
  [...deviceTypes()].filter(([type, { simulate }]) => simulate && !isFamily(type)).map(([type]) => type);

/** A type's own virtual device, which is the first if it has several. */
export async function virtualDevice(type: string): Promise<VirtualDevice> {
  const [device] = [(await deviceTypes().get(type)?.simulate?.()) ?? []].flat();
  if (!device) throw new UsageError(`"${type}" is not a type of device. Use ${virtualTypes().join(', ')}.`);
  return device;
}

export const RADIO_OPTIONS = {
  simulate: { type: 'boolean' },
  radio: { type: 'string' },
  adapter: { type: 'string' },
} as const;

interface RadioChoice extends AdapterChoice {
  simulate?: boolean;
  replayed?: VirtualDevice;
}

/** Runs `work` on the radio that the options ask for, and closes it afterwards. */
export async function withRadio(choice: RadioChoice, work: (radio: Radio) => Promise<void>): Promise<void> {
  const { simulate, adapter, replayed } = choice;
  if (replayed && (simulate || adapter)) {
    throw new UsageError('--replay serves only the recorded device. Leave out --simulate and --adapter.');
  }
  if (simulate && adapter) {
    throw new UsageError('--simulate uses no adapter. Leave out one of --simulate and --adapter.');
  }
  if ((simulate || replayed) && choice.radio !== undefined) {
    throw new UsageError(`--${simulate ? 'simulate' : 'replay'} uses no real radio. Leave out --radio.`);
  }
  if (replayed) return work(new VirtualRadio([replayed]));
  if (simulate) return work(new VirtualRadio(await Promise.all(virtualTypes().map(virtualDevice))));
  const radio = await createAdapterRadio(choice);
  try {
    await radio.ready();
    await work(radio);
  } finally {
    await radio.close();
  }
}

/** Adds the way out to a failure that says there is no usable adapter. */
export function suggestSimulating(thrown: unknown): never {
  if (!(thrown instanceof BleError) || !['no-adapter', 'unsupported', 'blocked'].includes(thrown.code)) {
    throw thrown;
  }
  throw new Error(`${thrown.message}\nTo try it with no Bluetooth, add --simulate.`, { cause: thrown });
}
