import type { BleError } from '../../drivers/core/errors.js';

export type BleErrorEvent = CustomEvent<{ error: BleError }>;

declare global {
  interface GlobalEventHandlersEventMap {
    'ble-error': BleErrorEvent;
  }
}

/** Fires one of the kit's events, which all bubble and are composed. */
export function emit<Type extends keyof GlobalEventHandlersEventMap>(
  target: EventTarget,
  type: Type,
  detail: GlobalEventHandlersEventMap[Type] extends CustomEvent<infer Detail> ? Detail : never,
): void {
  target.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}

/** Fires `input` or `change` as a native input does. */
export function announce(target: EventTarget, type: 'input' | 'change'): void {
  target.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));
}
