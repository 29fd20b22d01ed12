import { html, nothing } from 'lit';
import { encodeText } from '../../drivers/core/bytes.js';
import type { Context } from './context.js';
import { MAX_BYTES, parseHex } from './hex.js';
import type { Attribute } from './model.js';

/** The bytes to send, or the message that says why there are none. */
type Parsed = Uint8Array | string;

/** The form that writes to a characteristic, or to one of its descriptors. */
export function renderWriteForm(context: Context, noticeId: string, attribute: Attribute): unknown {
  const { host, model, text, connected } = context;
  const state = model.stateOf(attribute);
  const properties = attribute.descriptor ? [] : attribute.characteristic.properties;
  const canSkipResponse = properties.includes('writeWithoutResponse');
  const offersBoth = canSkipResponse && properties.includes('write');

  function onSubmit(event: SubmitEvent) {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const typed = form.querySelector('input')?.value ?? '';
    const asText = form.querySelector('select')?.value === 'text';
    const parsed = asText ? bytesOfText(context, typed) : bytesOfHex(context, typed);
    if (typeof parsed === 'string') {
      state.inputError = parsed;
      state.failure = undefined;
    } else {
      const skipResponse = offersBoth ? event.submitter?.matches('.without-response') : canSkipResponse;
      // Saying so outright lifts the limit of 20 bytes: here a person is testing what the device takes.
      void model.write(attribute, parsed, skipResponse ? { response: false } : {});
    }
    host.requestUpdate();
  }

  const withoutResponseButton = html`<button class="without-response" part="button" ?disabled=${!connected}>
    ${text.writeWithoutResponse}
  </button>`;
  return html`<form class="controls" @submit=${onSubmit}>
    <input
      class="field"
      part="field"
      dir="ltr"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      placeholder="01 ff"
      aria-label=${text.valueToWrite}
      aria-invalid=${state.inputError !== undefined}
      aria-describedby=${state.inputError ? noticeId : nothing}
    />
    <select class="field" part="field" aria-label=${text.format}>
      <option value="hex">${text.hex}</option>
      <option value="text">${text.text}</option>
    </select>
    <button part="button" ?disabled=${!connected}>${text.write}</button>
    ${offersBoth ? withoutResponseButton : nothing}
  </form>`;
}

function bytesOfText({ host, text }: Context, typed: string): Parsed {
  if (!typed) return text.typeText;
  const bytes = encodeText(typed);
  return bytes.length > MAX_BYTES ? text.tooLong(host.formatNumber(MAX_BYTES)) : bytes;
}

function bytesOfHex({ host, text }: Context, typed: string): Parsed {
  const parsed = parseHex(typed);
  if (parsed instanceof Uint8Array) return parsed;
  switch (parsed.problem) {
    case 'empty':
      return text.typeBytes;
    case 'not-hex':
      return text.notHex(parsed.piece);
    case 'odd':
      return text.oddHex(parsed.piece);
    case 'decimal':
      return text.maybeDecimal(parsed.piece);
    case 'too-long':
      return text.tooLong(host.formatNumber(MAX_BYTES));
  }
}
