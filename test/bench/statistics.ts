export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const number = (value, digits = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });

/**
 * Traces a page's main thread while `work` runs. It gives ms of CPU time, in all and in the longest task, which
 * other programs on the machine do not add to.
 */
export async function cpuTime(page, work) {
  await page.tracing.start({
    categories: ['-*', 'disabled-by-default-devtools.timeline', 'blink.user_timing'],
  });
  await page.evaluate(() => void performance.mark('measured'));
  const result = await work();
  const { traceEvents } = JSON.parse(Buffer.from(await page.tracing.stop()).toString());
  const { pid, tid, ts } = traceEvents.find(({ name }) => name === 'measured');
  const tasks = traceEvents
    .filter((event) => event.pid === pid && event.tid === tid && event.ts > ts)
    .filter(({ name }) => name === 'RunTask')
    .map(({ tdur = 0 }) => tdur / 1000);
  if (tasks.length === 0) throw new Error('The trace has no tasks. This Chrome may name them otherwise.');
  return { result, total: tasks.reduce((a, b) => a + b), longest: tasks.reduce((a, b) => Math.max(a, b)) };
}
