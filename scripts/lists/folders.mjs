import { existsSync, readdirSync } from 'node:fs';
import { inRoot } from '../api/package.mjs';
import { read } from '../generated-files.mjs';

/** The provider is defined before the elements that look for it. */
const FIRST_ELEMENTS = ['ble-device'];

/** A simulated `gatt` device is the first that matches the page's filters, so newer types go after these. */
const FIRST_DEVICES = ['candle', 'robot', 'grill', 'ibbq', 'heart-rate', 'sensor-tag', 'gatt'];

const exists = (path) => existsSync(inRoot(path));

/** The names of the folders in `parent` that hold `file`: those in `first`, then the rest alphabetically. */
function foldersWith(parent, file, first) {
  const names = new Set([...first, ...readdirSync(inRoot(parent)).sort()]);
  return [...names].filter((name) => exists(`${parent}/${name}/${file}`));
}

/** The text after a `@tag` in a file's comments. */
function commentTag(path, tag) {
  return new RegExp(`@${tag} (.*?)( \\*/)?$`, 'm').exec(read(path))?.[1];
}

/** The page of the manual that a file names with `@see`. */
function pageOf(path) {
  const page = commentTag(path, 'see');
  if (page && !exists(page)) throw new Error(`${path} names the page ${page}, which does not exist.`);
  return page;
}

/** An element is a folder of `components` with a define.ts. */
export function findElements() {
  return foldersWith('components', 'define.ts', FIRST_ELEMENTS).map((tag) => {
    const path = `components/${tag}/define.ts`;
    const summary = commentTag(path, 'summary');
    if (!summary) throw new Error(`${path} needs a comment with a @summary, for the manual's list.`);
    return { tag, summary, needs: commentTag(path, 'needs'), page: pageOf(path) };
  });
}

/** The words after a `@tag`, which commas separate. */
const commentList = (path, tag) => commentTag(path, tag)?.split(/, */) ?? [];

/** What a type.ts says for the manual's table, and the family that it joins. */
function declarationsOf(path) {
  const devices = commentTag(path, 'devices');
  const elements = commentList(path, 'elements');
  if (!devices || !elements.length) {
    throw new Error(`${path} needs a comment with @devices and @elements, for the manual's table.`);
  }
  const unknown = elements.find((tag) => !exists(`components/${tag}/define.ts`));
  if (unknown) throw new Error(`${path} names the element ${unknown}, which does not exist.`);
  return { devices, elements, evidence: commentList(path, 'evidence'), family: commentTag(path, 'family') };
}

/** A member names its family with `@family`, and has a member.ts. */
function checkFamily({ type, family }) {
  if (!family) return;
  const missing = [`${family}/type.ts`, `${type}/member.ts`].find(
    (file) => !exists(`drivers/devices/${file}`),
  );
  if (missing)
    throw new Error(`${type} joins the family ${family}, so drivers/devices/${missing} must exist.`);
}

/** A device is a folder of `drivers/devices` with a type.ts. A family is a device that has `members`. */
export function findDevices() {
  const devices = foldersWith('drivers/devices', 'type.ts', FIRST_DEVICES).map((type) => {
    const folder = `drivers/devices/${type}`;
    const page = pageOf(`${folder}/type.ts`);
    if (!page) throw new Error(`${folder}/type.ts needs a comment that names its page with @see.`);
    const className = /\.(\w+Driver)\b/.exec(read(`${folder}/type.ts`))?.[1];
    if (!className) throw new Error(`${folder}/type.ts must load a class whose name ends in "Driver".`);
    const hasVirtual = exists(`${folder}/virtual.ts`);
    return { type, className, page, hasVirtual, ...declarationsOf(`${folder}/type.ts`) };
  });
  devices.forEach(checkFamily);
  const membersOf = (name) => devices.filter(({ family }) => family === name).map(({ type }) => type);
  return devices.map((device) => ({ ...device, members: membersOf(device.type) }));
}
