import { SERVED_FOLDERS, writeManual } from './manual.ts';

export default {
  framework: '@storybook/web-components-vite',
  // The entries under one title keep this order, so an element's own page comes before its guide.
  stories: () => [
    '../stories/elements/*.stories.ts',
    writeManual(),
    '../stories/devices/*.stories.ts',
    '../stories/*.@(mdx|stories.ts)',
  ],
  staticDirs: ['./public', ...SERVED_FOLDERS.map((folder) => ({ from: `../${folder}`, to: folder }))],
  addons: ['@storybook/addon-docs', '@storybook/addon-a11y'],
  // The minifier's stand-in for light-dark() does not follow a colour scheme that is set further down the page.
  viteFinal: (config) => ({ ...config, build: { ...config.build, cssMinify: false } }),
  title: 'ble-elements',
  features: { sidebarOnboardingChecklist: false, backgrounds: false, interactions: false },
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};
