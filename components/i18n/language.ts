export const DEFAULT_LANGUAGE = 'en';

const watchers = new Set<() => void>();
const observedRoots = new WeakSet<Node>();

/** The element, then the host of each shadow root that it lies in. */
export function withHosts(element: Element): Element[] {
  const { host } = element.getRootNode() as Partial<ShadowRoot>;
  // A detached link is its own root, and its `host` is text.
  return typeof host === 'object' ? [element, ...withHosts(host)] : [element];
}

/** Where to look for `lang`. A frame or a floating window that names no language takes that of this script's page. */
function languageScopes(element: Element): Element[] {
  const scopes = withHosts(element);
  if (element.ownerDocument !== globalThis.document) scopes.push(document.documentElement);
  return scopes;
}

function notifyWatchers() {
  for (const watcher of watchers) watcher();
}

/** Calls `watcher` when a `lang` above the element may have changed, until the signal aborts. */
export function watchLanguage(element: Element, watcher: () => void, signal: AbortSignal): void {
  watchers.add(watcher);
  signal.addEventListener('abort', () => watchers.delete(watcher));
  for (const node of languageScopes(element)) {
    const root = node.getRootNode();
    if (observedRoots.has(root)) continue;
    observedRoots.add(root);
    new MutationObserver(notifyWatchers).observe(root, { subtree: true, attributeFilter: ['lang'] });
  }
}

/** The nearest `lang`, across shadow roots. English if there is none, or it is not a language tag. */
export function languageOf(element: Element): string {
  for (const node of languageScopes(element)) {
    const tag = node.closest('[lang]')?.getAttribute('lang');
    if (typeof tag === 'string') return toLanguageTag(tag);
  }
  return DEFAULT_LANGUAGE;
}

function toLanguageTag(text: string): string {
  try {
    // Servers often write a POSIX locale here, such as `de_DE.UTF-8`.
    const tag = text
      .trim()
      .replace(/[.@].*/, '')
      .replaceAll('_', '-');
    return new Intl.Locale(tag).toString();
  } catch {
    return DEFAULT_LANGUAGE;
  }
}
