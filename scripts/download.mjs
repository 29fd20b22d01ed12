// Measures what the README's page fetches by script tag, from a browser's own requests to a server that gzips.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, extname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { inRoot } from './api/package.mjs';

export const README_PAGE = /```html\n([^]*?)```/.exec(readFileSync(inRoot('README.md'), 'utf8'))[1];

/** 150 ms and 1.6 Mbit/s, as Puppeteer takes it. */
export const SLOW_LINK = { latency: 150, download: 200_000, upload: 93_750 };

const CONTENT_TYPES = { '.js': 'text/javascript', '.css': 'text/css' };

/** Stands in for a real candle. It is put in the page with no request, so it is not counted. */
const installCandle = () => `${readFileSync(inRoot('dist/cdn/virtual.global.js'), 'utf8')}
  const { createBluetooth, installBluetooth, VirtualCandle, VirtualRadio } = bleElements;
  installBluetooth(createBluetooth(new VirtualRadio([new VirtualCandle()])));`;

async function serveGzipped(body) {
  const files = [];
  const server = createServer(({ url }, response) => {
    if (url === '/') {
      response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html>${body}`);
      return;
    }
    const name = basename(url);
    const path = inRoot(`dist/cdn/${name}`);
    if (!existsSync(path)) {
      response.writeHead(404).end();
      return;
    }
    const bytes = gzipSync(readFileSync(path), { level: 9 });
    files.push({ name, size: bytes.length });
    response.writeHead(200, { 'content-type': CONTENT_TYPES[extname(name)], 'content-encoding': 'gzip' });
    response.end(bytes);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, files, url: `http://127.0.0.1:${server.address().port}/` };
}

/** Runs in the page, and notes when Connect can first be pressed. */
function timeConnectButton() {
  const timer = setInterval(() => {
    const button = document.querySelector('ble-connect')?.shadowRoot?.querySelector('button:enabled');
    if (!button || !document.querySelector('ble-device').driver) return;
    globalThis.readyAt = performance.now();
    clearInterval(timer);
  }, 4);
}

/**
 * Opens the README's page, connects and sets a colour. It gives every file that was fetched, their gzipped `size`, and
 * `readyAt`: the ms from the start of navigation until Connect could be pressed.
 */
export async function measureDownload(browser, { script = 'auto.js', simulate = false, link } = {}) {
  const body = README_PAGE.replace('auto.js', script);
  const { server, files, url } = await serveGzipped(simulate ? body : body.replace(' simulate', ''));
  const page = await browser.newPage();
  try {
    if (link) await page.emulateNetworkConditions(link);
    if (!simulate) await page.evaluateOnNewDocument(installCandle());
    await page.evaluateOnNewDocument(timeConnectButton);
    await page.goto(url);
    const readyAt = await (await page.waitForFunction(() => globalThis.readyAt)).jsonValue();
    await page.locator('ble-connect >>> button').click();
    await page.waitForFunction(() =>
      document.querySelector('candle-color-picker').shadowRoot?.querySelector('button:enabled'),
    );
    await page.locator('::-p-aria([name="Red"][role="button"])').click();
    await page.waitForFunction(() => document.querySelector('ble-device').driver.state.color === '#ff0000');
    return { files, size: files.reduce((total, { size }) => total + size, 0), readyAt };
  } finally {
    await page.close();
    server.close();
    server.closeAllConnections();
  }
}
