import { html, nothing } from 'lit';
import type { BleError } from '../../drivers/core/errors.js';
import type { BleElement } from '../base/element.js';
import { icon, WARNING } from '../styles/icons.js';
import type { ExplorerText } from './messages.js';
import type { ExplorerModel } from './model.js';

/** What each part of the explorer is rendered from. */
export interface Context {
  readonly host: BleElement;
  readonly model: ExplorerModel;
  readonly text: ExplorerText;
  /** Whether the device can be used now. */
  readonly connected: boolean;
}

/** A problem, beside the control that it concerns. Unlike the element's one notice, each has its own id. */
export function renderNotice({ text }: Context, id: string, problem: BleError | string | undefined): unknown {
  if (!problem) return nothing;
  const message = typeof problem === 'string' ? problem : text.error(problem);
  return html`<div class="notice row" id=${id} part="error" role="alert">
    ${icon(WARNING)}<span class="grow">${message}</span>
  </div>`;
}
