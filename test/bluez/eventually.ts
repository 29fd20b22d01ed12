import { setTimeout as sleep } from 'node:timers/promises';

/** The emulated guest is slow on a busy machine, and no test is about speed. */
export const PATIENCE = 120_000;

/** Polls until the test gives something truthy, and returns that. */
export async function eventually(test, ms = PATIENCE) {
  for (const deadline = Date.now() + ms; Date.now() < deadline; await sleep(20)) {
    const result = await test();
    if (result) return result;
  }
  throw new Error(`Never came true: ${test}`);
}
