// Makes what the rig boots: QEMU, Debian's kernel and an initramfs with BlueZ, unpacked into the user's cache.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { aptInstall, onPath } from '../chrome.mjs';

const HERE = dirname(fileURLToPath(import.meta.url));
const QEMU = ['qemu-system-x86', 'qemu-system-common', 'qemu-system-data', 'seabios'];
const GUEST = ['bluez', 'bluez-test-tools', 'busybox-static', 'socat'];
const PROGRAMS = ['usr/libexec/bluetooth/bluetoothd', 'usr/bin/btvirt', 'usr/bin/btmon', 'usr/bin/socat'];
const MODULES = [
  ...['virtio_pci', 'virtio_console'],
  ...['sha512_generic', 'ctr', 'drbg', 'ecb', 'cmac', 'algif_hash', 'algif_skcipher'],
  'hci_vhci',
];

const run = (program, args, options) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28, ...options });

const cannotRun = (why, cause) => new Error(`The BlueZ tests cannot run here: ${why}`, { cause });

/** Where the shared libraries of an unpacked tree are. */
export const libraryPath = (root) => `${root}/usr/lib/x86_64-linux-gnu:${root}/lib/x86_64-linux-gnu`;

/** Runs apt with package lists of its own, so that it needs neither root nor the system's lock. */
function aptIn(folder) {
  fs.mkdirSync(join(folder, 'lists/partial'), { recursive: true });
  const own = ['-o', `Dir::State::Lists=${folder}/lists`, '-o', `Dir::Cache=${folder}`];
  const apt = (program, args, options) => run(program, [...own, ...args], options);
  apt('apt-get', ['update', '-qq', '--error-on=any']);
  return apt;
}

/** Unpacks the packages, and whatever they need that this machine lacks. */
function unpack(apt, folder, packages, { alone = false } = {}) {
  const plan = alone ? '' : apt('apt-get', ['--simulate', 'install', '--no-install-recommends', ...packages]);
  const debs = `${folder}-debs`;
  fs.mkdirSync(debs);
  const wanted = new Set([...packages, ...(plan.match(/(?<=^Inst )\S+/gm) ?? [])]);
  apt('apt-get', ['download', '-qq', ...wanted], { cwd: debs });
  for (const deb of fs.readdirSync(debs)) run('dpkg', ['--extract', join(debs, deb), folder]);
  fs.rmSync(debs, { recursive: true });
}

function copy(from, to) {
  fs.mkdirSync(dirname(to), { recursive: true });
  fs.copyFileSync(from, to);
}

function addProgram(program, guest, root) {
  copy(program, join(root, 'bin', basename(program)));
  const linked = run('ldd', [program], { env: { ...process.env, LD_LIBRARY_PATH: libraryPath(guest) } });
  if (linked.includes('not found')) throw new Error(`${basename(program)} lacks a library:\n${linked}`);
  for (const library of linked.match(/\/\S+/g)) {
    const isLoader = library.startsWith('/lib64/');
    copy(library, join(root, isLoader ? library : `lib/x86_64-linux-gnu/${basename(library)}`));
  }
}

/** Copies the modules and those that they depend on, and lists them in the order to load them. */
function addModules(kernel, root) {
  const nameOf = (file) => basename(file, '.ko').replaceAll('-', '_');
  const files = fs.readdirSync(kernel, { recursive: true }).filter((file) => file.endsWith('.ko'));
  const order = new Set();
  const add = (name) => {
    const file = files.find((file) => nameOf(file) === nameOf(name));
    if (!file) throw new Error(`The kernel has no module ${name}.`);
    const depends = /\0depends=([^\0]*)/.exec(fs.readFileSync(join(kernel, file), 'latin1'))?.[1];
    if (depends) depends.split(',').forEach(add);
    copy(join(kernel, file), join(root, 'modules', `${nameOf(name)}.ko`));
    order.add(nameOf(name));
  };
  MODULES.forEach(add);
  fs.writeFileSync(join(root, 'modules/order'), [...order].join('\n'));
}

function build(folder) {
  const [qemu, kernel, guest, root] = ['qemu', 'kernel', 'guest', 'root'].map((name) => join(folder, name));
  const lists = join(folder, 'apt');
  const apt = aptIn(lists);
  const [kernelPackage] = /linux-image-\d\S+/.exec(apt('apt-cache', ['depends', 'linux-image-amd64']));
  unpack(apt, qemu, QEMU);
  unpack(apt, kernel, [kernelPackage], { alone: true });
  unpack(apt, guest, GUEST);

  for (const empty of ['dev', 'proc', 'sys', 'tmp', 'run', 'var/lib/bluetooth'])
    fs.mkdirSync(join(root, empty), { recursive: true });
  for (const program of PROGRAMS) addProgram(join(guest, program), guest, root);
  addProgram(onPath('chrt'), guest, root);
  addModules(kernel, root);
  const busybox = join(guest, 'bin/busybox');
  copy(busybox, join(root, 'bin/busybox'));
  fs.symlinkSync('busybox', join(root, 'bin/sh'));
  copy(join(HERE, 'main.conf'), join(root, 'etc/bluetooth/main.conf'));
  copy(join(HERE, 'guest-init'), join(root, 'init'));
  fs.chmodSync(join(root, 'init'), 0o755);

  const input = Buffer.from(fs.readdirSync(root, { recursive: true }).sort().join('\n') + '\n');
  const archive = run(busybox, ['cpio', '-o', '-H', 'newc'], { cwd: root, input, encoding: 'buffer' });
  fs.writeFileSync(join(folder, 'initrd'), archive);
  copy(join(kernel, 'boot', kernelPackage.replace('linux-image', 'vmlinuz')), join(folder, 'vmlinuz'));
  for (const used of [lists, kernel, guest, root]) fs.rmSync(used, { recursive: true });
}

function checkMachine() {
  const release = fs.existsSync('/etc/debian_version') && fs.readFileSync('/etc/debian_version', 'utf8');
  if (process.arch !== 'x64' || !release || !release.startsWith('12'))
    throw cannotRun('they are built from the packages of Debian 12 on x86-64. Run them in such a container.');
  if (!onPath('dbus-daemon') && !aptInstall('dbus-daemon'))
    throw cannotRun('dbus-daemon is missing. Run "sudo apt-get install dbus-daemon".');
}

/** Gives the folder that holds `qemu/`, `vmlinuz` and `initrd`, and builds it if this recipe has not been built. */
export function prepareImage() {
  checkMachine();
  const recipe = createHash('sha256');
  for (const file of ['image.mjs', 'guest-init', 'main.conf'])
    recipe.update(fs.readFileSync(join(HERE, file)));
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'ble-elements');
  const image = join(cache, `bluez-${recipe.digest('hex').slice(0, 12)}`);
  if (fs.existsSync(image)) return image;

  console.error(`Unpacking QEMU, a kernel and BlueZ from Debian into ${image}`);
  fs.mkdirSync(cache, { recursive: true });
  // Built aside and renamed, so that a run that is interrupted leaves no half image to be trusted.
  const draft = fs.mkdtempSync(`${image}-draft-`);
  try {
    build(draft);
    if (!fs.existsSync(image)) fs.renameSync(draft, image);
  } catch (error) {
    throw cannotRun(`${error.message}\nCheck that apt can reach Debian's packages.`, error);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return image;
}
