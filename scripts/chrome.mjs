import { execFileSync } from 'node:child_process';
import { accessSync, constants, existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

const isRoot = process.getuid?.() === 0;

function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export const onPath = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, name)))
    .find(isExecutable);

/** Installs Debian packages if this is Debian and we are root, and tells whether it did. */
export function aptInstall(...packages) {
  if (!isRoot || !existsSync('/etc/debian_version')) return false;
  console.error(`Installing from Debian: ${packages.join(', ')}`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], options);
  return true;
}

async function chromeForTesting() {
  const { detectBrowserPlatform, getInstalledBrowsers, install, resolveBuildId } =
    await import('@puppeteer/browsers');
  const cacheDir = join(homedir(), '.cache', 'ble-elements');
  const cached = (await getInstalledBrowsers({ cacheDir })).find(({ browser }) => browser === 'chrome');
  if (cached) return cached.executablePath;
  console.error(
    `No Chrome found. Downloading Chrome for Testing to ${cacheDir}; set CHROME_PATH to use another.`,
  );
  const buildId = await resolveBuildId('chrome', detectBrowserPlatform(), 'stable');
  return (await install({ browser: 'chrome', buildId, cacheDir })).executablePath;
}

/** The Chrome that tests use: `CHROME_PATH`, one that is installed, or one that it obtains. */
export async function findChrome() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH && !isExecutable(CHROME_PATH))
    throw new Error(`CHROME_PATH is not a program: ${CHROME_PATH}`);
  const installed = CHROME_PATH || onPath(...NAMES) || [MAC_CHROME].find(isExecutable);
  if (installed) return installed;
  return aptInstall('chromium', 'fonts-dejavu-core') ? onPath('chromium') : chromeForTesting();
}

export const chromeArgs = [
  // Linux has no navigator.bluetooth without this.
  '--enable-features=WebBluetooth',
  // The address bar's pop-ups are web pages, which take a second of CPU to load at each launch.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup',
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chrome will not start as root with its sandbox on.
  ...(isRoot ? ['--no-sandbox'] : []),
];

export function findFirefox() {
  const find = () => process.env.FIREFOX_PATH || onPath('firefox-esr', 'firefox');
  const found = find() || (aptInstall('firefox-esr') && find());
  if (!found) throw new Error('No Firefox found. Install it, or set FIREFOX_PATH.');
  return found;
}
