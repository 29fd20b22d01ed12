import { ContextEvent, createContext } from '@lit/context';
import type { StateSource } from '../../drivers/core/state-source.js';
import { withHosts } from '../i18n/language.js';

/** The context under which `<ble-device>` provides its driver, for your own Lit elements to consume. */
export const driverContext = createContext<StateSource | undefined>(Symbol.for('ble-elements.driver'));

/** Fired on the document when a `<ble-device>` comes, goes or changes its driver. Every element then looks again. */
export const PROVIDERS_CHANGED = 'ble-providers-changed';

/** The driver of the element with that id, looking in each root from the element's own outward. */
export function driverById(element: Element, id: string): StateSource | undefined {
  for (const node of withHosts(element)) {
    const root = node.getRootNode() as Document | ShadowRoot;
    const provider: (Element & { driver?: StateSource }) | null = root.getElementById(id);
    if (provider) return provider.driver;
  }
  return undefined;
}

/** The driver of the nearest provider above the element. */
export function nearestDriver(element: Element): StateSource | undefined {
  let found: StateSource | undefined;
  const request = new ContextEvent(driverContext, element, (driver) => {
    found = driver;
  });
  element.dispatchEvent(request);
  return found;
}
