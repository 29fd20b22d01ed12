import { html } from 'lit';
import '../components/my-element/define.js';
import { candle } from './support/candle.js';
import { connected, linkLost, onDevice } from './support/stage.js';

export default { title: 'Elements/my-element', component: 'my-element' };

const story = (scene?) =>
  onDevice({ ...candle, scene }, (driver) => html`<my-element .driver=${driver}></my-element>`);

export const Connected = story(connected);

export const Unknown = story();

export const LinkLost = story(linkLost);
