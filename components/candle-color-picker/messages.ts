import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('picker', {
  label: 'Light color',
  surface: 'Hue and saturation',
  position: (hue: string, saturation: string) => `Hue ${hue}, saturation ${saturation}`,
  brightness: 'Brightness',
  white: 'White',
  speed: 'Speed',
  hex: 'Hex color',
  badHex: 'Use 3 or 6 hex digits (0–9, A–F), such as #F80 or #FF8800.',
  power: 'Light on',
  swatches: ['Red', 'Orange', 'Yellow', 'Green', 'Blue', 'Violet'],
  effect: 'Effect',
  none: 'Steady',
  candle: 'Candle',
  flash: 'Flash',
  pulse: 'Pulse',
  rainbow: 'Rainbow',
  'rainbow-fade': 'Fade',
});
