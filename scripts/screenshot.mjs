// Takes one picture of a page in light, in dark and 360 px wide. It bundles the source, so it needs no build.
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import puppeteer from 'puppeteer-core';
import sirv from 'sirv';
import { chromeArgs, findChrome } from './chrome.mjs';

const USAGE = `Usage: npm run screenshot -- <page.html or HTML> [options]
  --connect     click every <ble-connect> that is not connected
  --run CODE    then run this in the page; it may await, and use the exports in \`kit\` and \`virtual\`
  --wait MS     then wait this long (300)
  --width PX    the width of the light and dark views (640)
  --out FILE    where the picture goes (.cache/screenshot.png)`;

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PHONE_WIDTH = 360;
const KIT_SCRIPT = /<script[^>]*src="[^"]*(ble-elements|auto)\.js"[^>]*><\/script>/g;
const ENTRY = `
  import * as kit from './components/index.ts';
  import * as virtual from './drivers/virtual.ts';
  Object.assign(globalThis, { kit, virtual });`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    connect: { type: 'boolean' },
    run: { type: 'string' },
    wait: { type: 'string', default: '300' },
    width: { type: 'string', default: '640' },
    out: { type: 'string', default: '.cache/screenshot.png' },
  },
});

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Serves the page with the kit's source in place of its script tag, and the files beside it. */
async function serve(source) {
  const isFile = !source.includes('<');
  if (isFile && !existsSync(source)) fail(`No such file: ${source}`);
  const html = isFile ? readFileSync(source, 'utf8') : source;
  const page = `<!doctype html><meta charset="utf-8">
    <style>:root { color-scheme: light dark; font-family: system-ui, sans-serif }</style>
    <script type="module" src="/kit.js"></script>${html.replace(KIT_SCRIPT, '')}`;
  const { outputFiles } = await build({
    stdin: { contents: ENTRY, resolveDir: ROOT },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const files = sirv(isFile ? dirname(source) : ROOT, { dev: true });
  const server = createServer((request, response) => {
    const send = (type, body) => response.writeHead(200, { 'content-type': type }).end(body);
    if (request.url === '/') send('text/html', page);
    else if (request.url === '/kit.js') send('text/javascript', outputFiles[0].text);
    else if (request.url === '/favicon.ico') response.writeHead(204).end();
    else files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function connectAll(page) {
  for (const element of await page.$$('ble-connect')) {
    if (await element.evaluate((node) => node.matches(':state(connected)'))) continue;
    const button = await element.waitForSelector('>>> button');
    await button.click();
    await page
      .waitForFunction((node) => node.matches(':state(connected)'), { timeout: 10_000 }, element)
      .catch(() => console.error('A <ble-connect> did not connect. Does its <ble-device> have `simulate`?'));
  }
  await page.mouse.move(0, 0);
}

async function capture(page, url, { scheme, width }) {
  await page.setViewport({ width, height: 200 });
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
  await page.goto(url);
  if (options.connect) await connectAll(page);
  if (options.run) await page.evaluate(`(async () => { ${options.run} })()`);
  await sleep(Number(options.wait));
  return page.screenshot({ fullPage: true, encoding: 'base64' });
}

if (positionals.length !== 1) fail(USAGE);
const width = Number(options.width);
if (!Number.isInteger(width) || width <= 0 || !(Number(options.wait) >= 0)) fail(USAGE);
const views = [
  { scheme: 'light', width },
  { scheme: 'dark', width },
  { scheme: 'light', width: PHONE_WIDTH },
];

const server = await serve(positionals[0]);
const browser = await puppeteer.launch({ executablePath: await findChrome(), args: chromeArgs });
try {
  const page = await browser.newPage();
  page.on('pageerror', (error) => console.error(`In the page: ${error.message}`));
  page.on('console', (message) => console.error(`In the page: ${message.text()}`));
  let images = '';
  for (const view of views) {
    const png = await capture(page, `http://127.0.0.1:${server.address().port}/`, view);
    images += `<img src="data:image/png;base64,${png}">`;
  }
  await page.goto('about:blank');
  await page.setContent(
    `<body style="display: flex; align-items: start; gap: 8px; width: max-content; background: gray">${images}`,
  );
  const path = resolve(options.out);
  mkdirSync(dirname(path), { recursive: true });
  await page.screenshot({ path, fullPage: true });
  console.log(path);
} finally {
  await browser.close();
  server.close();
}
