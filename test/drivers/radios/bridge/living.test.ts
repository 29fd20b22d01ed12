import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, fstatSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import { correction, generate } from 'lean-qr';
import { importNoble, radioName } from '../../../../drivers/cli/adapter-radio.js';
import { announcement } from '../../../../drivers/cli/announcement.js';
import { publicHost } from '../../../../drivers/radios/bridge/server/admission.js';
import { createBluetooth } from '../../../../drivers/radios/noble/index.js';
import { CandleDriver } from '../../../../drivers/index.js';
import { VirtualCandle } from '../../../../drivers/virtual.js';
import { startBridge } from '../../../../drivers/radios/bridge/server/server.js';
import { bridgeBluetooth } from '../../../../components/bridge/index.js';
import { WebSocket } from 'ws';
import { bridgeRig, certificate, tempFolder, until } from '../../../support/bridge.js';
import { bundledCli as cli, cliFile } from '../../../support/cli.js';
import { MacBindings, nobleOn } from '../noble/bindings.js';

const TOKEN = '0123456789abcdef0123456789abcdef';

describe('the command’s choice of radio', () => {
  it('is BlueZ on Linux and noble elsewhere, unless --radio says otherwise', () => {
    assert.deepEqual(
      ['linux', 'darwin', 'win32'].map((platform) => radioName({}, platform)),
      ['bluez', 'noble', 'noble'],
    );
    assert.equal(radioName({ radio: 'noble' }, 'linux'), 'noble');
    assert.throws(() => radioName({ radio: 'bluez' }, 'darwin'), /BlueZ needs Linux/);
  });

  it('gives the install command for a missing package', async () => {
    await assert.rejects(importNoble('./no-such-package.js'), {
      code: 'unsupported',
      message: /npm install ble-elements @stoprocent\/noble/,
    });
  });

  // Each is refused before a radio is made.
  for (const [args, message] of [
    ['scan --radio bleno', /--radio takes bluez or noble/],
    ['scan --radio noble --adapter hci1', /Leave out --adapter/],
    ['bridge --simulate --radio noble', /Leave out --radio/],
  ]) {
    it(`explains what is wrong with "${args}"`, async (t) => {
      const { code, stderr } = await cli(t, args.split(' ')).exited();
      assert.equal(code, 2);
      assert.match(stderr, message);
    });
  }

  it('serves noble over the bridge, and says that it has no adapter control', async (t) => {
    const candle = new VirtualCandle();
    const { radio } = nobleOn(MacBindings, [candle]);
    const running = await startBridge(radio, { admin: true });
    const bluetooth = bridgeBluetooth(running.url, { WebSocket });
    const driver = new CandleDriver({ bluetooth });
    t.after(async () => {
      await driver.disconnect();
      bluetooth.radio.close();
      await running.close();
      await radio.close();
    });
    await driver.connect();
    await driver.setColor('#0000ff');
    await until(() => candle.light.blue === 255);
    await assert.rejects(bluetooth.radio.adapter.info(), {
      code: 'unsupported',
      message: /no adapter control/,
    });
  });
});

