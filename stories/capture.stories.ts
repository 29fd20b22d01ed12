import { html } from 'lit';
import './support/capture-page.js';

export default { title: 'Guides/Open a capture', tags: ['!autodocs'] };

export const OpenACapture = { name: 'Open a capture', render: () => html`<story-capture></story-capture>` };
