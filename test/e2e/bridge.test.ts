import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { bin, built, describeBridgePages, ELSEWHERE, examples, withUrl } from '../support/bridge-pages.js';
import { certificate, runNode, tempFolder } from '../support/bridge.js';
import { btsnoop, grillSession } from '../support/captures.js';
import { launchChrome, ROOT } from '../support/site.js';

/** Makes the files that a command of the manual reads, and gives the path for each name. */
function filesFor(t, args) {
  const folder = tempFolder(t);
  const { certFile, keyFile } = args.includes('--cert') ? certificate(t) : {};
  const capture = join(folder, 'btsnoop_hci.log');
  const recording = join(folder, 'grill.json');
  writeFileSync(capture, btsnoop(grillSession()));
  if (args.includes('--replay')) copyFileSync(join(ROOT, 'stories/examples/grill-recording.json'), recording);
  return { 'cert.pem': certFile, 'key.pem': keyFile, 'btsnoop_hci.log': capture, 'grill.json': recording };
}

describe('the command line’s manual, on the built package', () => {
  it('has a command that a shell can run', () => {
    assert.match(readFileSync(`${ROOT}/${bin['ble-elements']}`, 'utf8'), /^#!\/usr\/bin\/env node\n/);
  });

  const lines = ['bridge', 'command-line', 'capture'].flatMap((page) =>
    examples(page, 'sh').join('').split('\n'),
  );
  for (const line of new Set(lines.filter((line) => line.startsWith('npx ble-elements ')))) {
    it(line, async (t) => {
      const args = line.split(' ').slice(2);
      const [command] = args;
      const files = filesFor(t, args);
      const run = built(t, [
        ...args.map((arg) => files[arg] ?? arg),
        ...(command === 'bridge' ? ['--host', '127.0.0.1', '--port', '0'] : []),
      ]);
      const needsNoAdapter =
        args.includes('--simulate') || (command === 'bridge' && args.includes('--replay'));
      if (command === 'capture') {
        const { code, stdout } = await run.exited();
        assert.equal(code, 0);
        assert.match(
          args.includes('--out') ? readFileSync(files['grill.json'], 'utf8') : stdout,
          /Grill BT5\.0/,
        );
      } else if (needsNoAdapter) {
        await run.printed(command === 'bridge' ? /^ws:/ : /PLAYBULB CANDLE/);
      } else {
        // It gets as far as looking for the adapter.
        assert.match((await run.exited()).stderr, /bus|Linux/i);
      }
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
