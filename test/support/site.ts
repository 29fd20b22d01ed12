import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import sirv from 'sirv';
import { chromeArgs, findChrome } from '../../scripts/chrome.mjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SCRIPT_TAG =
  '<script type="module" src="/node_modules/ble-elements/dist/cdn/ble-elements.js"></script>';
export const AUTO_TAG = SCRIPT_TAG.replace('ble-elements.js', 'auto.js');

export const launchChrome = async ({ args = [], ...options } = {}) =>
  puppeteer.launch({ executablePath: await findChrome(), args: [...chromeArgs, ...args], ...options });

/**
 * Serves a folder on loopback, by default the built checkout, which also stands at /node_modules/ble-elements/.
 * `page(body)` adds a page and returns its URL. Each file is sent with `fileHeaders`.
 */
export async function serve(root = ROOT, fileHeaders = {}) {
  const files = sirv(root, { dev: true });
  const pages = new Map();
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const page = pages.get(request.url);
    if (page) return response.writeHead(200, page.headers).end(page.html);
    if (request.url === '/favicon.ico') return response.writeHead(204).end();
    if (root === ROOT) request.url = request.url.replace('/node_modules/ble-elements', '');
    response.setHeaders(new Map(Object.entries(fileHeaders)));
    files(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    requests,
    page(body, headers = {}) {
      const path = `/page-${pages.size}.html`;
      const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>${body}`;
      pages.set(path, { html, headers: { 'content-type': 'text/html', ...headers } });
      return origin + path;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** Opens a URL. `page.errors` collects uncaught errors and `console.error` calls. */
export async function open(browser, url) {
  const page = await browser.newPage();
  page.errors = [];
  page.on('pageerror', (error) => page.errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && page.errors.push(message.text()));
  await page.goto(url);
  return page;
}

/** Clicks, with the real mouse, the enabled button of that accessible name. */
export const pressButton = (page, name) => page.locator(`::-p-aria([name="${name}"][role="button"])`).click();

export const waitForText = (page, tag, text) =>
  page.waitForFunction(
    (tag, text) => document.querySelector(tag)?.shadowRoot?.textContent.includes(text),
    { polling: 50 },
    tag,
    text,
  );
