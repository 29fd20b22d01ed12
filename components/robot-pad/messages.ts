import { defineMessages } from '../i18n/messages.js';

export const messages = defineMessages('pad', {
  label: 'Robot',
  surface: 'Lean and twist',
  position: (lean: string, twist: string) => `Lean ${lean}, twist ${twist}`,
  lean: 'Lean',
  twist: 'Twist',
  off: 'Off',
  stand: 'Stand',
  spread: 'Spread',
  rest: 'Rest',
  dance: 'Dance',
  shimmy: 'Shimmy',
  rightLeg: 'Right leg',
  rightFoot: 'Right foot',
  leftFoot: 'Left foot',
  leftLeg: 'Left leg',
});
