import { html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { AdapterText } from './messages.js';

interface ButtonOptions {
  readonly label: string;
  readonly disabled?: boolean;
  readonly variant?: 'primary' | 'danger';
  /** It takes the focus when its panel opens. */
  readonly initialFocus?: boolean;
  readonly onClick: () => unknown;
}

export function renderButton({ label, disabled, variant, initialFocus, onClick }: ButtonOptions): unknown {
  const classes = {
    primary: variant === 'primary',
    danger: variant === 'danger',
    'initial-focus': Boolean(initialFocus),
  };
  return html`<button
    type="button"
    class=${classMap(classes)}
    part="button"
    ?disabled=${disabled}
    @click=${onClick}
  >
    ${label}
  </button>`;
}

interface SwitchOptions {
  readonly label: string;
  readonly checked: boolean;
  readonly disabled: boolean;
  readonly onChange: (checked: boolean) => unknown;
}

/** It shows what the adapter reports, never what was only asked for. */
export function renderSwitch({ label, checked, disabled, onChange }: SwitchOptions): unknown {
  return html`<button
    class="switch"
    part="switch"
    role="switch"
    aria-checked=${checked}
    ?disabled=${disabled}
    @click=${() => onChange(!checked)}
  >
    <span class="grow">${label}</span><i class="track"></i>
  </button>`;
}

interface TextFormOptions {
  readonly label: string;
  readonly value: string;
  readonly submitLabel: string;
  readonly disabled: boolean;
  readonly numeric?: boolean;
  readonly invalid?: boolean;
  readonly onSubmit: (value: string) => unknown;
  readonly onCancel: () => unknown;
}

/** A text field with its two buttons. */
export function renderTextForm(text: AdapterText, options: TextFormOptions): unknown {
  function onSubmit(event: SubmitEvent) {
    event.preventDefault();
    const field = (event.target as HTMLFormElement).querySelector('input');
    if (field) options.onSubmit(field.value.trim());
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'Escape' || event.isComposing) return;
    event.preventDefault();
    options.onCancel();
  }

  return html`<form class="actions" @submit=${onSubmit} @keydown=${onKeyDown}>
    <input
      class="field grow initial-focus"
      part="field"
      dir="auto"
      autocomplete="off"
      inputmode=${options.numeric ? 'numeric' : nothing}
      value=${options.value}
      aria-label=${options.label}
      aria-invalid=${Boolean(options.invalid)}
    />
    <button class="primary" part="button" ?disabled=${options.disabled}>${options.submitLabel}</button>
    ${renderButton({ label: text.cancel, onClick: options.onCancel })}
  </form>`;
}
