import assert from 'node:assert/strict';
import crypto from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, it } from 'node:test';
import { WebSocket } from 'ws';
import { exposureWarning, isOwnOrigin, isToken } from '../../../../drivers/radios/bridge/server/admission.js';
import {
  bridgeRig,
  certificate,
  FIRST,
  rawClient,
  tempFolder,
  until,
  uuid,
} from '../../../support/bridge.js';

const socketWith = (options) =>
  class extends WebSocket {
    constructor(url, protocol) {
      super(url, protocol, options);
    }
  };

describe('who the bridge lets in', () => {
  it('listens on loopback, with a new token each time', async (t) => {
    const [first, second] = [await bridgeRig(t), await bridgeRig(t)];
    assert.match(first.url, /^ws:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
    assert.notEqual(new URL(first.url).search, new URL(second.url).search);
    assert.equal(first.warning, undefined);
  });

  it('refuses a missing, wrong, shortened or lengthened token', async (t) => {
    const { url } = await bridgeRig(t);
    const wrong = url.slice(0, -1) + (url.endsWith('A') ? 'B' : 'A');
    for (const bad of [url.split('?')[0], url.replace(/=.*/, '='), wrong, url.slice(0, -1), `${url}A`])
      await assert.rejects(rawClient(t, bad), /401/);
  });

  it('compares tokens in constant time, whatever their length', (t) => {
    const compare = t.mock.method(crypto, 'timingSafeEqual');
    syncBuiltinESMExports();
    assert.deepEqual([isToken('a', 'secret'), isToken('secret', 'secret')], [false, true]);
    assert.equal(compare.mock.callCount(), 2);
  });

  it('tells its own client why, without the token, and serves it nothing', async (t) => {
    const { url, client, device } = await bridgeRig(t);
    const token = new URL(url).searchParams.get('token');
    const error = await client(`${url}x`)
      .radio.available()
      .catch((error) => error);
    assert.equal(error.code, 'blocked');
    assert.match(error.message, /refused the token/);
    assert.ok(!error.message.includes(token) && !error.cause);

    const socket = new WebSocket(`${url}x`, 'ble-elements');
    const heard = [];
    socket.on('open', () =>
      socket.send(
        JSON.stringify({ v: 1, type: 'call', id: 1, method: 'connect', args: [FIRST, [uuid('ab00')]] }),
      ),
    );
    socket.on('message', (data) => heard.push(data));
    assert.equal((await once(socket, 'close'))[0], 4401);
    assert.deepEqual([heard, device.connected], [[], false]);
  });

  it('lets in its own origin, a listed one, and a client that is not a page', async (t) => {
    const { url, port } = await bridgeRig(t, { origins: ['https://app.test'] });
    for (const origin of [
      `http://127.0.0.1:${port}`,
      `http://localhost:${port}`,
      'https://app.test',
      undefined,
    ])
      assert.equal((await (await rawClient(t, url, { origin })).call('available')).value, true);
  });

  it('refuses any other origin, even with the token', async (t) => {
    const { url, port, client } = await bridgeRig(t, { origins: ['https://app.test'] });
    const others = ['null', 'http://app.test', 'https://app.test.other.test', 'https://app.test:444'];
    for (const origin of [...others, `http://127.0.0.1:${port + 1}`, `https://127.0.0.1:${port}`])
      await assert.rejects(rawClient(t, url, { origin }), /403/, origin);
    const foreign = client(url, { WebSocket: socketWith({ origin: 'https://other.test' }) });
    await assert.rejects(foreign.radio.available(), { code: 'blocked', message: /--origin/ });
  });

  it('does not take a name that was rebound to it for its own', async (t) => {
    const { url, port } = await bridgeRig(t);
    const host = `rebound.test:${port}`;
    await assert.rejects(rawClient(t, url, { origin: `http://${host}`, headers: { host } }), /403/);
    assert.ok(!isOwnOrigin('http://rebound.test:80', { host: '0.0.0.0', address: '0.0.0.0', port: 80 }));
    assert.ok(isOwnOrigin('http://pi.test', { host: 'Pi.test', address: '192.0.2.1', port: 80 }));
    assert.ok(isOwnOrigin('http://[::1]:81', { host: '::1', address: '::1', port: 81 }));
  });

  it('refuses a client too many, and takes one again when there is room', async (t) => {
    const { url, client } = await bridgeRig(t, { limits: { clients: 2 } });
    const [first, second] = [await rawClient(t, url), await rawClient(t, url)];
    await assert.rejects(client().radio.available(), { code: 'connect-failed', message: /too many clients/ });
    assert.equal((await second.call('available')).value, true);
    first.socket.close();
    await until(() =>
      client()
        .radio.available()
        .catch(() => false),
    );
  });

  it('warns of listening beyond loopback without TLS', () => {
    for (const address of ['0.0.0.0', '::', '192.0.2.1', 'fe80::1']) {
      assert.match(exposureWarning({ address }), /without TLS/);
      assert.equal(exposureWarning({ address, cert: 'a certificate' }), undefined);
    }
    for (const address of ['127.0.0.1', '127.8.0.1', '::1'])
      assert.equal(exposureWarning({ address }), undefined);
  });

  it('serves over TLS, where the names in its certificate are its own', async (t) => {
    const { cert, key } = certificate(t);
    const { url, port, dashboard, client } = await bridgeRig(t, { tls: { cert, key } });
    assert.match(`${url} ${dashboard}`, /^wss:.* https:/);
    const WebSocket = socketWith({ ca: cert, origin: `https://bridge.test:${port}` });
    assert.equal(await client(url, { WebSocket }).radio.available(), true);
    await assert.rejects(rawClient(t, url, { ca: cert, origin: `https://other.test:${port}` }), /403/);
    await assert.rejects(client().radio.available(), { message: /certificate is trusted/ });
  });
});

describe('the pages that the bridge serves', () => {
  async function site(t) {
    const root = tempFolder(t);
    for (const file of [
      'stories/examples/dashboard.html',
      'dist/cdn/ble-elements.js',
      'dist/private.js',
      'private.js',
    ]) {
      mkdirSync(dirname(join(root, file)), { recursive: true });
      writeFileSync(join(root, file), file);
    }
    symlinkSync(join(root, 'private.js'), join(root, 'dist/cdn/link.js'));
    const bridge = await bridgeRig(t, { root });
    async function get(path, method = 'GET') {
      const [response] = await once(
        request({ host: '127.0.0.1', port: bridge.port, path, method }).end(),
        'response',
      );
      return { status: response.statusCode, headers: response.headers, body: await text(response) };
    }
    return { ...bridge, get };
  }

  it('keeps the token in the link’s fragment, and out of every response', async (t) => {
    const { url, dashboard, get } = await site(t);
    const link = new URL(dashboard);
    assert.deepEqual([link.search, link.hash], ['', `#bridge=${encodeURIComponent(url)}`]);
    const responses = await Promise.all(
      ['/', link.pathname, '/dist/cdn/ble-elements.js?x', '/missing'].map((path) => get(path)),
    );
    assert.deepEqual(
      responses.map(({ status }) => status),
      [302, 200, 200, 404],
    );
    assert.match(responses[2].headers['content-type'], /javascript/);
    assert.ok(!JSON.stringify(responses).includes(new URL(url).searchParams.get('token')));
  });

  it('serves nothing outside its two folders', async (t) => {
    const { get } = await site(t);
    const paths = [
      '/private.js',
      '/dist/private.js',
      '/dist/cdn/../private.js',
      '/dist/cdn/%2e%2e/private.js',
      '/dist/cdn/..%2fprivate.js',
      '/dist/cdn/link.js',
      '/dist/cdn/',
      '/%',
      '//',
    ];
    for (const path of paths) assert.equal((await get(path)).status, 404, path);
    assert.equal((await get('/dist/cdn/ble-elements.js', 'PUT')).status, 405);
  });
});
