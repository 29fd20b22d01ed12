import { GLOBALS_UPDATED } from 'storybook/internal/core-events';
import { addons } from 'storybook/manager-api';
import { systemScheme, THEMES } from './themes.ts';

addons.setConfig({ theme: THEMES[systemScheme()] });

addons.register('ble-elements/scheme', (api) => {
  api.on(GLOBALS_UPDATED, ({ globals }) => api.setOptions({ theme: THEMES[globals.scheme] }));
});

// Storybook ends each page's title with its own name, and has no setting for that.
new MutationObserver(() => {
  const title = document.title.replace(/Storybook$/, 'ble-elements');
  if (title !== document.title) document.title = title;
}).observe(document.head, { childList: true, subtree: true, characterData: true });
