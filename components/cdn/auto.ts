// The source of dist/cdn/auto.js, which fetches only the tags and the drivers that a page uses.
import { loadFor, type Chunks } from './load.js';
import { watchElements } from './watch.js';

/** The build puts the table here, once it has named the files. */
declare const CHUNKS: Chunks;

// A second loader would fetch everything again, and define some of the tags from its own copy.
const STARTED = Symbol.for('ble-elements.auto');

if (!Reflect.has(globalThis, STARTED)) {
  Reflect.set(globalThis, STARTED, true);
  watchElements((element) => loadFor(element, CHUNKS));
}
