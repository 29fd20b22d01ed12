import { once } from 'node:events';
import { createServer } from 'node:net';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { chromeArgs, findChrome, findFirefox } from './scripts/chrome.mjs';
import { bundlePlugin } from './test/support/bundle.mjs';
import { inputPlugin } from './test/support/input-plugin.mjs';
import { samplesPlugin } from './test/support/samples-plugin.mjs';

/** The runner's own search starts at 8000, so two runs that start together would choose the same port. */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const launchOptions =
  process.env.BROWSER_UNDER_TEST === 'firefox'
    ? { browser: 'firefox', executablePath: findFirefox(), args: [] }
    : { executablePath: await findChrome(), args: chromeArgs };

// Watching and coverage follow single modules. Otherwise bundles load sooner.
const needsModules = process.argv.some((arg) => ['--watch', '--manual', '--coverage'].includes(arg));
const loader = needsModules
  ? esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' })
  : bundlePlugin();

export default {
  files: 'test/components/**/*.test.ts',
  nodeResolve: needsModules && { browser: true, exportConditions: ['development'] },
  hostname: '127.0.0.1',
  port: await freePort(),
  // Real keys and clicks need the page to have the focus.
  concurrency: 1,
  browsers: [chromeLauncher({ launchOptions })],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 30_000 } },
  filterBrowserLogs: ({ args }) => !String(args[0]).includes('Lit is in dev mode'),
  plugins: [loader, inputPlugin(), samplesPlugin()],
};
