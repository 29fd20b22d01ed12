/** Stands in for `target`, with some members replaced. A member that the browser lacks stays missing. */
export function overlay<Target extends object>(target: Target, replacements: Partial<Target>): Target {
  return new Proxy(target, {
    get(_, key) {
      const member: unknown = Reflect.get(target, key);
      if (member && Object.hasOwn(replacements, key)) return Reflect.get(replacements, key);
      // A native method refuses a proxy as its `this`.
      return typeof member === 'function' && key !== 'constructor'
        ? (member.bind(target) as unknown)
        : member;
    },
    set: (_, key, value) => Reflect.set(target, key, value),
  });
}

/** As `overlay`, and its listeners get the stand-in as their event's target, so that they go on through it. */
export function overlayEventTarget<Target extends EventTarget>(
  target: Target,
  replacements: Partial<Target>,
): Target {
  const wrappers = new WeakMap<EventListenerOrEventListenerObject, EventListener>();

  function wrap(listener: EventListenerOrEventListenerObject | null) {
    if (!listener) return null;
    const wrapper: EventListener =
      wrappers.get(listener) ??
      ((original) => {
        const event =
          original.target === target
            ? overlay(original, { target: standIn, currentTarget: standIn })
            : original;
        if (typeof listener === 'function') listener.call(standIn, event);
        else listener.handleEvent(event);
      });
    wrappers.set(listener, wrapper);
    return wrapper;
  }

  const listening: Partial<EventTarget> = {
    addEventListener: (type, listener, options) => target.addEventListener(type, wrap(listener), options),
    removeEventListener: (type, listener, options) =>
      target.removeEventListener(type, wrap(listener), options),
  };
  const standIn = overlay(target, Object.assign(replacements, listening));
  return standIn;
}
