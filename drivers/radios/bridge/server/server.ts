import { once } from 'node:events';
import { createServer, STATUS_CODES, type IncomingMessage } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { WebSocketServer } from 'ws';
import { ignore } from '../../../core/async.js';
import type { Radio } from '../../radio.js';
import { CLOSE, SUBPROTOCOL } from '../messages.js';
import { exposureWarning, isOwnOrigin, isToken, newToken, publicHost, type Place } from './admission.js';
import { Client, dismiss } from './client.js';
import { Hub } from './hub.js';
import { LIMITS, type Limits } from './limits.js';
import { createPages, DASHBOARD, PACKAGE_ROOT } from './pages.js';

export interface ServerOptions {
  host?: string;
  /** By default, any that is free. */
  port?: number;
  /** Origins that may connect, besides the bridge's own. */
  origins?: readonly string[];
  admin?: boolean;
  token?: string;
  tls?: { cert: string | Buffer; key: string | Buffer };
  limits?: Partial<Limits>;
  /** The folder that holds the pages and the script. */
  root?: string;
}

export interface RunningBridge {
  /** Holds the token, as `dashboard` does. */
  readonly url: string;
  readonly dashboard: string;
  readonly warning: string | undefined;
  /** Lets go of every link and socket. The radio stays open. */
  close(): Promise<void>;
}

/** How long a connection has to send its request, in ms. */
const REQUEST_TIMEOUT = 10_000;
/** Room for the connections that are fetching pages or being refused. */
const SPARE_CONNECTIONS = 512;

/** Serves a radio over a WebSocket, and the example pages beside it. */
export async function startBridge(radio: Radio, options: ServerOptions = {}): Promise<RunningBridge> {
  const { host = '127.0.0.1', origins = [], admin = false, token = newToken(), tls } = options;
  const limits = { ...LIMITS, ...options.limits };
  const pages = await createPages(options.root ?? PACKAGE_ROOT);
  const timeouts = {
    headersTimeout: REQUEST_TIMEOUT,
    requestTimeout: REQUEST_TIMEOUT,
    connectionsCheckingInterval: 2000,
  };
  const server = tls
    ? createSecureServer({ ...tls, ...timeouts, handshakeTimeout: REQUEST_TIMEOUT }, pages)
    : createServer(timeouts, pages);
  server.maxConnections = limits.clients + SPARE_CONNECTIONS;
  await once(server.listen(options.port ?? 0, host), 'listening');
  // Failing to accept one connection must not end the rest.
  server.on('error', ignore);

  const { address, port } = server.address() as AddressInfo;
  const place: Place = { host, address, port, cert: tls?.cert };
  const hub = new Hub(radio, admin, limits);
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: limits.messageBytes,
    // Each message gets a task of its own, so that a burst from one client cannot hold up the others.
    allowSynchronousEvents: false,
    handleProtocols: (offered) => offered.has(SUBPROTOCOL) && SUBPROTOCOL,
  });

  function refusal({ headers: { origin }, url = '' }: IncomingMessage): number | undefined {
    // First, so that a foreign page learns nothing about a token. Only browsers send an Origin, and they always do.
    if (origin !== undefined && !origins.includes(origin) && !isOwnOrigin(origin, place)) return CLOSE.origin;
    if (!isToken(new URLSearchParams(url.split('?')[1]).get('token') ?? '', token)) return CLOSE.token;
    if (hub.clients.size >= limits.clients) return CLOSE.full;
  }

  server.on('upgrade', (request: IncomingMessage, socket: Socket, head: Buffer) => {
    const code = refusal(request);
    if (code && request.headers['sec-websocket-protocol'] !== SUBPROTOCOL) {
      // The close codes are HTTP's statuses, plus 4000.
      const response = `HTTP/1.1 ${code - 4000} ${STATUS_CODES[code - 4000]}\r\nConnection: close\r\n\r\n`;
      socket.on('error', ignore).end(response, () => socket.destroy());
      return;
    }
    sockets.handleUpgrade(request, socket, head, (opened) => {
      if (code) dismiss(opened.on('error', ignore), code);
      else new Client(opened, hub, request.headers.origin ?? '');
    });
  });

  const where = `${tls ? 's' : ''}://${publicHost(place)}:${port}`;
  const url = `ws${where}/?token=${token}`;
  return {
    url,
    // A fragment is never sent to a server, so the token reaches no page and no log.
    dashboard: `http${where}${DASHBOARD}#bridge=${encodeURIComponent(url)}`,
    warning: exposureWarning(place),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const client of hub.clients) client.close(CLOSE.stopping);
      hub.close();
      server.closeAllConnections();
      await closed;
    },
  };
}
