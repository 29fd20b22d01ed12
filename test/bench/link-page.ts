import { bridgeBluetooth } from '../../dist/components/bridge/index.js';
import { CandleDriver, GattDriver, RobotDriver } from '../../dist/drivers/index.js';
import {
  createBluetooth,
  VirtualCandle,
  VirtualGrill,
  VirtualRadio,
  VirtualRobot,
} from '../../dist/drivers/virtual.js';
import { CLIENTS } from './clients.js';

const ROUND_TRIP = 30;
const INPUT_RATE = 120;
const FRAME = Uint8Array.of(0x55, 0, 1, 0x3f, 1, 0x40, 1, 0x41, 1, 0x42, 1, 0x43, 1, 0x44, 0xff);

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Puts a device behind `navigator.bluetooth`. `operations` lists what went on the air, and when. */
function install(device, latency = ROUND_TRIP) {
  const radio = new VirtualRadio([device], { latency });
  const operations = [];
  for (const name of ['connect', 'discover', 'read', 'write', 'subscribe']) {
    const operate = radio[name].bind(radio);
    radio[name] = (...args) => (operations.push({ name, at: performance.now() }), operate(...args));
  }
  Object.defineProperty(navigator, 'bluetooth', { configurable: true, value: createBluetooth(radio) });
  return { radio, operations };
}

export const clients = () => Object.keys(CLIENTS);

/** The ms from the last input to the last colour being on the device; null if it never got there. */
export async function drag(client, seconds) {
  const candle = new VirtualCandle();
  install(candle);
  const setColor = await CLIENTS[client].candle();
  let written;
  candle.listen(({ type }) => type === 'write' && (written = performance.now()));
  // A few more or fewer, so that the last input falls anywhere in a round trip.
  const inputs = seconds * INPUT_RATE + Math.floor(Math.random() * 8) - 4;
  const calls = [];
  const start = performance.now();
  let last;
  for (let input = 1; input <= inputs; input++) {
    await sleep(start + (input * 1000) / INPUT_RATE - performance.now());
    last = performance.now();
    calls.push(setColor([1, input >> 8, input & 0xff]).catch(() => {}));
  }
  await Promise.all(calls);
  const { green, blue } = candle.light;
  return (green << 8) + blue === inputs ? written - last : null;
}

/** From the chooser closing to a subscription to the grill. */
export async function subscribe(client) {
  const grill = new VirtualGrill({ interval: 0 });
  const { operations } = install(grill);
  await CLIENTS[client].grill(() => {});
  while (!grill.isSubscribed(0xffb2)) await sleep(0);
  return { ms: performance.now() - operations[0].at, operations: operations.length };
}

/** When, after the chooser closed, each part of the candle's state arrived. */
export async function candleConnect() {
  const { operations } = install(new VirtualCandle());
  const driver = new CandleDriver();
  const times = {};
  driver.subscribe(({ color, battery, status }) => {
    for (const [name, known] of Object.entries({ color, battery, connected: status === 'connected' })) {
      if (known) times[name] ??= performance.now() - operations[0].at;
    }
  });
  await driver.connect();
  return { ...times, operations: operations.map(({ name }) => name) };
}

/** The µs for a frame to become a state: from the virtual device, and from the browser's event alone. */
export async function notifications(client, count) {
  const grill = new VirtualGrill({ interval: 0 });
  install(grill, 0);
  let states = 0;
  await CLIENTS[client].grill(({ probes }) => probes.length && states++);
  await sleep(50);
  const [device] = await navigator.bluetooth.getDevices();
  const frames = await (await device.gatt.getPrimaryService(0xffb0)).getCharacteristic(0xffb2);
  const time = (send) => {
    const best = Math.min(
      ...Array.from({ length: 8 }, () => {
        states = 0;
        const start = performance.now();
        for (let frame = 0; frame < count; frame++) send();
        if (states !== count) throw new Error(`${client} delivered ${states} of ${count}`);
        return performance.now() - start;
      }),
    );
    return (best * 1000) / count;
  };
  return {
    link: time(() => grill.notify(0xffb2, FRAME)),
    event: time(() => frames.dispatchEvent(new Event('characteristicvaluechanged'))),
  };
}

let robot;

/** The link has no latency here, since the virtual radio's own timers would be throttled. */
export async function startDance() {
  install((robot = new VirtualRobot()), 0);
  const driver = new RobotDriver();
  await driver.connect();
  await driver.play('dance');
}

/** The ms of one cycle of the dance, from when the robot passes its centre going up. */
export function danceCycle(cycles) {
  const passes = [];
  let before = Infinity;
  return new Promise((resolve) => {
    const stop = robot.listen(({ type, value }) => {
      if (type !== 'write') return;
      if (before < 90 && value[0] >= 90) passes.push(performance.now());
      before = value[0];
      if (passes.length <= cycles) return;
      stop();
      resolve((passes.at(-1) - passes[0]) / cycles);
    });
  });
}

/** The median ms of `action`, with a rest before each as in a drag: waking idle processes is part of the cost. */
async function paced(count, action) {
  const times = [];
  while (times.length < count) {
    await sleep(1000 / INPUT_RATE);
    const start = performance.now();
    await action();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[count >> 1];
}

/** An acknowledged write, through the bridge at `url` or else straight to a virtual radio. */
export async function write(url, count) {
  install(new VirtualCandle(), 0);
  const driver = new GattDriver({ services: [0xff02], bluetooth: url ? bridgeBluetooth(url) : undefined });
  await driver.connect();
  return paced(count, () => driver.write(0xffff, Uint8Array.of(65))).finally(() => driver.disconnect());
}

/** A bare WebSocket's round trip, which no bridge can beat. */
export async function echo(url, count) {
  const socket = new WebSocket(url);
  await new Promise((resolve) => (socket.onopen = resolve));
  return paced(count, () => new Promise((resolve) => ((socket.onmessage = resolve), socket.send('A'))));
}
