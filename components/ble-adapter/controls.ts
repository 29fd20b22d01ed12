import { html, nothing } from 'lit';
import type { commonMessages as common } from '../i18n/common.js';
import type { messages } from './messages.js';

export type Text = typeof messages.english & typeof common.english;

export const button = (label: string, disabled: boolean, onClick: () => unknown, kind = ''): unknown =>
  html`<button type="button" class=${kind} part="button" ?disabled=${disabled} @click=${onClick}>
    ${label}
  </button>`;

/** It shows what the adapter reports, never what was only asked for. */
export const toggle = (
  label: string,
  on: boolean,
  disabled: boolean,
  set: (on: boolean) => unknown,
): unknown =>
  html`<button
    class="switch"
    part="switch"
    role="switch"
    aria-checked=${on}
    ?disabled=${disabled}
    @click=${() => set(!on)}
  >
    <span class="grow">${label}</span><i class="track"></i>
  </button>`;

export interface Entry {
  readonly label: string;
  readonly value: string;
  readonly submitLabel: string;
  readonly disabled: boolean;
  readonly numeric?: boolean;
  readonly invalid?: boolean;
  submit(value: string): unknown;
  cancel(): unknown;
}

/** A text field with its two buttons. */
export function entryForm(text: Text, entry: Entry): unknown {
  const onSubmit = (event: SubmitEvent) => {
    event.preventDefault();
    entry.submit((event.target as HTMLFormElement).querySelector('input')!.value.trim());
  };
  const onKey = (event: KeyboardEvent) => {
    if (event.key !== 'Escape' || event.isComposing) return;
    event.preventDefault();
    entry.cancel();
  };
  return html`<form class="actions" @submit=${onSubmit} @keydown=${onKey}>
    <input
      class="field grow first"
      part="field"
      dir="auto"
      autocomplete="off"
      inputmode=${entry.numeric ? 'numeric' : nothing}
      value=${entry.value}
      aria-label=${entry.label}
      aria-invalid=${!!entry.invalid}
    />
    <button class="primary" part="button" ?disabled=${entry.disabled}>${entry.submitLabel}</button>
    ${button(text.cancel, false, entry.cancel)}
  </form>`;
}

/** The zero of each set of digits that a keyboard may type: Latin, Arabic, Persian and Devanagari. */
const ZEROS = [0x30, 0x660, 0x6f0, 0x966];

/** Six ASCII digits, however they were typed or grouped; undefined for anything else. */
export function parsePasskey(typed: string): string | undefined {
  const digits = [...typed.normalize('NFKC').replace(/[\s-]/g, '')].map((character) =>
    ZEROS.map((zero) => character.charCodeAt(0) - zero).find((digit) => digit >= 0 && digit <= 9),
  );
  return digits.length === 6 && !digits.includes(undefined) ? digits.join('') : undefined;
}
