import { html, nothing } from 'lit';
import { encodeText } from '../../drivers/core/bytes.js';
import type { GattCharacteristicInfo, GattDescriptorInfo } from '../../drivers/devices/gatt/attributes.js';
import type { Context } from './context.js';
import { MAX_BYTES, parseHex } from './hex.js';

/** The bytes to send, or why there are none. */
function bytesOf(typed: string, asText: boolean, { text, number }: Context): Uint8Array | string {
  const tooLong = text.tooLong(number(MAX_BYTES));
  if (asText)
    return !typed ? text.typeText : encodeText(typed).length > MAX_BYTES ? tooLong : encodeText(typed);
  const parsed = parseHex(typed);
  if (parsed instanceof Uint8Array) return parsed;
  return {
    empty: text.typeBytes,
    'not-hex': text.notHex(parsed.piece),
    odd: text.oddHex(parsed.piece),
    decimal: text.maybeDecimal(parsed.piece),
    'too-long': tooLong,
  }[parsed.problem];
}

/** The form that writes to a characteristic, or to one of its descriptors. `id` is that of its notice. */
export function renderWriter(
  context: Context,
  id: string,
  characteristic: GattCharacteristicInfo,
  descriptor?: GattDescriptorInfo,
): unknown {
  const { session, text, live } = context;
  const panel = session.panel(characteristic, descriptor);
  const can = (property: 'write' | 'writeWithoutResponse') =>
    !descriptor && characteristic.properties.includes(property);
  const both = can('write') && can('writeWithoutResponse');

  function send(event: SubmitEvent) {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const bytes = bytesOf(
      form.querySelector('input')!.value,
      form.querySelector('select')!.value === 'text',
      context,
    );
    // Saying so outright lifts the limit of 20 bytes: here a person is testing what the device takes.
    const unacknowledged = both ? event.submitter?.matches('.unacknowledged') : can('writeWithoutResponse');
    if (typeof bytes !== 'string')
      void session.write(characteristic, descriptor, bytes, unacknowledged ? false : undefined);
    else [panel.refusal, panel.failure] = [bytes, undefined];
    context.refresh();
  }

  return html`<form class="controls" @submit=${send}>
    <input
      class="field"
      part="field"
      dir="ltr"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      placeholder="01 ff"
      aria-label=${text.valueToWrite}
      aria-invalid=${!!panel.refusal}
      aria-describedby=${panel.refusal ? id : nothing}
    />
    <select class="field" part="field" aria-label=${text.format}>
      <option value="hex">${text.hex}</option>
      <option value="text">${text.text}</option>
    </select>
    <button part="button" ?disabled=${!live}>${text.write}</button>
    ${both ? html`<button class="unacknowledged" part="button" ?disabled=${!live}>${text.writeWithoutResponse}</button>` : ''}
  </form>`;
}
