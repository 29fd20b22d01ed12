import { waitUntil } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';

const real = (device, method, ...args) => executeServerCommand('real-input', { device, method, args });

export const isFirefox = navigator.userAgent.includes('Firefox');

/** A point in an element, as fractions of its box. */
function pointIn(element, x = 0.5, y = 0.5) {
  element.scrollIntoView({ block: 'nearest' });
  const box = element.getBoundingClientRect();
  return [Math.round(box.left + box.width * x), Math.round(box.top + box.height * y)];
}

export const mouse = {
  move: (element, x?, y?) => real('mouse', 'move', ...pointIn(element, x, y)),
  async down(element, x?, y?) {
    await mouse.move(element, x, y);
    await real('mouse', 'down');
  },
  up: () => real('mouse', 'up'),
};

export const touch = {
  start: (element, x?, y?) => real('touchscreen', 'touchStart', ...pointIn(element, x, y)),
  move: (element, x?, y?) => real('touchscreen', 'touchMove', ...pointIn(element, x, y)),
  end: () => real('touchscreen', 'touchEnd'),
};

/** A finger lands in an element, moves through points that are in px from there, and lifts. Chromium only. */
export const swipe = (element, x, y, ...path) => real('finger', '', pointIn(element, x, y), path);

export const click = (element, x?, y?) => real('mouse', 'click', ...pointIn(element, x, y));
export const press = (key) => real('keyboard', 'press', key);
export const type = (text) => real('keyboard', 'type', text);

/** Replaces a field's text by typing. */
export async function fill(field, text) {
  field.focus();
  field.select();
  await (text ? type(text) : press('Backspace'));
}

/** Chromium only. With no features, it resets. */
export const emulateMedia = (features = {}) =>
  real('media', '', ...Object.entries(features).map(([name, value]) => ({ name, value })));

export const part = (element, name) => element.shadowRoot.querySelector(`[part~="${name}"]`);

const nameOf = (control) =>
  (control.getAttribute('aria-label') ?? control.labels?.[0]?.textContent ?? control.textContent).trim();

/** The visible control with this accessible name. */
export const control = (element, name) =>
  [...element.shadowRoot.querySelectorAll('button, input, select, [role]')].find(
    (candidate) => nameOf(candidate) === name && candidate.checkVisibility(),
  );

export const textOf = (node) => (node?.shadowRoot ?? node)?.textContent.replace(/\s+/g, ' ').trim();

export const eventually = (test, message = `never true: ${test}`) =>
  waitUntil(test, message, { timeout: 10_000, interval: 10 });

/** Collects the events of these types that reach the target. */
export function record(target, ...types) {
  const events = [];
  for (const name of types) target.addEventListener(name, (event) => events.push(event));
  return events;
}
