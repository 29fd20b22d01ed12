import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { parseArgs } from 'node:util';
import { VirtualRadio } from '../radios/virtual/radio.js';
import { startBridge, type ServerOptions } from '../radios/bridge/server/server.js';
import { announcement, standardOutput } from './announcement.js';
import { stopped, UsageError, type Command } from './command.js';
import { RADIO_OPTIONS, suggestSimulating, withRadio } from './radios.js';
import { REPLAY_HELP, REPLAY_OPTIONS, replayDevice } from './replay.js';

const DEFAULT_PORT = 8737;

const NO_ADMIN = 'noble cannot control the adapter, pair or advertise, so --admin has no effect.';

const OPTIONS = {
  ...RADIO_OPTIONS,
  ...REPLAY_OPTIONS,
  host: { type: 'string', default: '127.0.0.1' },
  port: { type: 'string', default: String(DEFAULT_PORT) },
  origin: { type: 'string', multiple: true },
  cert: { type: 'string' },
  key: { type: 'string' },
  admin: { type: 'boolean' },
} as const;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && +text <= 65_535) return +text;
  throw new UsageError(`--port takes a number from 0 to 65535, not "${text}".`);
}

export function parseHost(text: string): string {
  // To Node, an empty host is every address, and an unset shell variable must not open the bridge to the network.
  const host = text.trim().replace(/^\[(.*)\]$/, '$1');
  if (!host) throw new UsageError('--host takes an address, such as 127.0.0.1, or 0.0.0.0 for all of them.');
  return host;
}

/** Takes any address of a page, and gives its origin as a browser would send it. */
function parseOrigin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.host && !url.host.includes('*')) return `${url.protocol}//${url.host}`;
  throw new UsageError(
    `--origin takes the address of one site, such as http://localhost:5173, not "${text}".`,
  );
}

function readTls(certFile?: string, keyFile?: string): ServerOptions['tls'] {
  if (certFile === undefined && keyFile === undefined) return;
  if (!certFile || !keyFile) throw new UsageError('--cert and --key go together. Give both.');
  try {
    const tls = { cert: readFileSync(certFile), key: readFileSync(keyFile) };
    if (!tls.cert.length || !tls.key.length) throw new Error('a file is empty');
    createSecureContext(tls);
    return tls;
  } catch (cause) {
    const { message } = cause as Error;
    throw new Error(`--cert and --key must be a PEM certificate and its unencrypted key (${message}).`, {
      cause,
    });
  }
}

function fixedToken(): string | undefined {
  const token = process.env.BLE_ELEMENTS_TOKEN?.trim();
  if (!token || /^[\w-]{22,256}$/.test(token)) return token || undefined;
  throw new UsageError(
    'BLE_ELEMENTS_TOKEN takes 22 to 256 letters, digits, - and _. "openssl rand -hex 16" makes one.',
  );
}

function explainListening(cause: NodeJS.ErrnoException, { host, port }: ServerOptions): never {
  const notHere = `"${host}" is not an address of this machine. Check --host.`;
  const remedies: Record<string, string | undefined> = {
    EADDRINUSE: `Port ${port} is in use. Stop what is using it, or choose another with --port (0 takes any free one).`,
    EACCES: `This user may not listen on port ${port}. Choose one above 1023 with --port.`,
    EADDRNOTAVAIL: notHere,
    ENOTFOUND: notHere,
    EAI_AGAIN: notHere,
  };
  throw new Error(remedies[cause.code ?? ''] ?? cause.message, { cause });
}

export const bridge: Command = {
  summary: 'Serve this machine’s Bluetooth to browsers that have none',
  help: `Usage: ble-elements bridge [options]

Serves this machine's Bluetooth over a WebSocket. It prints the URL for <ble-device bridge="…"> and
bridgeBluetooth(url), then a link to a dashboard. Both hold a secret token. On a terminal, a QR
code of the link follows.

  --simulate       Serve one of each virtual device. Needs no adapter, and runs on any system.
  --radio NAME     bluez (the default on Linux) or noble (the default elsewhere).
  --adapter NAME   The adapter for BlueZ to use, such as hci1.
  --host ADDRESS   Where to listen: 127.0.0.1 by default, or 0.0.0.0 for the whole network.
  --port NUMBER    ${DEFAULT_PORT} by default. 0 takes any free port.
  --origin URL     Let in the pages of this site, such as http://localhost:5173. May be repeated.
  --cert FILE      A PEM certificate, to serve over TLS.
  --key FILE       Its key.
  --admin          Let clients control the adapter, pair and advertise.
${REPLAY_HELP}

The token is new on each run, unless BLE_ELEMENTS_TOKEN sets it.`,

  async run(args, stop) {
    const { values } = parseArgs({ args, options: OPTIONS });
    const options: ServerOptions = {
      host: parseHost(values.host),
      port: parsePort(values.port),
      origins: values.origin?.map(parseOrigin),
      tls: readTls(values.cert, values.key),
      admin: values.admin,
      token: fixedToken(),
    };
    const replayed = await replayDevice(values, stop);
    await withRadio({ ...values, replayed }, async (radio) => {
      // So that there is something to pair with.
      if (values.admin && radio instanceof VirtualRadio) radio.setConditions({ paired: false });
      const running = await startBridge(radio, options).catch((error: Error) =>
        explainListening(error, options),
      );
      console.log(announcement(running, standardOutput(), options.token));
      if (values.admin && !radio.adapter) console.error(`Warning: ${NO_ADMIN}`);
      if (running.warning) console.error(`Warning: ${running.warning}`);
      await stopped(stop);
      await running.close();
    }).catch(suggestSimulating);
  },
};
