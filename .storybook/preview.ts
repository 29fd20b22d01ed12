import { setCustomElementsManifest } from '@storybook/web-components-vite';
import { html } from 'lit';
import { action } from 'storybook/actions';
import '../components/index.js';
import manifest from '../dist/custom-elements.json';
import { SCRIPT_TAG } from '../stories/support/html.js';
import { declarations, onlyWorkingControls } from '../stories/support/manifest.js';
import { Container } from '../stories/support/pages/container.tsx';
import { ElementPage } from '../stories/support/pages/element-page.tsx';
import '../stories/support/stage.js';
import '../stories/support/stories.css';
import { systemScheme } from './themes.ts';

setCustomElementsManifest(manifest);

const eventNames = new Set(declarations.flatMap(({ events = [] }) => events.map(({ name }) => name)));
for (const name of eventNames) {
  addEventListener(name, (event) => action(name)(event.detail ?? event.target.value));
}

/** A story's HTML. The stage runs this text and the reader is shown it, so the two cannot differ. */
function codeOf({ originalStoryFn, args, globals }) {
  const code = originalStoryFn(args);
  return globals.bluetooth === 'real' ? code.replaceAll(/\s+simulate(?=[\s>])/g, '') : code;
}

function onStage(_story, context) {
  const { globals, parameters, viewMode, canvasElement } = context;
  // A page of many stories has the panel beside the first alone.
  const hasPanel = viewMode === 'story' || canvasElement.id.includes('--primary');
  return html`<story-stage
    class="story ${globals.scheme}"
    lang=${globals.lang}
    dir=${globals.lang === 'ar' ? 'rtl' : 'ltr'}
    .code=${codeOf(context)}
    .setup=${parameters.stage}
    .hasPanel=${hasPanel}
  ></story-stage>`;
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
    scheme: toolbar('Color scheme', 'mirror', { light: 'Light', dark: 'Dark' }),
    lang: toolbar('Language', 'globe', { en: 'English', de: 'Deutsch', es: 'Español', ar: 'العربية' }),
  },
  initialGlobals: { bluetooth: 'virtual', scheme: systemScheme(), lang: 'en' },
  decorators: [onStage],
  argTypesEnhancers: [onlyWorkingControls],
  parameters: {
    layout: 'fullscreen',
    controls: { expanded: true, disableSaveFromUI: true },
    docs: {
      container: Container,
      page: ElementPage,
      codePanel: true,
      source: {
        type: 'dynamic',
        language: 'html',
        transform: (_rendered, context) => `${SCRIPT_TAG}\n${codeOf(context)}`,
      },
    },
    options: {
      storySort: {
        method: 'alphabetical',
        order: [
          'Start',
          ['Introduction', 'Getting started', 'Your own board'],
          'Guides',
          'Elements',
          ['Elements', 'Connect', ['ble-device', 'ble-connect'], 'Show', 'Control', 'Inspect'],
          'Devices',
          [
            'All devices',
            'Any device',
            'Lights',
            ['Any light'],
            'Thermometers',
            ['Any thermometer'],
            'Sensors',
            'Boards',
          ],
          'Testing',
          ['*', 'Faults', 'Open a capture'],
          'Reference',
        ],
      },
    },
  },
};
