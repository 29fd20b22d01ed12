import assert from 'node:assert/strict';
import { readdirSync, readFileSync, truncateSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, it } from 'node:test';
import { CAPTURE_LIMITS, readCapture } from '../../../drivers/capture/index.js';
import { rawClient, tempFolder, until } from '../../support/bridge.js';
import { btsnoop, grillSession, longCapture } from '../../support/captures.js';
import { bundledCli as cli } from '../../support/cli.js';

const HOSTILE_NAME = 'Lamp\x1b[2J\u009b\u202e';

function twoDevices() {
  const session = grillSession().advertise('e2:11:5f:90:aa:47', HOSTILE_NAME);
  session.connect(0x41, 'e2:11:5f:90:aa:47').notify(0x18, 'd200');
  return btsnoop(session);
}

function saved(t, bytes = twoDevices()) {
  const path = join(tempFolder(t), 'btsnoop_hci.log');
  writeFileSync(path, bytes);
  return path;
}

describe('ble-elements capture', () => {
  it('lists each device with its characteristics and counts, as plain text', async (t) => {
    const { code, stdout, stderr } = await cli(t, ['capture', saved(t)]).exited();
    assert.deepEqual([code, stderr], [0, '']);
    assert.deepEqual(stdout.split('\n').slice(0, 10), [
      '1. Grill BT5.0: 5 events in 18.0 s',
      '   Service 1800 generic_access',
      '     2a00 gap.device_name  read',
      '   Service ffb0',
      '     ffb1  read writeWithoutResponse write  1 read, 1 write',
      '     ffb2  notify                           3 notifications',
      '',
      '2. Lamp\ufffd[2J\ufffd\ufffd: 1 event in 0.0 s',
      '   Unknown service',
      '     handle 0x0018  notify  1 notification',
    ]);
    assert.match(stdout, /Warning: .*--uuid/);
  });

  it('prints and saves the recording of the chosen device', async (t) => {
    const path = saved(t);
    const args = [
      'capture',
      path,
      '--device',
      'lamp',
      '--uuid',
      '0x18=fff4',
      '--json',
      '--out',
      `${path}.json`,
    ];
    const { code, stdout, stderr } = await cli(t, args).exited();
    const [, lamp] = await readCapture(twoDevices(), { uuids: { '0x18': 'fff4' } });
    assert.deepEqual([code, JSON.parse(stdout), readFileSync(`${path}.json`, 'utf8')], [0, lamp, stdout]);
    assert.equal(lamp.name, HOSTILE_NAME);
    assert.match(stdout, /^[ -~\n]+$/);
    assert.match(stderr, /Saved 1 event.*secrets/);
    assert.equal(readdirSync(dirname(path)).length, 2);
  });

  it('saves through a link, and leaves a private file private', async (t) => {
    const path = saved(t);
    writeFileSync(`${path}.json`, '', { mode: 0o600 });
    symlinkSync(`${path}.json`, `${path}.link`);
    await cli(t, ['capture', path, '--device', '1', '--out', `${path}.link`]).exited();
    assert.equal(JSON.parse(readFileSync(`${path}.json`, 'utf8')).name, 'Grill BT5.0');
    assert.equal(statSync(`${path}.json`).mode & 0o777, 0o600);
  });

  it('shows progress on a long file', async (t) => {
    const { file, count } = longCapture(10_100_000);
    const { stdout, stderr } = await cli(t, ['capture', saved(t, file)]).exited();
    assert.equal(stderr, [0, 25, 50, 75, 100].map((percent) => `Reading: ${percent}%\n`).join(''));
    assert.ok(stdout.includes(`${count.toLocaleString('en')} notifications`));
  });

  it('refuses a file past the limit', async (t) => {
    const path = saved(t);
    truncateSync(path, CAPTURE_LIMITS.bytes + 1);
    const { code, stderr } = await cli(t, ['capture', path]).exited();
    assert.equal(code, 1);
    assert.match(stderr, /^ble-elements: The file is 1,001 MB/);
  });

  for (const [args, status, message] of [
    ['capture', 2, /Name one capture file/],
    ['capture FILE.missing', 1, /Cannot read .*no such file/],
    ['capture FILE --device 3', 2, /no device "3"\. Use a number from 1 to 2/],
    ['capture FILE --uuid 18', 2, /--uuid takes a handle and a UUID/],
    ['capture FILE --out FILE', 2, /names the capture itself/],
    ['capture FILE --out FILE.missing/a.json', 1, /Cannot write/],
    ['bridge --simulate --loop', 2, /--loop goes with --replay/],
    ['bridge --replay FILE --simulate', 2, /Leave out --simulate/],
    ['emulate --replay FILE --speed 0', 2, /--speed takes a number/],
    ['emulate candle --replay FILE', 2, /or else give --replay/],
  ]) {
    it(`explains what is wrong with "${args}"`, async (t) => {
      const path = saved(t);
      const { code, stdout, stderr } = await cli(
        t,
        args.split(' ').map((arg) => arg.replace('FILE', path)),
      ).exited();
      assert.deepEqual([code, stdout], [status, '']);
      assert.match(stderr, message);
      assert.deepEqual(readFileSync(path), Buffer.from(twoDevices()));
    });
  }
});

describe('ble-elements bridge --replay', () => {
  it('serves the recorded device alone, advertised as the type that it is like', async (t) => {
    const replay = ['--replay', saved(t), '--device', '2', '--uuid', '0x18=fff4', '--like', 'ibbq'];
    const [url] = await cli(t, ['bridge', '--port', '0', ...replay]).printed(/^ws:\S+(?=\n)/);
    const raw = await rawClient(t, url);
    const events = (type) => raw.messages.flatMap(({ event }) => (event?.type === type ? event : []));
    await raw.call('scan');
    const advertisements = events('advertisement').map(({ advertisement }) => advertisement);
    assert.deepEqual([...new Set(advertisements.map(({ name }) => name))], ['iBBQ']);
    const [{ id }] = advertisements;
    await raw.call('connect', id, ['0000fff0-0000-1000-8000-00805f9b34fb']);
    const [service] = (await raw.call('discover', id)).value;
    await raw.call('subscribe', id, service.characteristics[0].id);
    const { value } = await until(() => events('value')[0]);
    assert.deepEqual([...value], [0xd2, 0]);
  });
});
