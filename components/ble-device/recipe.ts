import type { Driver } from '../../drivers/core/driver.js';
import { BleError } from '../../drivers/core/errors.js';
import type { DriverOptions } from '../../drivers/core/options.js';
import type { DeviceType } from '../../drivers/devices/registry.js';
import { deviceTypes } from '../../drivers/devices/types.js';
import type { VirtualRadio } from '../../drivers/radios/virtual/radio.js';
import { listenToNeeds } from '../base/needs.js';
import type { messages } from './messages.js';

/** The properties of `<ble-device>` that say which driver to make. */
export const RECIPE_KEYS = [
  'type',
  'simulate',
  'replay',
  'loop',
  'bridge',
  'namePrefix',
  'services',
  'options',
] as const;

export interface Recipe {
  readonly type?: string;
  readonly simulate: boolean;
  readonly replay?: string;
  readonly loop: boolean;
  readonly bridge?: string;
  readonly namePrefix?: string;
  readonly services?: string;
  readonly options?: string;
}

export interface MadeDriver {
  readonly driver: Driver;
  readonly simulator?: VirtualRadio;
}

type Text = typeof messages.english;

/** The type that a recipe asks for; undefined if it asks for no driver at all. */
export function typeNameOf({ type, simulate, replay, bridge, services }: Recipe): string | undefined {
  // A registered type may have capitals of its own.
  if (type && deviceTypes().has(type)) return type;
  const name = type?.trim().toLowerCase();
  if (name) return name;
  return simulate || replay || bridge || services ? 'gatt' : undefined;
}

function findType(name: string, text: Text): DeviceType {
  const types = deviceTypes();
  const type = types.get(name);
  if (!type) throw new BleError('invalid-value', text.unknownType(name, [...types.keys()].join(', ')));
  return type;
}

function parseOptions(json: string | undefined, text: Text): object {
  if (!json) return {};
  let options: unknown;
  try {
    options = JSON.parse(json);
  } catch (cause) {
    throw new BleError('invalid-value', text.badOptions, { cause });
  }
  if (options && typeof options === 'object' && !Array.isArray(options)) return options;
  throw new BleError('invalid-value', text.badOptions);
}

function servicesOf({ services }: Recipe) {
  return services?.match(/[^\s,;]+/g) ?? undefined;
}

/** What stands in for the browser's own Bluetooth, if anything does. */
async function loadRadio(name: string, type: DeviceType, recipe: Recipe, text: Text) {
  if (recipe.replay) {
    const { replay, loop } = recipe;
    const { loadReplay } = await import('./replay.js');
    // `gatt` takes any device, so it has no model.
    const simulate = name === 'gatt' ? undefined : type.simulate;
    const bluetooth = await loadReplay(replay, { loop, simulate }, text);
    return { bluetooth, simulator: bluetooth.radio };
  }
  if (recipe.simulate) {
    if (!type.simulate) throw new BleError('invalid-value', text.noSimulator(name));
    const [{ simulate }, devices] = await Promise.all([import('./simulator.js'), type.simulate()]);
    const { bluetooth, onNeed } = await simulate([devices].flat(), {
      namePrefix: recipe.namePrefix,
      services: servicesOf(recipe),
      takesAnyDevice: name === 'gatt',
    });
    return { bluetooth, simulator: bluetooth.radio, onNeed };
  }
  if (recipe.bridge) {
    const { bridgeBluetooth } = await import('../bridge/index.js');
    return { bluetooth: bridgeBluetooth(recipe.bridge) };
  }
  return {};
}

/**
 * Fetches the code that a recipe needs, and gives a function that makes the driver. The two steps are apart so
 * that an error in a driver's constructor is not taken for one of the network.
 */
export async function prepareDriver(recipe: Recipe, text: Text): Promise<() => MadeDriver> {
  const name = typeNameOf(recipe) ?? '';
  const type = findType(name, text);
  const { namePrefix } = recipe;
  const services = servicesOf(recipe);
  const options: DriverOptions = parseOptions(recipe.options, text);
  const [DriverClass, { bluetooth, simulator, onNeed }] = await Promise.all([
    type.load(),
    loadRadio(name, type, recipe, text),
  ]);
  return () => {
    const driver = new DriverClass({
      ...options,
      bluetooth,
      request: namePrefix ? { filters: [{ namePrefix }] } : options.request,
      services: services ?? options.services,
    });
    if (onNeed) listenToNeeds(driver, onNeed);
    return { driver, simulator };
  };
}
