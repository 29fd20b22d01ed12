// Times the built reader and tshark, each as a whole program, on captures that hold nothing but notifications.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { longCapture } from '../support/captures.js';
import { needTshark } from '../support/tshark.js';

const MEGABYTE = 1e6;
const COMMAND = fileURLToPath(new URL('../../dist/drivers/cli/main.js', import.meta.url));
const READ = `
  import { readFileSync } from 'node:fs';
  import { readCapture } from '${new URL('../../dist/drivers/capture/index.js', import.meta.url)}';
  const file = readFileSync(process.argv[1]);
  const began = performance.now();
  const [{ events }] = await readCapture(file);
  console.log(events.length, (performance.now() - began) / 1000);`;

/** The processor time of a whole program, in seconds, which a busy machine changes less than it does the clock's. */
function timed(...command) {
  const script = 'TIMEFORMAT="%U %S"; time "$@"';
  const options = { encoding: 'utf8', maxBuffer: 2 ** 28, env: { ...process.env, LC_ALL: 'C' } };
  const { status, stdout, stderr } = spawnSync('bash', ['-c', script, 'bash', ...command], options);
  if (status !== 0) throw new Error(`${command[0]} failed: ${stderr}`);
  const [user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { seconds: user + system, stdout };
}

/** The best of three runs of Node, each of which must print the count. */
function timeNode(args, count) {
  const runs = [1, 2, 3].map(() => timed(process.execPath, ...args));
  if (!runs.every(({ stdout }) => stdout.replaceAll(',', '').includes(count))) {
    throw new Error('Some were lost.');
  }
  return runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));
}

function timeTshark(path, count) {
  const fields = ['-T', 'fields', '-e', 'btatt.handle', '-e', 'btatt.value'];
  const { seconds, stdout } = timed('tshark', '-n', '-r', path, '-Y', 'btatt.opcode == 0x1b', ...fields);
  if (stdout.trim().split('\n').length !== count) throw new Error('tshark found another count.');
  return seconds;
}

export function measureCapture(row) {
  needTshark();
  const folder = mkdtempSync(join(tmpdir(), 'ble-bench-'));
  const path = join(folder, 'capture.btsnoop');
  try {
    for (const megabytes of [20, 100, 200]) {
      const { file, count } = longCapture(megabytes * MEGABYTE);
      writeFileSync(path, file);
      const { seconds, stdout } = timeNode(['--input-type=module', '--eval', READ, path], count);
      const inCall = Number(stdout.split(' ')[1]);
      const results = [
        `${seconds.toFixed(2)} s of CPU, ${((1000 * seconds) / megabytes).toFixed(0)} ms for each MB`,
        `${inCall.toFixed(2)} s by the clock in the call alone`,
      ];
      if (megabytes === 20) {
        const theirs = timeTshark(path, count);
        const command = timeNode([COMMAND, 'capture', path], count).seconds;
        results.push(
          `tshark takes ${theirs.toFixed(1)} s, ${(theirs / seconds).toFixed(1)} times as long`,
          `the command, which also counts, takes ${command.toFixed(2)} s`,
        );
      }
      row(
        `Reading a capture of ${megabytes} MB, ${count.toLocaleString('en')} notifications`,
        results.join('; '),
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
