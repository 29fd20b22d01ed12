/*
 * Runs a private dbus-daemon here, and the real bluetoothd in QEMU:
 *
 *   tests ── dbus-daemon ── serial port ── bluetoothd ── kernel ── two virtual controllers
 *   noble ── pty ── serial port ── a third virtual controller
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { libraryPath, prepareImage } from './image.mjs';

const busConfig = (socket) => `<busconfig>
  <listen>unix:path=${socket}</listen>
  <auth>EXTERNAL</auth><auth>ANONYMOUS</auth><allow_anonymous/>
  <policy context="default">
    <allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/><allow own="*"/>
  </policy>
</busconfig>`;

// On a busy host the kernel's check of its timer fails, and it panics.
const KERNEL_OPTIONS = 'console=ttyS0 quiet panic=-1 no_timer_check mitigations=off cryptomgr.notests';
/** QEMU looks once a second for whether a pty has been opened, and until then the guest reads an end of file. */
const PTY_POLL_WAIT = 2500;
const PORTS = ['bus', 'control'];

const qemuArguments = (image, folder) =>
  [
    ['-L', `${image}/qemu/usr/share/qemu`, '-L', `${image}/qemu/usr/share/seabios`],
    ['-accel', 'tcg', '-cpu', 'qemu64,+rdrand', '-m', '256', '-smp', '1'],
    ['-nodefaults', '-nic', 'none', '-display', 'none', '-no-reboot'],
    ['-kernel', `${image}/vmlinuz`, '-initrd', `${image}/initrd`],
    ['-append', KERNEL_OPTIONS + (process.env.BLUEZ_TRACE ? ' TRACE=1' : '')],
    ['-serial', 'stdio', '-device', 'virtio-serial-pci'],
    ['-chardev', 'pty,id=uart', '-device', 'virtserialport,chardev=uart,name=uart'],
    ...PORTS.map((name) => [
      ...['-chardev', `socket,id=${name},path=${folder}/${name}-port`],
      ...['-device', `virtserialport,chardev=${name},name=${name}`],
    ]),
  ].flat();

async function acceptOne(path) {
  const server = createServer().listen(path).unref();
  const [socket] = await once(server, 'connection');
  server.close();
  return socket.on('error', () => {});
}

/** Boots the guest. Its bluetoothd runs between `startDaemon()` and `stopDaemon()`. */
export async function startMachine() {
  const image = prepareImage();
  const folder = fs.mkdtempSync(join(tmpdir(), 'ble-bluez-'));
  const busSocket = join(folder, 'bus');
  const logFile = process.env.BLUEZ_TRACE || join(folder, 'log');
  const log = fs.openSync(logFile, 'a');
  const children = [];
  let fail;
  const failed = new Promise((_, reject) => (fail = reject));
  failed.catch(() => {});

  const failure = (what) =>
    new Error(`${what}. The rig's log ends:\n${fs.readFileSync(logFile, 'utf8').slice(-3000)}`);
  const orFailure = (work) => Promise.race([work, failed]);

  function launch(program, args, stdout, env) {
    const child = spawn(program, args, { stdio: ['ignore', stdout, log], env: { ...process.env, ...env } });
    child.on('error', fail).on('exit', () => children.length && fail(failure(`${program} ended early`)));
    children.push(child);
    return child;
  }

  const interrupt = () => process.exit(1);
  function stop() {
    process.off('exit', stop).off('SIGINT', interrupt).off('SIGTERM', interrupt);
    for (const child of children.splice(0)) child.kill('SIGKILL');
    fs.rmSync(folder, { recursive: true, force: true });
  }
  process.on('exit', stop).on('SIGINT', interrupt).on('SIGTERM', interrupt);

  fs.writeFileSync(join(folder, 'bus.conf'), busConfig(busSocket));
  const busArguments = ['--nofork', '--nosyslog', '--print-address', `--config-file=${folder}/bus.conf`];
  await orFailure(once(launch('dbus-daemon', busArguments, 'pipe').stdout, 'data'));

  const ports = Promise.all(PORTS.map((name) => acceptOne(join(folder, `${name}-port`))));
  launch(`${image}/qemu/usr/bin/qemu-system-x86_64`, qemuArguments(image, folder), log, {
    QEMU_MODULE_DIR: `${image}/qemu/usr/lib/x86_64-linux-gnu/qemu`,
    LD_LIBRARY_PATH: libraryPath(`${image}/qemu`),
  });
  const [busPort, control] = await orFailure(ports);
  const replies = createInterface({ input: control });
  const command = (line) => (control.write(`${line}\n`), orFailure(once(replies, 'line')));

  // The bus drops a connection that stays silent, so each run of the daemon gets one when it first speaks.
  let relay;
  busPort.on('data', (bytes) => {
    relay ??= connect(busSocket)
      .on('data', (reply) => busPort.write(reply))
      .on('error', () => {});
    relay.write(bytes);
  });
  await orFailure(once(replies, 'line'));

  return {
    busAddress: `unix:path=${busSocket}`,
    /** The serial port of the third controller. Open it, and then call `startUart()`. */
    uartPort: /\/dev\/pts\/\d+/.exec(fs.readFileSync(logFile, 'utf8'))[0],
    async startUart() {
      await sleep(PTY_POLL_WAIT);
      await command('uart');
    },
    failure,
    stop,
    startDaemon: () => command('start'),
    /** Runs btmon on the first adapter. Gives a function that stops it, and gives the file that it wrote. */
    async startMonitor() {
      await command('monitor');
      return async () => {
        const [base64] = await command('capture');
        return Buffer.from(base64, 'base64');
      };
    },
    async stopDaemon() {
      await command('stop');
      relay?.destroy();
      relay = undefined;
    },
  };
}
