// Measures the built package beside its peers, and prints a table. Arguments pick measures by name.
// `--against FOLDER` or `--against REVISION` sets another build of this package beside the chart's measures.
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { WebSocketServer } from 'ws';
import { BUDGETS, measure } from '../../scripts/size.mjs';
import { hide, launchThrottlingChrome, untilThrottled } from '../support/hidden-page.js';
import { open, ROOT, serve } from '../support/site.js';
import { measureCapture } from './capture.js';
import { chartMeasures } from './chart-measures.js';
import { measureDownloads } from './download.js';
import { findBuild, importsFrom } from './other-build.js';
import { median, number } from './statistics.js';

const { startBridge } = await import('../../dist/drivers/radios/bridge/server/server.js');
const { VirtualCandle, VirtualRadio } = await import('../../dist/drivers/virtual.js');

const { values: options, positionals: chosen } = parseArgs({
  options: { against: { type: 'string' } },
  allowPositionals: true,
});
const otherBuild = options.against && findBuild(options.against);

// Isolation gives performance.now() its full resolution.
const ISOLATED = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

// With the network domain on, DevTools would copy each of the bridge's messages to this process.
const browser = await launchThrottlingChrome({ protocolTimeout: 0, networkEnabled: false });
const site = await serve();

async function pageUrl(file, root = ROOT) {
  const entryPoints = [join(ROOT, 'test/bench', file)];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    minify: true,
    write: false,
    globalName: 'bench',
    target: 'es2022',
    plugins: [importsFrom(root)],
  });
  return site.page(
    `<body style="display:flex;flex-wrap:wrap"><script>${outputFiles[0].text}</script>`,
    ISOLATED,
  );
}
const [LINK, LOAD] = await Promise.all([pageUrl('link-page.ts'), pageUrl('load-page.ts')]);

/** Runs `use(call, page)` on a new page, where `call` runs one of the page's exports. */
async function onPage(url, use) {
  const page = await open(browser, 'about:blank');
  await page.setViewport({ width: 1400, height: 900 });
  await page.goto(url);
  const call = (name, ...args) => page.evaluate((name, args) => globalThis.bench[name](...args), name, args);
  return use(call, page).finally(() => page.close());
}

const once = (...args) => onPage(LINK, (call) => call(...args));

async function repeat(times, run) {
  const results = [];
  while (results.length < times) results.push(await run());
  return results;
}

const clients = await once('clients');
const row = (...cells) =>
  console.log(`| ${[...cells, ...Array(clients.length + 1 - cells.length).fill('')].join(' | ')} |`);

async function forEachClient(run) {
  const results = [];
  for (const client of clients) results.push(await run(client));
  return results;
}

async function drags(seconds, runs) {
  const cells = await forEachClient(async (client) => {
    const landed = (await repeat(runs, () => once('drag', client, seconds))).filter((ms) => ms !== null);
    const times = landed.length
      ? `; median ${number(median(landed))} ms, worst ${number(Math.max(...landed))} ms`
      : '';
    return `lost ${runs - landed.length} of ${runs}${times}`;
  });
  row(`${seconds} s drag: last input to last colour`, ...cells);
}

const builds = [{ name: 'this build', url: LOAD }];
if (otherBuild) builds.push({ name: options.against, url: await pageUrl('load-page.ts', otherBuild) });

const MEASURES = {
  async drag() {
    await drags(1, 15);
    await drags(10, 3);
  },

  async connect() {
    const cells = await forEachClient(async (client) => {
      const runs = await repeat(5, () => once('subscribe', client));
      return `${number(median(runs.map(({ ms }) => ms)))} ms, ${runs[0].operations} operations`;
    });
    row('Grill: chooser closed to subscribed', ...cells);
    const { color, battery, connected, operations } = await once('candleConnect');
    row(
      'Candle: chooser closed to colour, battery, connected',
      `${[color, battery, connected].map((ms) => number(ms)).join(', ')} ms; ${operations.length} operations`,
    );
  },

  async notifications() {
    // The clients take turns, and each keeps its best: a busy machine only ever adds time.
    const rounds = await repeat(5, () => forEachClient((client) => once('notifications', client, 20_000)));
    const cells = (kind) =>
      clients.map((_, at) => `${number(Math.min(...rounds.map((round) => round[at][kind])), 2)} µs`);
    row('Notification to state, from the virtual device', ...cells('link'));
    row('The same, from the browser’s event alone', ...cells('event'));
  },

  flood: () =>
    onPage(LOAD, async (call) => {
      await call('mount');
      const { sent, received, most, longest, rate } = await call('flood', 10);
      const tasks = longest ? `longest task ${number(longest)} ms` : 'no task over 50 ms';
      row(
        `Six gauges and a chart, ${number(rate)} notifications a second`,
        `${number(received)} of ${number(sent)} delivered; most renders in a frame ${most}; ${tasks}`,
      );
    }),

  terminal: () =>
    onPage(LOAD, async (call) => {
      const { sent, isLastShown, longest, rate } = await call('floodTerminal', 10);
      const tasks = longest ? `longest task ${number(longest)} ms` : 'no task over 50 ms';
      row(
        `A terminal with timestamps, ${number(rate)} lines a second`,
        `line ${number(sent)} ${isLastShown ? 'shown' : 'missing'}; ${tasks}`,
      );
    }),

  cook: () =>
    onPage(LOAD, async (call, page) => {
      await call('mount');
      const session = await page.createCDPSession();
      for (const hours of [14, 42, 140]) {
        await call('cookUntil', hours);
        await session.send('HeapProfiler.collectGarbage');
        const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
        row(
          `Heap after ${hours} hours of six probes`,
          `${number((usedSize + backingStorageSize) / 1e6, 1)} MB`,
        );
      }
    }),

  ...chartMeasures({ builds, onPage, row }),

  dance: () =>
    onPage(LINK, async (call, page) => {
      await call('startDance');
      const visible = await call('danceCycle', 8);
      const show = await hide(page);
      await untilThrottled(page);
      const hidden = await call('danceCycle', 8);
      await show();
      row('One dance cycle: visible, hidden and throttled', `${number(visible)} ms, ${number(hidden)} ms`);
    }),

  async bridge() {
    const bridge = await startBridge(new VirtualRadio([new VirtualCandle()], { latency: 0 }), {
      origins: [site.origin],
    });
    const added = (await once('write', bridge.url, 500)) - (await once('write', '', 500));
    await bridge.close();
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    server.on('connection', (socket) => socket.on('message', (data) => socket.send(data)));
    await new Promise((resolve) => server.on('listening', resolve));
    const floor = await once('echo', `ws://127.0.0.1:${server.address().port}`, 500);
    server.close();
    row(
      'Added to a write by the bridge, on loopback',
      `${number(added, 2)} ms; a bare WebSocket takes ${number(floor, 2)} ms`,
    );
  },

  capture: () => measureCapture(row),

  async size() {
    for (const { name, source } of BUDGETS) row(name, `${number(await measure(source, ROOT))} B`);
  },

  download: () => measureDownloads(row),
};

console.log(`${await browser.version()}, Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
row('Measure', ...clients);
row(...Array(clients.length + 1).fill('---'));
try {
  for (const name of chosen.length ? chosen : Object.keys(MEASURES)) {
    if (!MEASURES[name])
      throw new Error(`No measure "${name}". Use any of: ${Object.keys(MEASURES).join(', ')}.`);
    await MEASURES[name]();
  }
} finally {
  site.close();
  await browser.close();
}
