/** Dispatches an event to its listeners and to the target's `on…` handler. As in Chromium, it does not bubble. */
export function fire(target: EventTarget, type: string, fields?: object): void {
  const handler = Reflect.get(target, `on${type}`) as EventListener | null | undefined;
  const callHandler = (event: Event) => handler?.call(target, event);
  if (handler) target.addEventListener(type, callHandler, { once: true });
  target.dispatchEvent(Object.assign(new Event(type), fields));
}