describe('what the bridge prints', () => {
  const url = `ws://192.0.2.7:8737/?token=${TOKEN}`;
  const running = {
    url,
    dashboard: `http://192.0.2.7:8737/dashboard.html#bridge=${encodeURIComponent(url)}`,
  };
  const lines = (output, token) => announcement(running, output, token).split('\n');
  const piped = lines({});

  it('has a QR code of the dashboard link on a terminal, after the same lines as in a pipe', () => {
    const printed = lines({ columns: 80 });
    assert.deepEqual(
      [printed.slice(0, 3), piped.slice(0, 2)],
      [piped, [url, `Dashboard: ${running.dashboard}`]],
    );
    const rows = printed
      .slice(3)
      .map(stripVTControlCharacters)
      .flatMap((line) => [
        [...line].map((cell) => '█▀'.includes(cell)),
        [...line].map((cell) => '█▄'.includes(cell)),
      ]);
    const code = generate(running.dashboard, { minCorrectionLevel: correction.L });
    assert.ok(rows.length >= code.size + 8 && rows[0].length === code.size + 8);
    assert.ok(rows.every((row, y) => row.every((isDark, x) => isDark === code.get(x - 4, y - 4))));
  });

  it('has none on a terminal that is too narrow', () => {
    assert.deepEqual(lines({ columns: 40 }), piped);
  });

  it('names the host that the certificate is for', (t) => {
    const hostFor = (names, host) =>
      publicHost({ host, address: host, port: 1, cert: certificate(t, names).cert });
    assert.equal(
      hostFor('DNS:localhost,DNS:*.example.test,DNS:pi.example.test', '0.0.0.0'),
      'pi.example.test',
    );
    assert.equal(hostFor('DNS:pi.example.test', '192.0.2.7'), 'pi.example.test');
    assert.equal(hostFor('DNS:pi.example.test,IP:192.0.2.7', '192.0.2.7'), '192.0.2.7');
    assert.equal(hostFor('DNS:pi.example.test,DNS:localhost', '127.0.0.1'), 'localhost');
  });
});

describe('the bridge as a service', () => {
  const [, unit] = /```ini\n([^]*?)```/.exec(readFileSync('docs/bridge.md', 'utf8'));

  it('keeps a fixed token out of the journal, and ends well on SIGTERM', async (t) => {
    const file = join(tempFolder(t), 'journal');
    const journal = openSync(file, 'w');
    t.after(() => closeSync(journal));
    const { dev, ino } = fstatSync(journal, { bigint: true });
    const env = { ...process.env, BLE_ELEMENTS_TOKEN: TOKEN, JOURNAL_STREAM: `${dev}:${ino}` };
    const args = [cliFile, 'bridge', '--simulate', '--port', '0'];
    const child = spawn(process.execPath, args, { env, stdio: ['ignore', journal, journal] });
    t.after(() => child.kill('SIGKILL'));
    await until(() => readFileSync(file, 'utf8').includes('Dashboard'));
    child.kill('SIGTERM');
    assert.deepEqual(await once(child, 'exit'), [0, null]);
    assert.match(readFileSync(file, 'utf8'), /^ws:.*token=TOKEN\n/);
    assert.ok(!readFileSync(file, 'utf8').includes(TOKEN));
  });

  it('prints it into a pipe, though the variable of the journal was inherited', async (t) => {
    const env = { BLE_ELEMENTS_TOKEN: TOKEN, JOURNAL_STREAM: '8:1' };
    const [line] = await cli(t, ['bridge', '--simulate', '--port', '0'], env).printed(/^ws:.*\n/);
    assert.ok(line.includes(TOKEN));
  });

  const skip = spawnSync('systemd-analyze', ['--version']).status !== 0 && 'systemd-analyze is not installed';
  it('has a unit in the manual that systemd accepts', { skip }, (t) => {
    const file = join(tempFolder(t), 'ble-elements.service');
    // The program has to exist.
    writeFileSync(file, unit.replace(/^ExecStart=\S+/m, `ExecStart=${process.execPath}`));
    const { status, stderr } = spawnSync('systemd-analyze', ['verify', file], { encoding: 'utf8' });
    assert.equal(status, 0, stderr);
    assert.doesNotMatch(stderr, /ble-elements\.service/);
  });
});

describe('a device that is published through the bridge', () => {
  it('advertises its new name, and tells no central that its services have changed', async (t) => {
    const { client, radio } = await bridgeRig(t, { devices: [], admin: true });
    await client().radio.advertising.publish(new VirtualCandle());
    const events = [];
    radio.devices[0].listen(({ type }) => events.push(type));
    const driver = new CandleDriver({ bluetooth: createBluetooth(radio) });
    t.after(() => driver.disconnect());
    await driver.connect();
    await driver.setName('Porch');
    await until(() => radio.devices[0].name === 'Porch');
    assert.ok(!events.includes('services-changed'));
  });
});
