import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { virtualTypes } from '../../../../drivers/cli/radios.js';
import { parseHost } from '../../../../drivers/cli/bridge.js';
import { row, screen } from '../../../../drivers/cli/scan-table.js';
import { fit, printableJson } from '../../../../drivers/cli/terminal.js';
import { Sightings } from '../../../../drivers/radios/sightings.js';
import { bridgeRig, certificate, rawClient, until, uuid } from '../../../support/bridge.js';
import { bundledCli as cli } from '../../../support/cli.js';
import { bytes } from '../../../support/rig.js';

const SIMULATE = ['bridge', '--simulate', '--port', '0'];

describe('the command line', () => {
  it('has help and a version', async (t) => {
    assert.match((await cli(t, []).exited()).stdout, /bridge[^]*scan[^]*emulate/);
    const help = await cli(t, ['bridge', '--help']).exited();
    assert.deepEqual([help.code, /--origin URL/.test(help.stdout)], [0, true]);
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    assert.equal((await cli(t, ['--version']).exited()).stdout, `${version}\n`);
  });

  for (const [args, message, env] of [
    ['brige', /not a command\. Use bridge, scan, emulate/],
    ['bridge --simulate --prot 1', /Unknown option '--prot'/],
    ['bridge --simulate --port 80.5', /--port takes a number/],
    ['bridge --simulate --origin localhost:5173', /--origin takes the address/],
    ['bridge --simulate --origin *', /--origin takes the address/],
    ['bridge --simulate --cert a.pem', /go together/],
    ['bridge --simulate --port 0', /22 to 256/, { BLE_ELEMENTS_TOKEN: 'short' }],
    ['scan --simulate --duration 5s', /number of seconds/],
    ['emulate toaster', /not a type of device\. Use candle/],
  ]) {
    it(`explains what is wrong with "${args}"`, async (t) => {
      const { code, stdout, stderr } = await cli(t, args.split(' '), env).exited();
      assert.deepEqual([code, stdout], [2, '']);
      assert.match(stderr, message);
      assert.match(stderr, /--help/);
    });
  }

  it('does not take an empty host for every address', () => {
    assert.throws(() => parseHost(''), /--host takes an address/);
    assert.equal(parseHost('[::1]'), '::1');
  });

  for (const command of ['bridge --port 0', 'scan', 'emulate candle']) {
    it(`says in "${command}" that there is no adapter, with no stack trace`, async (t) => {
      const { code, stdout, stderr } = await cli(t, command.split(' ')).exited();
      assert.deepEqual([code, stdout], [1, '']);
      assert.match(stderr, /^ble-elements: .*(bus|Linux)/i);
      assert.equal(stderr.includes('--simulate'), !command.startsWith('emulate'));
      assert.doesNotMatch(stderr, /^\s+at /m);
    });
  }
});

