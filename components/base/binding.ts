import { ContextEvent, createContext } from '@lit/context';
import type { StateSource } from '../../drivers/core/state-source.js';
import { withHosts } from '../i18n/language.js';

/** The context under which `<ble-device>` provides its driver, for your own Lit elements to consume. */
export const driverContext = createContext<StateSource | undefined>(Symbol.for('ble-elements.driver'));

/** Fired on the document when a `<ble-device>` comes, goes or changes its driver. Every element then looks again. */
export const PROVIDERS_CHANGED = 'ble-providers-changed';

/** A driver, and the element that provides it. */
export interface Binding {
  readonly provider: Element;
  readonly driver: StateSource | undefined;
}

/** Whether an element has moved to another window than its provider's, or the provider has. It then keeps it. */
function isInOtherWindow(element: Element, provider: Element | undefined): provider is Element {
  return provider?.isConnected === true && provider.ownerDocument !== element.ownerDocument;
}

function elementById(element: Element, id: string, previous: Element | undefined) {
  for (const node of withHosts(element)) {
    const found = (node.getRootNode() as Document | ShadowRoot).getElementById(id);
    if (found) return found;
  }
  if (isInOtherWindow(element, previous) && previous.id === id) return previous;
  return document.getElementById(id);
}

/** The element with that id, looking in each root from the element's own outward, and last in this script's page. */
export function bindingById(element: Element, id: string, previous?: Element): Binding | undefined {
  const provider: (Element & { driver?: StateSource }) | null = elementById(element, id, previous);
  return provider ? { provider, driver: provider.driver } : undefined;
}

/** The nearest provider above the element, else the `previous` one if that is in another window. */
export function nearestBinding(element: Element, previous?: Element): Binding | undefined {
  let found: Binding | undefined;
  const request = new ContextEvent(driverContext, element, (driver) => {
    found = { provider: request.currentTarget as Element, driver };
  });
  element.dispatchEvent(request);
  if (!found && isInOtherWindow(element, previous)) previous.dispatchEvent(request);
  return found;
}
