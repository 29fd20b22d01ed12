import fc from 'fast-check';

const step = (name, fields = {}) =>
  fc.record({ name: fc.constant(name), ...fields }, { noNullPrototype: true });
const who = fc.constantFrom(0, 0, 1);
const flag = fc.boolean();

const fault = fc.record({
  effect: fc.constantFrom('fail', 'busy', 'hang', 'late', 'drop', 'drop-after'),
  on: fc.constantFrom(undefined, 'connect', 'discover', 'read', 'write', 'subscribe', 'unsubscribe'),
  times: fc.constantFrom(1, 1, 2, 5),
  skip: fc.nat(2),
  delay: fc.constantFrom(100, 4990, 15_000),
});

const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** A browser, a link, and what happens on it. */
export const schedule = fc.record({
  /** How many of the two drivers are connected at the start. */
  connected: fc.constantFrom(0, 1, 2, 2),
  latency: fc.constantFrom(0, 10, 30),
  quirks: fc.record({
    upperCaseUuids: flag,
    missingMembers: flag,
    paddedViews: flag,
    uncancellableConnect: flag,
    disconnectEvent: fc.constantFrom('sync', 'late', 'never'),
  }),
  steps: fc.array(
    weighted(
      [4, step('connect', { who, chooser: flag })],
      [2, step('disconnect', { who })],
      [5, step('set', { who })],
      [3, step('move', { who, urgent: flag })],
      [3, step('order', { who })],
      [1, step('read', { who })],
      [3, step('notify')],
      [2, step('moveElement', { who, place: fc.nat(2) })],
      [3, step('inject', { fault })],
      [2, step('drop')],
      [
        1,
        step('condition', {
          condition: fc.constantFrom('range', 'forgotten', 'pairing', 'service', 'power'),
        }),
      ],
      [2, step('heal')],
      [9, step('wait', { ms: fc.constantFrom(0, 5, 10, 30, 60, 300, 300, 1000, 6000, 20_000) })],
    ),
    { minLength: 5, maxLength: 40, size: 'max' },
  ),
});
