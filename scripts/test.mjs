// Runs the stages of `npm test` side by side, since each spends much of its time waiting for a browser or a socket.
// A stage's output is printed whole when it ends.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findChrome } from './chrome.mjs';

/**
 * The npm scripts in a lane run in order, and a failure ends that lane alone. The elements take longest, and on two
 * cores a third lane gains nothing.
 */
const LANES = [['test:elements'], ['test:drivers', 'build', 'test:smoke']];

const results = [];

async function runStage(script) {
  console.log(`Started ${script}`);
  const start = performance.now();
  const child = spawn(`npm run ${script}`, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = [];
  child.stdout.on('data', (chunk) => output.push(chunk));
  child.stderr.on('data', (chunk) => output.push(chunk));
  const [code] = await once(child, 'close');
  process.stdout.write(Buffer.concat(output));
  const passed = code === 0;
  results.push({ script, passed, seconds: Math.round((performance.now() - start) / 1000) });
  return passed;
}

async function runLane(scripts) {
  for (const script of scripts) {
    if (!(await runStage(script))) return;
  }
}

// Two stages must not both try to install a browser.
process.env.CHROME_PATH = await findChrome();

await Promise.all(LANES.map(runLane));
console.log();
for (const { script, passed, seconds } of results) {
  console.log(`${script} ${passed ? 'passed' : 'FAILED'} in ${seconds} s`);
}
if (results.some(({ passed }) => !passed)) process.exitCode = 1;
