import { setCustomElementsManifest } from '@storybook/web-components-vite';
import { html } from 'lit';
import { action } from 'storybook/actions';
import manifest from '../dist/custom-elements.json';
import '../stories/support/stories.css';

setCustomElementsManifest(manifest);

const declarations = manifest.modules.flatMap((module) => module.declarations);
const eventNames = new Set(declarations.flatMap(({ events = [] }) => events.map(({ name }) => name)));
for (const name of eventNames) {
  addEventListener(name, (event) => action(name)(event.detail ?? event.target.value));
}

const toolbar = (title, icon, items) => ({
  toolbar: {
    title,
    icon,
    dynamicTitle: true,
    items: Object.entries(items).map(([value, title]) => ({ value, title })),
  },
});

export default {
  tags: ['autodocs'],
  globalTypes: {
    bluetooth: toolbar('Bluetooth', 'lightning', { virtual: 'Virtual devices', real: 'Real Bluetooth' }),
    scheme: toolbar('Colour scheme', 'mirror', { light: 'Light', dark: 'Dark' }),
    lang: toolbar('Language', 'globe', { en: 'English', de: 'Deutsch', es: 'Español', ar: 'العربية' }),
  },
  initialGlobals: { bluetooth: 'virtual', scheme: 'light', lang: 'en' },
  parameters: { layout: 'fullscreen', options: { storySort: { order: ['Guides', 'Elements'] } } },
  decorators: [
    (story, { globals: { scheme, lang } }) =>
      html`<div class="story ${scheme}" lang=${lang} dir=${lang === 'ar' ? 'rtl' : 'ltr'}>${story()}</div>`,
  ],
};
