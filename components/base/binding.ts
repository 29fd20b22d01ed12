import { ContextEvent, createContext } from '@lit/context';
import type { StateSource } from '../../drivers/core/state-source.js';

/** The context under which `<ble-device>` provides its driver, for your own Lit elements to consume. */
export const driverContext = createContext<StateSource | undefined>(Symbol.for('ble-elements.driver'));

/** Fired on the document when a `<ble-device>` comes, goes or changes its driver. Every element then looks again. */
export const PROVIDERS_CHANGED = 'ble-providers-changed';

/** The element that hosts a node's shadow root, if it is in one. */
export const hostOf = (node: Node): Element | undefined => (node.getRootNode() as Partial<ShadowRoot>).host;

function byId(from: Element | undefined, id: string): Element | undefined {
  return from && ((from.getRootNode() as Document).getElementById(id) ?? byId(hostOf(from), id));
}

/** The driver of the element with that id, looking in each root outward; with no id, of the nearest provider. */
export function findDriver(element: Element, id?: string | null): StateSource | undefined {
  if (id) return (byId(element, id) as { driver?: StateSource } | undefined)?.driver;
  let found: StateSource | undefined;
  element.dispatchEvent(new ContextEvent(driverContext, element, (driver) => (found = driver)));
  return found;
}
