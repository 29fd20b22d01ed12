import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { bin, built, describeBridgePages, ELSEWHERE, examples, withUrl } from '../support/bridge-pages.js';
import { certificate, runNode } from '../support/bridge.js';
import { launchChrome, ROOT } from '../support/site.js';

describe('the command line’s manual, on the built package', () => {
  it('has a command that a shell can run', () => {
    assert.match(readFileSync(`${ROOT}/${bin['ble-elements']}`, 'utf8'), /^#!\/usr\/bin\/env node\n/);
  });

  for (const line of ['bridge', 'command-line'].flatMap((page) =>
    examples(page, 'sh').join('').trim().split('\n'),
  )) {
    it(line, async (t) => {
      const args = line.split(' ').slice(2);
      const files = args.includes('--cert') ? certificate(t) : {};
      const run = built(t, [
        ...args.map((arg) => ({ 'cert.pem': files.certFile, 'key.pem': files.keyFile })[arg] ?? arg),
        ...(args[0] === 'bridge' ? ['--host', '127.0.0.1', '--port', '0'] : []),
      ]);
      // One that needs an adapter gets as far as looking for it.
      if (!args.includes('--simulate')) assert.match((await run.exited()).stderr, /bus|Linux/i);
      else await run.printed(args[0] === 'bridge' ? /^ws:/ : /PLAYBULB CANDLE/);
    });
  }

  it('runs the Node example, which ends by itself', async (t) => {
    const [url] = await built(t, ['bridge', '--simulate', '--port', '0']).printed(/^ws:.*(?=\n)/);
    const script = withUrl(examples('bridge', 'js')[0], url);
    const { code, stdout, stderr } = await runNode(t, ['--input-type=module', '-e', script]).exited();
    assert.deepEqual([code, stdout, stderr], [0, '#ff8800\n', '']);
  });
});

describeBridgePages('Chromium', () =>
  launchChrome({
    acceptInsecureCerts: true,
    args: ['--no-proxy-server', `--host-resolver-rules=MAP ${ELSEWHERE} 127.0.0.1`],
  }),
);
