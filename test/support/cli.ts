import { fileURLToPath } from 'node:url';
import { runNode } from './bridge.js';
import { bundleForNode } from './bundle.mjs';

const source = fileURLToPath(new URL('../../drivers/cli/main.ts', import.meta.url));
export const [cliFile] = await bundleForNode([source]);

/** Runs the command line from a bundle of its source, which starts much sooner than the source does. */
export const bundledCli = (t, args, env?) => runNode(t, [cliFile, ...args], env);
