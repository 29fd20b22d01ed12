import { html } from 'lit';
import { BleError } from '../../drivers/core/errors.js';
import type { BleElement } from '../base/element.js';
import { emit } from '../base/events.js';
import type { MessageSection } from '../i18n/messages.js';
import { icon, WARNING } from '../styles/icons.js';

/**
 * Says that an extra, such as storage, is not working. It can last for hours, so it has a line of its own and
 * hides none of the element's failures. It fires `ble-error` once for each new reason.
 */
export class NoticeController<Section extends MessageSection<Record<string, string>>> {
  /** The key of the message that is showing. */
  reason: keyof Section['english'] | undefined;

  readonly #host: BleElement;
  readonly #messages: Section;

  constructor(host: BleElement, messages: Section) {
    this.#host = host;
    this.#messages = messages;
  }

  show(reason: keyof Section['english'] & string, cause?: unknown): void {
    if (reason === this.reason) return;
    this.reason = reason;
    this.#host.requestUpdate();
    emit(this.#host, 'ble-error', {
      error: new BleError('unknown', this.#messages.english[reason], { cause }),
    });
  }

  hide(): void {
    if (this.reason === undefined) return;
    this.reason = undefined;
    this.#host.requestUpdate();
  }

  render(): unknown {
    if (this.reason === undefined) return undefined;
    return html`<div class="notice row" part="error" role="alert">
      ${icon(WARNING)}<span class="grow">${this.#host.localize(this.#messages)[this.reason]}</span>
    </div>`;
  }
}
