#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../radios/bridge/server/pages.js';
import { bridge } from './bridge.js';
import { capture } from './capture.js';
import { UsageError, type Command } from './command.js';
import { emulate } from './emulate.js';
import { scan } from './scan.js';
import { printable } from './terminal.js';

const COMMANDS = new Map<string, Command>(Object.entries({ bridge, scan, emulate, capture }));

const HELP = `Usage: ble-elements <command> [options]

${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`).join('\n')}

"ble-elements <command> --help" lists a command's options. --version prints the version.`;

/** How long a command has to let go of its links and advertisements after a signal, in ms. */
const STOP_TIMEOUT = 5000;

function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  const stop = () => {
    setTimeout(() => process.exit(1), STOP_TIMEOUT).unref();
    stopping.abort();
  };
  // `on`, not `once`: under npx, Ctrl-C arrives both from the terminal and from npm.
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, stop);
  return stopping.signal;
}

const asksForHelp = (argument?: string) => argument === '--help' || argument === '-h';

async function main([name, ...args]: string[]) {
  if (name === undefined || name === 'help' || asksForHelp(name)) {
    const [topic = ''] = args;
    return console.log(COMMANDS.get(topic)?.help ?? HELP);
  }
  if (name === '--version' || name === '-v') {
    const manifest = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as {
      version: string;
    };
    return console.log(manifest.version);
  }
  const command = COMMANDS.get(name);
  if (!command) throw new UsageError(`"${name}" is not a command. Use ${[...COMMANDS.keys()].join(', ')}.`);
  if (args.some(asksForHelp)) return console.log(command.help);
  await command.run(args, stopSignal());
}

const argv = process.argv.slice(2);
main(argv).catch((thrown: unknown) => {
  const { message = String(thrown), code } = thrown as NodeJS.ErrnoException;
  const misused = thrown instanceof UsageError || String(code).startsWith('ERR_PARSE_ARGS');
  console.error(`ble-elements: ${message.split('\n').map(printable).join('\n')}`);
  const [name = ''] = argv;
  if (misused) console.error(`See "ble-elements ${COMMANDS.has(name) ? `${name} ` : ''}--help".`);
  process.exitCode = misused ? 2 : 1;
});
