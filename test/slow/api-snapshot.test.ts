import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, it } from 'node:test';
import { findBreaks, releasedLines } from '../../scripts/api/baseline.mjs';
import { readProgram } from '../../scripts/api/declarations.mjs';
import { TypeLines } from '../../scripts/api/type-lines.mjs';
import { temporaryFolder } from '../support/consumer.js';
import { ROOT } from '../support/site.js';

const RELEASE = `
  declare class Base { protected reset(): void; stop(): void; }
  interface Options { speed?: number }
  export type Effect = 'flash' | 'pulse';
  export type News = { type: 'value'; value: number } | { type: 'gone' };
  export declare class Lamp extends Base { play(effect: Effect, options?: Options): Promise<string>; }
  export {};`;

const folder = temporaryFolder();

/** What the check says when `from` in the release becomes `to`. */
function breaksAfter(from, to) {
  assert.ok(RELEASE.includes(from), from);
  const paths = [RELEASE, RELEASE.replaceAll(from, to)].map((text, index) => {
    const path = join(folder, `${index}.d.ts`);
    writeFileSync(path, text);
    return path;
  });
  const declarations = readProgram(paths, []);
  const types = new TypeLines(declarations, new Set(['Effect', 'News', 'Lamp']));
  const [released, current] = paths.map((path) =>
    declarations.exportsOf(relative(ROOT, path)).flatMap(({ name, symbol }) => types.ofSymbol(name, symbol)),
  );
  return findBreaks({ released, accepted: [], current }).join('\n');
}

describe('the check against the released API', () => {
  for (const [change, from, to] of [
    ['a renamed base class', 'Base', 'Parent'],
    ['a renamed inner type', 'Options', 'Settings'],
    ['members that leave a base class', 'extends Base {', '{ protected reset(): void; stop(): void;'],
    ['a new optional field', 'speed?: number', 'speed?: number; loop?: boolean'],
    ['a new optional parameter', 'stop()', 'stop(now?: boolean)'],
    ['a new overload', 'stop(): void;', 'stop(): void; stop(at: number): void;'],
    ['a new choice', "'pulse'", "'pulse' | 'fade'"],
    ['a new field in one choice', "'gone'", "'gone'; why?: string"],
  ]) {
    it(`lets ${change} pass`, () => assert.equal(breaksAfter(from, to), ''));
  }

  for (const [change, from, to, line] of [
    ['a removed inherited member', 'stop(): void;', '', 'Lamp.stop(): void'],
    ['a member that is no longer public', ' stop', ' protected stop', 'Lamp.stop(): void'],
    ['a removed protected member', 'protected reset(): void;', '', 'Lamp.protected.reset(): void'],
    ['a removed choice', " | 'pulse'", '', "Effect: 'pulse'"],
    ['a renamed field of one choice', 'value: number', 'level: number', 'News[type=value].value: number'],
    ['an option that becomes required', 'speed?', 'speed', 'Lamp.play(2).speed?: number'],
    ['a parameter that becomes required', 'options?', 'options', 'Lamp.play can be called with 1'],
    ['another result', 'Promise<string>', 'Promise<number>', 'Lamp.play()<1>: string'],
  ]) {
    it(`catches ${change}`, () => assert.ok(breaksAfter(from, to).includes(`Released, but gone: ${line}`)));
  }

  it('lets an accepted line go, and reports one that need not be accepted', () => {
    const breaks = findBreaks({ released: ['a', 'b'], accepted: ['a', 'b'], current: ['b'] });
    assert.deepEqual(breaks, ['Needlessly accepted: b']);
  });

  it('holds the command line and both directions of the bridge', () => {
    const released = releasedLines();
    for (const line of [
      "ble-elements bridge --admin type: 'boolean'",
      'ble-elements scan --json line.time: string',
      'bridge VERSION: 1',
      'call to the bridge write(3): Uint8Array',
      'call to the client peripheral.write(2): Uint8Array',
    ]) {
      assert.ok(released.includes(line), line);
    }
  });
});
