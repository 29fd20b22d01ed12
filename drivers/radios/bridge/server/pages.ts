import { readdir, readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';

export const PACKAGE_ROOT = dirname(createRequire(import.meta.url).resolve('ble-elements/package.json'));

export const DASHBOARD = '/stories/examples/dashboard.html';

const FOLDERS = ['stories/examples', 'dist/cdn'];

const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

const HEADERS = {
  'cache-control': 'no-cache',
  'content-security-policy': "frame-ancestors 'none'",
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

/**
 * Serves the example pages and the script that they load, which hold no secret. The files are listed once, and
 * a request only ever picks from that list: no path is made from it.
 */
export async function createPages(
  root: string,
): Promise<(request: IncomingMessage, response: ServerResponse) => void> {
  const files = new Map<string, string>();
  for (const folder of FOLDERS) {
    for (const entry of await readdir(join(root, folder), { withFileTypes: true }).catch(() => [])) {
      if (entry.isFile() && TYPES[extname(entry.name)]) {
        files.set(`/${folder}/${entry.name}`, join(root, folder, entry.name));
      }
    }
  }

  return ({ method, url = '' }, response) => {
    const reply = (status: number, body: string | Buffer, headers: object = {}) => {
      response.writeHead(status, { ...HEADERS, 'content-type': 'text/plain', ...headers }).end(body);
    };
    const notFound = () => reply(404, 'Not found');
    const [path = ''] = url.split('?');
    const file = files.get(path);
    if (method !== 'GET' && method !== 'HEAD') reply(405, 'Method not allowed', { allow: 'GET, HEAD' });
    else if (path === '/') reply(302, '', { location: DASHBOARD });
    else if (path === '/favicon.ico') reply(204, '');
    else if (!file) notFound();
    else readFile(file).then((body) => reply(200, body, { 'content-type': TYPES[extname(file)] }), notFound);
  };
}
