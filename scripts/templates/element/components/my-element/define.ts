import { define } from '../base/register.js';
import { MyElement } from './my-element.js';

export * from './my-element.js';

/**
 * @summary The charge
 * @needs `state.battery`
 * @see docs/elements/my-element.md
 */
define('my-element', MyElement);

declare global {
  interface HTMLElementTagNameMap {
    'my-element': MyElement;
  }
}
