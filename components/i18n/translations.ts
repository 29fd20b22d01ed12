import type { MessageOverrides } from './catalogue.js';
import type { MessageSection } from './messages.js';

/** Strings by the name of their section. */
type Sections = Readonly<Record<string, object | undefined>>;

const SHIPPED_LOCALES = new Map<string, () => Promise<{ default: Sections }>>([
  ['ar', () => import('./locales/ar.js')],
  ['de', () => import('./locales/de.js')],
  ['es', () => import('./locales/es.js')],
]);

const RETRY_DELAY = 5000;

/** The shipped locales that have been asked for. One that is still loading is empty. */
const shipped = new Map<string, Sections>();
const registered = new Map<string, Sections>();
const watchers = new Set<() => void>();

function notifyWatchers() {
  for (const watcher of watchers) watcher();
}

/** Replaces strings, or adds a language, for every element whose nearest `lang` is `language` or a variant of it. */
export function registerMessages(language: string, messages: MessageOverrides): void {
  const key = language.toLowerCase();
  const sections = { ...registered.get(key) };
  for (const [name, strings] of Object.entries(messages)) {
    sections[name] = { ...sections[name], ...strings };
  }
  registered.set(key, sections);
  notifyWatchers();
}

/** Calls `watcher` when a locale arrives or is registered, until the signal aborts. */
export function watchTranslations(watcher: () => void, signal: AbortSignal): void {
  watchers.add(watcher);
  signal.addEventListener('abort', () => watchers.delete(watcher));
}

async function fetchLocale(language: string, load: () => Promise<{ default: Sections }>) {
  try {
    shipped.set(language, (await load()).default);
  } catch (error) {
    console.error(error);
    // English serves meanwhile. The next render asks for the locale again.
    await new Promise((resolve) => setTimeout(resolve, RETRY_DELAY));
    shipped.delete(language);
  }
  notifyWatchers();
}

/** A shipped locale, which is fetched on first use. */
function shippedLocale(language: string): Sections | undefined {
  const load = SHIPPED_LOCALES.get(language);
  if (load && !shipped.has(language)) {
    shipped.set(language, {});
    void fetchLocale(language, load);
  }
  return shipped.get(language);
}

/** One section in a language. A string that nothing replaces stays in English. */
export function translate<English extends object>(
  { section, english }: MessageSection<English>,
  language: string,
  overrides?: Sections,
): English {
  const variant = language.toLowerCase();
  const [base = variant] = variant.split('-');
  return {
    ...english,
    ...shippedLocale(base)?.[section],
    ...registered.get(base)?.[section],
    ...registered.get(variant)?.[section],
    ...overrides?.[section],
  };
}
