import '../../dist/components/index.js';
import * as drivers from '../../dist/drivers/index.js';
import * as virtual from '../../dist/drivers/virtual.js';

// This page also runs on older builds, which may lack some of these.
const { GrillDriver, UartDriver } = drivers;
const { createBluetooth, VirtualGrill, VirtualRadio, VirtualUart } = virtual;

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
export async function mount({ probes = [1, 2, 3, 4, 5, 6], chart = {} } = {}) {
  grill = new VirtualGrill({ interval: 0 });
  driver = new GrillDriver({ bluetooth: createBluetooth(new VirtualRadio([grill], { latency: 0 })) });
  const gauges = probes.map((probe) =>
    Object.assign(document.createElement('probe-gauge'), { probe, target: 200 }),
  );
  elements = [Object.assign(document.createElement('ble-chart'), chart), ...gauges].map((element) =>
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

/** Prints 1,000 lines a second, which fills the scrollback in five. */
export async function floodTerminal(seconds) {
  const board = new VirtualUart({ interval: 0 });
  const uart = new UartDriver({ bluetooth: createBluetooth(new VirtualRadio([board], { latency: 0 })) });
  const terminal = Object.assign(document.createElement('ble-terminal'), { driver: uart, timestamps: true });
  document.body.append(terminal);
  await uart.connect();
  await sleep(1000);
  let longest = 0;
  new PerformanceObserver(
    (list) => (longest = Math.max(longest, ...list.getEntries().map(({ duration }) => duration))),
  ).observe({ type: 'longtask' });
  const start = performance.now();
  while (sent < seconds * 1000) {
    await sleep(1);
    const due = Math.min(performance.now() - start, seconds * 1000);
    while (sent < due) await scheduler.postTask(() => board.print(`n:${++sent},temp:23.5\n`));
  }
  const rate = (sent * 1000) / (performance.now() - start);
  await sleep(200);
  return { sent, isLastShown: terminal.shadowRoot.textContent.includes(`n:${sent},`), longest, rate };
}

let clock;

/** Sends a frame so many ms after the last, by a false clock. */
function sendAfter(ms) {
  clock = (clock ?? Date.now()) + ms;
  Date.now = () => clock;
  send();
}

/** Cooks on at one frame a second. */
export async function cookUntil(hours) {
  while (sent < hours * 3600) {
    sendAfter(1000);
    if (sent % 3600 === 0) await nextFrame();
  }
  await sleep(100);
}

/** Gives the ms of script in each of so many redraws of the chart, each for one new reading. */
export async function redraw(count) {
  const [chart] = elements;
  const times = [];
  while (times.length < count) {
    await sleep(40);
    const began = performance.now();
    sendAfter(1000);
    await chart.updateComplete;
    // uPlot draws in a microtask.
    await Promise.resolve();
    times.push(performance.now() - began);
  }
  return times;
}

/** The flood, with the same work on any machine: each animation frame gets its 60th of 1,000 notifications. */
export async function floodFrames(count) {
  for (let frame = 0; frame < count; frame++) {
    for (let notification = 0; notification < 17; notification++) sendAfter(1);
    await nextFrame();
  }
}

/** Resolves when the download button has made its file, which goes nowhere. Gives its size. */
export function exportCsv() {
  HTMLAnchorElement.prototype.click = () => {};
  return new Promise((resolve) => {
    URL.createObjectURL = (file) => (resolve(file.size), '');
    // In a task of its own, as a person's click is.
    setTimeout(() => elements[0].shadowRoot.querySelector('[aria-label="Download CSV"]').click());
  });
}

/** Removes the chart, which saves what is left. */
export async function leave() {
  elements[0].remove();
  await sleep(3000);
}

/** Puts a chart with no driver on the page, and gives the ms until it has drawn its stored history. */
export async function restore(persist) {
  // The readings were simulated, and only a simulated device's chart shows those.
  const device = Object.assign(document.createElement('ble-device'), { simulate: true, type: 'grill' });
  const chart = Object.assign(document.createElement('ble-chart'), { persist });
  chart.style.width = device.style.width = '100%';
  device.append(chart);
  const began = performance.now();
  document.body.append(device);
  while (!chart.shadowRoot.querySelector('canvas')) await nextFrame();
  await nextFrame();
  return performance.now() - began;
}

/** The bytes of readings that are stored. The browser's own estimate also counts what it has yet to tidy away. */
export async function storedBytes() {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await result(indexedDB.open('ble-elements-charts'));
  const chunks = await result(database.transaction('chunks').objectStore('chunks').getAll());
  database.close();
  return chunks
    .flatMap(({ times, values }) => [times, ...values])
    .reduce((sum, { byteLength }) => sum + byteLength, 0);
}
