import { readdirSync } from 'node:fs';
import { basename } from 'node:path';

const SAMPLES = new URL('../components/samples/', import.meta.url);

/** The tags that have a sample. */
export const sampleTags = () => readdirSync(SAMPLES).map((file) => basename(file, '.ts'));

/** Tells the contract suite which samples there are, and which to run: all, or those in `CONTRACT_TAGS`. */
export const samplesPlugin = () => ({
  name: 'samples',
  executeCommand({ command }) {
    if (command !== 'sample-tags') return undefined;
    const all = sampleTags();
    return { all, chosen: process.env.CONTRACT_TAGS?.split(',') ?? all };
  },
});
