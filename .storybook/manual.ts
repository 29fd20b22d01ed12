// Storybook indexes MDX but not Markdown, so each page of the manual gets a small MDX file that shows it.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { toId } from 'storybook/internal/csf';

/** These keep their paths on the site, so that the manual's pictures and the example pages work there. */
export const SERVED_FOLDERS = ['docs/images', 'stories/examples', 'dist/cdn'];

const OUTPUT = '.cache/storybook';

/** A page that is not named here is a guide, unless it is a device's or has stories. */
const SECTIONS = {
  Start: ['getting-started', 'browser-support', 'troubleshooting'],
  Elements: ['elements'],
  Devices: ['devices', 'standard-values', 'fitness-machines', 'advertisements'],
  Testing: ['testing', 'capture'],
  Reference: ['api', 'formats', 'command-line', 'performance', 'architecture', 'CONTRIBUTING'],
};

const inRoot = (path) => new URL(`../${path}`, import.meta.url);
const read = (path) => readFileSync(inRoot(path), 'utf8');

function sectionOf(name) {
  if (name.startsWith('devices/')) return 'Devices';
  return Object.keys(SECTIONS).find((section) => SECTIONS[section].includes(name)) ?? 'Guides';
}

function firstMatch(path, pattern, what) {
  const found = pattern.exec(read(path));
  if (!found) throw new Error(`${path} needs ${what}, for Storybook's sidebar.`);
  return found[1];
}

/** docs/NAME.md joins the stories of stories/NAME.stories.ts, if there are any. */
function describePage(path) {
  const name = path.replace(/^docs\/|\.md$/g, '');
  const stories = `stories/${name}.stories.ts`;
  if (existsSync(inRoot(stories))) {
    const title = firstMatch(stories, /title: '(.+?)'/, 'a title');
    // An element has a page named Docs already.
    return { path, title, stories, entry: name.startsWith('elements/') ? 'Guide' : 'Docs' };
  }
  const heading = firstMatch(path, /^# (.+)/m, 'a heading');
  // A slash would start a folder in the sidebar.
  const label = heading.replaceAll('`', '').replaceAll('/', ' ');
  return { path, title: `${sectionOf(name)}/${label}`, entry: 'Docs' };
}

const importFromRoot = (names, path) => `import ${names} from ${JSON.stringify(`../../${path}`)};`;

function mdxOf({ path, title, stories, entry }) {
  return [
    "import { Meta } from '@storybook/addon-docs/blocks';",
    "import { ManualPage } from '../../stories/support/pages/manual-page.tsx';",
    "import site from './site.json';",
    importFromRoot('text', `${path}?raw`),
    stories ? importFromRoot('* as stories', stories) : '',
    '',
    stories ? `<Meta of={stories} name="${entry}" />` : `<Meta title=${JSON.stringify(title)} />`,
    '',
    `<ManualPage path="${path}" text={text} site={site} hasStories={${Boolean(stories)}} />`,
  ].join('\n');
}

/** Writes the MDX files, and returns the pattern by which Storybook finds them. */
export function writeManual() {
  const paths = readdirSync(inRoot('docs'), { recursive: true })
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file.replaceAll('\\', '/')}`);
  const pages = [...paths, 'CONTRIBUTING.md'].map(describePage);
  const ids = Object.fromEntries(pages.map(({ path, title, entry }) => [path, toId(title, entry)]));
  const site = { ids: { ...ids, 'README.md': 'start-introduction--docs' }, folders: SERVED_FOLDERS };

  const files = new Map(pages.map((page) => [`${page.path.replaceAll('/', '-')}x`, mdxOf(page)]));
  files.set('site.json', JSON.stringify(site));
  mkdirSync(inRoot(OUTPUT), { recursive: true });
  // Storybook calls this again while it builds, so a file that is right is left alone.
  for (const file of readdirSync(inRoot(OUTPUT))) {
    if (files.get(file) === read(`${OUTPUT}/${file}`)) files.delete(file);
    else rmSync(inRoot(`${OUTPUT}/${file}`));
  }
  for (const [file, text] of files) writeFileSync(inRoot(`${OUTPUT}/${file}`), text);
  return `../${OUTPUT}/*.mdx`;
}
