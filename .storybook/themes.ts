import { create } from 'storybook/theming/create';

const BRAND = {
  brandTitle: `<span style="display: flex; align-items: center; gap: 10px; font-size: 17px">
    <img src="./favicon.svg" alt="" width="28" height="28" />ble-elements</span>`,
  brandUrl: './',
  brandTarget: '_self',
  fontBase: 'Inter, system-ui, sans-serif',
  fontCode: 'ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace',
  appBorderRadius: 10,
  inputBorderRadius: 8,
};

function theme(base, { accent, text, muted, page, surface, border }) {
  return create({
    ...BRAND,
    base,
    colorPrimary: accent,
    colorSecondary: accent,
    barSelectedColor: accent,
    barHoverColor: accent,
    textColor: text,
    textMutedColor: muted,
    barTextColor: muted,
    appBg: page,
    appPreviewBg: page,
    appContentBg: surface,
    barBg: surface,
    appBorderColor: border,
  });
}

/** Storybook's own interface, in the colours of the elements' default tokens. */
export const THEMES = {
  light: theme('light', {
    accent: '#2458e6',
    text: '#181b22',
    muted: '#565d6d',
    page: '#f3f4f8',
    surface: '#ffffff',
    border: '#dee1e8',
  }),
  dark: theme('dark', {
    accent: '#86a9ff',
    text: '#eef0f5',
    muted: '#a4abbb',
    page: '#101218',
    surface: '#16181f',
    border: '#30343f',
  }),
};

export const systemScheme = () => (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
