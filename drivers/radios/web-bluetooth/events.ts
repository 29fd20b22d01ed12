/** Dispatches an event to its listeners and to the target's `on…` handler. As in Chromium, it reaches no parent. */
export function fire(target: EventTarget, type: string, fields?: object): void {
  const handler: unknown = Reflect.get(target, `on${type}`);
  if (typeof handler === 'function') {
    const callHandler = (event: Event) => {
      handler.call(target, event);
    };
    target.addEventListener(type, callHandler, { once: true });
  }
  const bubbles = type === 'gattserverdisconnected';
  target.dispatchEvent(Object.assign(new Event(type, { bubbles }), fields));
}
