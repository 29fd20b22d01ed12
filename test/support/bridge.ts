import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { WebSocket } from 'ws';
import { bridgeBluetooth } from '../../components/bridge/index.js';
import { decode, encode } from '../../drivers/radios/bridge/messages.js';
import { startBridge } from '../../drivers/radios/bridge/server/server.js';
import { VirtualDevice, VirtualRadio } from '../../drivers/radios/virtual/index.js';

export const uuid = (short) => `0000${short}-0000-1000-8000-00805f9b34fb`;

export async function until(test, timeout = 20_000) {
  for (const end = Date.now() + timeout; ; await sleep(5)) {
    const result = await test();
    if (result) return result;
    if (Date.now() > end) throw new Error(`Never true: ${test}`);
  }
}

export function tempFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), 'ble-elements-'));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A self-signed certificate for these names. */
export function certificate(t, names = 'IP:127.0.0.1,DNS:bridge.test') {
  const folder = tempFolder(t);
  const [certFile, keyFile] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=bridge -addext subjectAltName=${names}`;
  execFileSync('openssl', [...request.split(' '), '-out', certFile, '-keyout', keyFile], { stdio: 'ignore' });
  return { certFile, keyFile, cert: readFileSync(certFile), key: readFileSync(keyFile) };
}

/** A device with one service to grant (ab00), one not to (ab10), and blocklisted attributes of each kind. */
export const gadget = () =>
  new VirtualDevice({
    name: 'Gadget',
    services: [
      {
        uuid: 0xab00,
        characteristics: [
          { uuid: 0xab01, properties: ['read', 'write', 'notify'], value: [1] },
          { uuid: 0xab02, properties: ['read'], value: [2] },
          { uuid: 0x2a25, properties: ['read', 'notify'], value: [3] },
          { uuid: 0x2a02, properties: ['read', 'write'], value: [4] },
        ],
      },
      {
        uuid: 0xab10,
        characteristics: [{ uuid: 0xab11, properties: ['read', 'write', 'notify'], value: [5] }],
      },
      {
        uuid: 0x1812,
        characteristics: [{ uuid: 0x2a4d, properties: ['read', 'write', 'notify'], value: [6] }],
      },
    ],
  });

/** The id that a virtual device gives a characteristic or a descriptor. */
export const idOf = (device, short) =>
  device.peripheral
    .table()
    .flatMap((service) => service.characteristics)
    .flatMap((characteristic) => [characteristic, ...characteristic.descriptors])
    .find((attribute) => attribute.uuid === uuid(short)).id;

/** The id of the first device on a virtual radio. */
export const FIRST = 'virtual-1';

/** A bridge on loopback, on a virtual radio, until the test ends. */
export async function bridgeRig(t, { devices = [gadget()], latency = 0, ...options } = {}) {
  const radio = new VirtualRadio(devices, { latency });
  const bridge = await startBridge(radio, options);
  const clients = [];
  t.after(async () => {
    for (const client of clients) client.radio.close();
    await bridge.close();
  });
  const client = (url = bridge.url, more = {}) => {
    clients.push(bridgeBluetooth(url, { WebSocket, ...more }));
    return clients.at(-1);
  };
  /** A client's radio, connected to the first device, with the values that it has been notified of. */
  async function connected(services = ['ab00']) {
    const port = Object.assign(client().radio, { values: [] });
    port.listen((event) => event.type === 'value' && port.values.push(event.value));
    await port.connect(FIRST, { services: services.map(uuid) });
    return port;
  }
  return { ...bridge, radio, device: devices[0], client, connected, port: +new URL(bridge.url).port };
}

/** A socket that speaks the wire format with none of the client's manners. */
export async function rawClient(t, url, options = {}) {
  const socket = new WebSocket(url, options);
  const raw = { socket, messages: [], code: undefined, send: (message) => socket.send(encode(message)) };
  socket.on('message', (data) => raw.messages.push(decode(String(data))));
  socket.on('close', (code) => (raw.code = code));
  t.after(() => socket.terminate());
  await once(socket, 'open');
  socket.on('error', () => {});
  let lastId = 0;
  return Object.assign(raw, {
    closed: () => until(() => raw.code),
    call(method, ...args) {
      const id = ++lastId;
      raw.send({ type: 'call', id, method, args });
      return until(() => raw.messages.find((message) => message.type === 'answer' && message.id === id));
    },
  });
}

/** A relay in front of a bridge. `freeze` makes the open connections go silent, as a lost network does. */
export async function relay(t, bridge) {
  const pairs = new Set();
  const server = createServer((near) => {
    const far = connect(bridge.port, '127.0.0.1');
    pairs.add([near, far]);
    for (const socket of [near, far]) socket.on('error', () => {});
    near.pipe(far).pipe(near);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const cut = () => [...pairs].flat().forEach((socket) => socket.destroy());
  t.after(() => {
    cut();
    server.close();
  });
  return {
    url: bridge.url.replace(`:${bridge.port}/`, `:${server.address().port}/`),
    cut,
    freeze: () => [...pairs].flat().forEach((socket) => socket.unpipe().pause()),
  };
}

const source = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Runs Node until the test ends. Its system bus is `env`'s, else a path where there is none. */
export function runNode(t, args, env = {}) {
  const bus = `unix:path=${join(tempFolder(t), 'no-bus')}`;
  const child = spawn(process.execPath, args, {
    cwd: source(''),
    env: {
      ...process.env,
      NODE_TEST_CONTEXT: undefined,
      BLE_ELEMENTS_TOKEN: '',
      DBUS_SYSTEM_BUS_ADDRESS: bus,
      ...env,
    },
  });
  const run = { child, stdout: '', stderr: '', code: undefined };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (run[name] += text));
  const exited = once(child, 'close').then(([code, signal]) => Object.assign(run, { code: code ?? signal }));
  t.after(() => {
    child.kill();
    return exited;
  });
  return Object.assign(run, {
    exited: () => until(() => run.code !== undefined && run, 90_000),
    /** Waits for the output to match, and gives the match. */
    printed: (pattern) =>
      until(() => {
        const match = pattern.exec(run.stdout);
        if (!match && run.code !== undefined) throw new Error(`It ended with ${run.code}: ${run.stderr}`);
        return match;
      }, 90_000),
  });
}

/** Runs the command line from its source. */
export const cli = (t, args, env?) =>
  runNode(t, ['--import', 'tsx', source('drivers/cli/main.ts'), ...args], env);
