import { hostOf } from '../base/binding.js';
import type { MessageOverrides } from './catalogue.js';

type Sections = Record<string, object | undefined>;

const shipped: Record<string, (() => Promise<{ default: object }>) | undefined> = {
  ar: () => import('./locales/ar.js'),
  de: () => import('./locales/de.js'),
  es: () => import('./locales/es.js'),
};

const loaded = new Map<string, Sections | undefined>();
const registered = new Map<string, Sections>();
const watchers = new Set<() => void>();
const formats = new Map<string, Intl.NumberFormat>();
const observedRoots = new WeakSet<Node>();

const refresh = () => watchers.forEach((watcher) => watcher());

/** Replaces strings, or adds a language, for every element whose nearest `lang` is `language` or a variant of it. */
export function registerMessages(language: string, messages: MessageOverrides): void {
  const key = language.toLowerCase();
  const sections = { ...registered.get(key) };
  for (const [name, strings] of Object.entries(messages)) sections[name] = { ...sections[name], ...strings };
  registered.set(key, sections);
  refresh();
}

/** Calls `watcher` when a `lang` above the element or a catalogue changes, until the signal aborts. */
export function watchLanguage(element: Element, watcher: () => void, signal: AbortSignal): void {
  watchers.add(watcher);
  signal.addEventListener('abort', () => watchers.delete(watcher));
  for (let node: Element | undefined = element; node; node = hostOf(node)) {
    const root = node.getRootNode();
    if (!observedRoots.has(root)) {
      new MutationObserver(refresh).observe(root, { subtree: true, attributeFilter: ['lang'] });
    }
    observedRoots.add(root);
  }
}

/** The nearest `lang`, across shadow roots. English if there is none, or it is not a language tag. */
export function languageOf(element: Element | undefined): string {
  if (!element) return 'en';
  const tag = element.closest('[lang]')?.getAttribute('lang');
  try {
    return typeof tag === 'string' ? new Intl.Locale(tag).toString() : languageOf(hostOf(element));
  } catch {
    return 'en';
  }
}

/** What replaces one section's English in a language. A shipped catalogue is fetched on first use. */
export function translationOf(language: string, section: string): object {
  const full = language.toLowerCase();
  const base = full.split('-')[0]!;
  if (!loaded.has(base)) {
    loaded.set(base, undefined);
    shipped[base]?.().then((module) => {
      loaded.set(base, module.default as Sections);
      refresh();
    }, console.error);
  }
  return {
    ...loaded.get(base)?.[section],
    ...registered.get(base)?.[section],
    ...registered.get(full)?.[section],
  };
}

export function formatNumber(language: string, value: number, options?: Intl.NumberFormatOptions): string {
  const key = language + JSON.stringify(options);
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat(language, options));
  return formats.get(key)!.format(value);
}
