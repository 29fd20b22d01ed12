/**
 * Lets a browser test jump ahead while time otherwise runs as usual. `skip(ms)` moves `Date.now()` on and fires the
 * timeouts, set since this was called, that fall due.
 */
export function allowSkippingTime() {
  const { setTimeout: set, clearTimeout: clear } = window;
  const { now } = Date;
  const pending = new Map();
  let skipped = 0;

  Date.now = () => now() + skipped;
  window.clearTimeout = (id) => {
    pending.delete(id);
    clear(id);
  };
  window.setTimeout = (callback, ms = 0) => {
    const fire = () => {
      window.clearTimeout(id);
      callback();
    };
    const id = set(fire, ms);
    pending.set(id, { dueAt: Date.now() + ms, fire });
    return id;
  };

  return {
    skip(ms) {
      skipped += ms;
      for (const [id, { dueAt, fire }] of [...pending]) {
        if (pending.has(id) && dueAt <= Date.now()) fire();
      }
    },
    restore() {
      Object.assign(window, { setTimeout: set, clearTimeout: clear });
      Date.now = now;
    },
  };
}
