import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { afterEach, describe, it } from 'node:test';
import { toUuid } from '../../drivers/core/uuid.js';
import { VirtualCandle } from '../../drivers/virtual.js';
import { ROOT } from '../support/site.js';
import { eventually, hear, useRig } from './rig.js';

/** The manual's examples, by the heading that each is under. */
const examples = Object.fromEntries(
  readFileSync(`${ROOT}/docs/bluez.md`, 'utf8')
    .split(/^## /m)
    .map((section) => [
      section.split('\n')[0],
      [...section.matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code),
    ])
    .filter(([, blocks]) => blocks.length),
);

const CONNECT = `
  import { BluezRadio, createBluetooth } from 'ble-elements/bluez';
  import { CandleDriver } from 'ble-elements/drivers';
  const candle = new CandleDriver({ bluetooth: createBluetooth(new BluezRadio()), timeout: 30_000 });
  await candle.connect();
`;

describe('scripts that use the built package, on the real bluetoothd', () => {
  const children = [];
  afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));
  const rig = useRig();

  function run(source) {
    const env = { ...process.env, DBUS_SYSTEM_BUS_ADDRESS: rig.busAddress };
    const child = spawn(process.execPath, ['--input-type=module', '--eval', source], { cwd: ROOT, env });
    children.push(child);
    let output = '';
    let ending;
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
    child.on('close', (status, signal) => (ending = signal ?? `status ${status}`));
    return Object.assign(child, {
      async prints(pattern) {
        await eventually(() => pattern.test(output) || ending);
        assert.match(output, pattern);
      },
      endsWith: async (expected) => assert.equal(await eventually(() => ending), expected, output),
    });
  }

  async function publishCandle() {
    const candle = new VirtualCandle();
    await rig.publish(candle);
    return candle;
  }

  it('runs every example in the manual', () => {
    assert.deepEqual(
      Object.entries(examples).map(([heading, blocks]) => `${heading}: ${blocks.length}`),
      ['Connect a driver: 1', 'Scan: 1', 'Pair: 1', 'Be a device: 1'],
    );
  });

  it('runs the manual’s driver example, which ends by itself', async () => {
    const candle = await publishCandle();
    const script = run(examples['Connect a driver'][0]);
    await script.prints(/PLAYBULB CANDLE #ff0000/);
    await script.endsWith('status 0');
    await eventually(() => candle.light.green === 0 && !candle.connected);
  });

  it('runs the manual’s scan until Ctrl-C', async () => {
    await publishCandle();
    const script = run(examples.Scan[0]);
    await script.prints(new RegExp(`${rig.peripheral.address} PLAYBULB CANDLE`));
    script.kill('SIGINT');
    await script.endsWith('SIGINT');
  });

  it('runs the manual’s pairing example', async () => {
    await publishCandle();
    await rig.radio(rig.peripheral).acceptPairing(() => true);
    const script = run(examples.Pair[0]);
    await script.prints(/Pair \d{6}\?/);
    script.stdin.write('y\n');
    await script.prints(/Paired with/);
    script.stdin.end();
    await script.endsWith('status 0');
  });

  it('runs the manual’s device, which Ctrl-C takes off the air', async () => {
    // The example takes the first adapter, so the two change places.
    const [radio, { adapter }] = [rig.radio(rig.peripheral), rig.radio(rig.central)];
    const { name } = await adapter.info();
    const script = run(examples['Be a device'][0]);
    await script.prints(/On the air/);
    const { id } = await hear(radio, (seen) => seen.name === 'Counter');
    await radio.connect(id);
    const [count] = (await radio.discover(id)).find(({ uuid }) => uuid === toUuid(0xab00)).characteristics;
    await radio.write(id, count.id, Uint8Array.of(4), true);
    assert.deepEqual(await radio.read(id, count.id), Uint8Array.of(5));

    let dropped;
    radio.listen(({ type }) => (dropped ||= type === 'disconnected'));
    script.kill('SIGINT');
    await script.endsWith('SIGINT');
    await eventually(async () => dropped && (await adapter.info()).name === name);
  });

  it('lets a script end while its radio is idle', async () => {
    const script = run(`
      import { BluezRadio, createBluetooth } from 'ble-elements/bluez';
      const radio = new BluezRadio();
      console.log(await createBluetooth(radio).getAvailability());
      (await radio.scan())();
    `);
    await script.prints(/true/);
    await script.endsWith('status 0');
  });

  for (const [how, onSignal, signal, ending] of [
    ['Ctrl-C', '', 'SIGINT', 'SIGINT'],
    ['a crash', `process.on('SIGUSR2', () => { throw new Error('Crash'); });`, 'SIGUSR2', 'status 1'],
  ]) {
    it(`releases its link on ${how}`, async () => {
      const candle = await publishCandle();
      const script = run(`${CONNECT} ${onSignal} console.log('Connected');`);
      await script.prints(/Connected/);
      assert.equal(candle.connected, true);
      script.kill(signal);
      await script.endsWith(ending);
      await eventually(() => !candle.connected);
    });
  }

  it('leaves Ctrl-C to a script that listens for it, and releases the link when that exits', async () => {
    const candle = await publishCandle();
    const script = run(`${CONNECT}
      process.once('SIGINT', () => candle.setName('Goodbye').then(() => process.exit(3)));
      console.log('Connected');
    `);
    await script.prints(/Connected/);
    script.kill('SIGINT');
    await script.endsWith('status 3');
    await eventually(() => candle.name === 'Goodbye' && !candle.connected);
  });

  it('takes over the link of a script that was killed', async () => {
    const candle = await publishCandle();
    const killed = run(`${CONNECT} console.log('Connected');`);
    await killed.prints(/Connected/);
    killed.kill('SIGKILL');
    await killed.endsWith('SIGKILL');
    await run(`${CONNECT} await candle.disconnect();`).endsWith('status 0');
    await eventually(() => !candle.connected);
  });
});