describe('ble-elements bridge', () => {
  it('prints its URL first and once, serves each virtual device, and stops on Ctrl-C', async (t) => {
    const run = cli(t, [...SIMULATE, '--origin', 'HTTP://Localhost:5173/app/', '--origin', 'https://b.test']);
    const [, url, dashboard] = await run.printed(
      /^(ws:\/\/127\.0\.0\.1:\d+\/\?token=\S+)\nDashboard: (\S+)\n.*\n/,
    );
    assert.equal(run.stdout.split('ws://').length, 2);
    assert.equal(new URL(dashboard).hash, `#bridge=${encodeURIComponent(url)}`);
    const raw = await rawClient(t, url, { origin: 'http://localhost:5173' });
    await raw.call('scan');
    const names = new Map(
      raw.messages.flatMap(({ event }) =>
        event ? [[event.advertisement.id, event.advertisement.name]] : [],
      ),
    );
    assert.equal(names.size, virtualTypes().length);
    assert.equal([...names.values()].filter((name) => name === 'PLAYBULB CANDLE').length, 1);
    assert.equal((await raw.call('adapter.info')).error.code, 'not-permitted');
    run.child.kill('SIGINT');
    assert.deepEqual([await raw.closed(), (await run.exited()).code, run.stderr], [1001, 0, '']);
  });

  it('takes --admin, a certificate and a fixed token', async (t) => {
    const { cert, certFile, keyFile } = certificate(t);
    const token = '0123456789abcdef0123456789abcdef';
    const run = cli(t, [...SIMULATE, '--admin', '--cert', certFile, '--key', keyFile], {
      BLE_ELEMENTS_TOKEN: token,
    });
    const [url] = await run.printed(new RegExp(`^wss:.*=${token}$`, 'm'));
    assert.equal((await (await rawClient(t, url, { ca: cert })).call('adapter.info')).value.powered, true);
    const swapped = await cli(t, [...SIMULATE, '--cert', keyFile, '--key', certFile]).exited();
    assert.deepEqual([swapped.code, /PEM certificate/.test(swapped.stderr)], [1, true]);
  });

  it('explains a busy port', async (t) => {
    const { port } = await bridgeRig(t);
    const { code, stderr } = await cli(t, ['bridge', '--simulate', '--port', `${port}`]).exited();
    assert.equal(code, 1);
    assert.match(stderr, new RegExp(`Port ${port} is in use.*--port`));
  });
});

describe('ble-elements scan', () => {
  const heard = (fields) =>
    new Sightings().hear({ id: 'id', services: [], manufacturerData: {}, serviceData: {}, ...fields });

  it('prints each device once into a pipe', async (t) => {
    const { code, stdout } = await cli(t, ['scan', '--simulate', '--duration', '1.2']).exited();
    assert.deepEqual([code, stdout.trimEnd().split('\n').length], [0, virtualTypes().length + 1]);
    assert.match(stdout, /^ +SIGNAL +ID +NAME.*\n -58 dBm +virtual-1 +PLAYBULB CANDLE +ff02\n/);
  });

  it('prints lines of JSON, and ends quietly when their reader does', async (t) => {
    const run = cli(t, ['scan', '--simulate', '--json']);
    const { time, ...first } = JSON.parse((await run.printed(/.*\n/))[0]);
    assert.ok(Date.parse(time));
    assert.deepEqual(
      [first.version, first.name, first.rssi, first.services, first.beacons],
      [1, 'PLAYBULB CANDLE', -58, [uuid('ff02')], []],
    );
    run.child.stdout.destroy();
    await until(() => run.code !== undefined);
    assert.deepEqual([run.code, run.stderr], [0, '']);
  });

  it('lets no control character in a name reach the terminal', () => {
    const name = 'a\x1b[2J\x9b\n\u202e\x7fb';
    assert.match(row(heard({ name })), /a\ufffd\[2J\ufffd{4}b$/);
    assert.match(printableJson({ name }), /^[ -~]+$/);
    assert.equal(JSON.parse(printableJson({ name })).name, name);
  });

  it('decodes beacons, and passes over what is not one', () => {
    const serviceData = { [uuid('feaa')]: bytes('10f803 6578616d706c65 07') };
    assert.match(
      row(heard({ serviceData, manufacturerData: { 76: bytes('1005') } })),
      / https:\/\/example\.com$/,
    );
  });

  it('fits the strongest devices to the screen', () => {
    const lines = screen(
      [-90, -40, -70].map((rssi) => heard({ rssi, name: 'A long name that goes on and on' })),
      50,
      5,
    );
    assert.deepEqual(
      lines.slice(1).map((line) => line.slice(0, 20).trim()),
      ['-40 dBm  id', '-70 dBm  id', 'The strongest 2 of 3'],
    );
    assert.ok(lines.every((line) => line.length < 50));
    assert.deepEqual([fit('温度計', 8), fit('温度計', 4)], ['温度計  ', '温… ']);
  });
});
