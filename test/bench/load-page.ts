import '../../dist/components/index.js';
import { GrillDriver } from '../../dist/drivers/index.js';
import { createBluetooth, VirtualGrill, VirtualRadio } from '../../dist/drivers/virtual.js';

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const nextFrame = () => new Promise(requestAnimationFrame);

let grill, driver, elements;
let sent = 0;

function send() {
  const tenths = (probe) => 600 + probe * 150 + Math.round(90 * Math.sin(sent / 900 + probe)) + (sent % 3);
  grill.notify(0xffb2, [
    0x55,
    0,
    ...[0, 1, 2, 3, 4, 5].map(tenths).flatMap((value) => [value >> 8, value & 0xff]),
  ]);
  sent++;
}

/** Six gauges and a chart, on one grill. */
export async function mount() {
  grill = new VirtualGrill({ interval: 0 });
  driver = new GrillDriver({ bluetooth: createBluetooth(new VirtualRadio([grill], { latency: 0 })) });
  const gauges = [1, 2, 3, 4, 5, 6].map((probe) =>
    Object.assign(document.createElement('probe-gauge'), { probe, target: 200 }),
  );
  elements = [document.createElement('ble-chart'), ...gauges].map((element) =>
    Object.assign(element, { driver }),
  );
  elements[0].style.width = '100%';
  document.body.append(...elements);
  await driver.connect();
  await sleep(1000);
}

export async function flood(seconds) {
  let [received, frame, most, longest] = [-1, 0, 0, 0];
  driver.subscribe(() => received++);
  for (const element of elements) {
    let [lastFrame, renders] = [-1, 0];
    element.addController({
      hostUpdated() {
        renders = lastFrame === frame ? renders + 1 : 1;
        lastFrame = frame;
        most = Math.max(most, renders);
      },
    });
  }
  new PerformanceObserver(
    (list) => (longest = Math.max(longest, ...list.getEntries().map(({ duration }) => duration))),
  ).observe({ type: 'longtask' });
  // Asked for first, so that it runs before the elements' own callbacks in each frame.
  const count = () => (frame++, requestAnimationFrame(count));
  count();
  const start = performance.now();
  while (sent < seconds * 1000) {
    await sleep(1);
    const due = Math.min(performance.now() - start, seconds * 1000);
    // A browser gives each notification a task of its own.
    while (sent < due) await scheduler.postTask(send);
  }
  await sleep(200);
  return { sent, received, most, longest, rate: (sent * 1000) / (performance.now() - start - 200) };
}

let clock;

/** Cooks on at one frame a second of a false clock, and gives the median ms of script in a redraw of the chart after that. */
export async function cookUntil(hours) {
  clock ??= Date.now();
  Date.now = () => clock;
  const step = () => ((clock += 1000), send());
  while (sent < hours * 3600) {
    step();
    if (sent % 3600 === 0) await nextFrame();
  }
  const [chart] = elements;
  const times = [];
  let began;
  const timer = { hostUpdate: () => (began = performance.now()) };
  chart.addController(timer);
  for (let redraw = 0; redraw < 21; redraw++) {
    await sleep(40);
    step();
    await chart.updateComplete;
    // uPlot draws in a microtask.
    await Promise.resolve();
    times.push(performance.now() - began);
  }
  chart.removeController(timer);
  return times.sort((a, b) => a - b)[10];
}
