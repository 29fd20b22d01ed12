/** Dispatches an event to its listeners and to the target's `on…` handler. As in Chromium, it reaches no parent. */
export function fire(target: EventTarget, type: string, fields?: object): void {
  const handler: unknown = Reflect.get(target, `on${type}`);
  if (typeof handler === 'function') {
    target.addEventListener(type, (event) => void handler.call(target, event), { once: true });
  }
  const bubbles = type === 'gattserverdisconnected';
  target.dispatchEvent(Object.assign(new Event(type, { bubbles }), fields));
}
