import { afterEach, beforeEach } from 'node:test';
import FakeTimers from '@sinonjs/fake-timers';

export const installClock = () =>
  FakeTimers.install({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
  });

/** Gives each test in the current suite a virtual clock. */
export function useClock() {
  let clock;
  beforeEach(() => void (clock = installClock()));
  afterEach(() => clock.uninstall());
  return {
    tick: (ms) => clock.tickAsync(ms),
    timers: () => clock.countTimers(),
    /** Runs the clock until the promise settles, and fails if ten minutes are not enough. */
    async settle(promise) {
      let settled = false;
      const done = () => (settled = true);
      promise.then(done, done);
      const limit = clock.now + 600_000;
      await clock.tickAsync(0);
      while (!settled && clock.countTimers() && clock.now < limit) await clock.nextAsync();
      if (!settled) throw new Error('The promise never settled.');
      return promise;
    },
  };
}
