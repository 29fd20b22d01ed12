/** Counts the listeners on every EventTarget, from now until `stop()`, leaving out those that `ignore` says to. */
export function countListeners(ignore = () => false) {
  const { addEventListener: add, removeEventListener: remove } = EventTarget.prototype;
  let live = [];
  const without = (target, type, listener) =>
    live.filter((entry) => entry.target !== target || entry.type !== type || entry.listener !== listener);

  EventTarget.prototype.addEventListener = function (type, listener, options) {
    const target = this ?? globalThis;
    if (!ignore(target, type)) {
      live = [...without(target, type, listener), { target, type, listener, signal: options?.signal }];
    }
    return add.call(target, type, listener, options);
  };
  EventTarget.prototype.removeEventListener = function (type, listener, options) {
    live = without(this ?? globalThis, type, listener);
    return remove.call(this ?? globalThis, type, listener, options);
  };

  return {
    count() {
      // Nothing can fire on a signal that has aborted, and a listener goes with the signal that it was given.
      live = live.filter(
        ({ target, signal }) => !signal?.aborted && !(target instanceof AbortSignal && target.aborted),
      );
      return live.length;
    },
    stop: () => Object.assign(EventTarget.prototype, { addEventListener: add, removeEventListener: remove }),
  };
}
