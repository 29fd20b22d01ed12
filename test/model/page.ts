import './immediate.js';
import fc from 'fast-check';
import { schedule } from './steps.js';
import { play } from './world.js';

/** Plays `runs` seeded schedules. Gives the shrunk counterexample, if there is one, and what was exercised. */
globalThis.explore = async (seed, runs) => {
  const totals = { schedules: 0 };
  const result = await fc.check(
    fc.asyncProperty(schedule, async (drawn) => {
      for (const [name, count] of Object.entries(await play(drawn)))
        totals[name] = (totals[name] ?? 0) + count;
      totals.schedules++;
    }),
    { seed, numRuns: runs },
  );
  const failure =
    result.failed && `${result.errorInstance?.stack}\nseed ${seed}: ${JSON.stringify(result.counterexample)}`;
  return { failure, totals };
};
