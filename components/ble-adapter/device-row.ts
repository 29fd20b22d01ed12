import { html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { DeviceInfo, DeviceSettings, PairingPrompt } from '../../drivers/radios/radio.js';
import { CHEVRON, icon } from '../styles/icons.js';
import { renderButton, renderSwitch, renderTextForm } from './controls.js';
import type { AdapterText } from './messages.js';
import type { Pairing } from './pairing.js';

const TAGS = ['connected', 'paired', 'trusted', 'blocked'] as const;

/** A prompt that needs nothing typed here. */
type Question = Exclude<PairingPrompt, { kind: 'enter' }>;

/** What the open row shows. */
export type Panel = 'actions' | 'rename' | 'remove';

/** One device's row: what it shows, and what its controls do. */
export interface Row {
  readonly text: AdapterText;
  readonly disabled: boolean;
  readonly canPair: boolean;
  /** Undefined while the row is closed. */
  readonly panel: Panel | undefined;
  readonly pairing: Pairing | undefined;
  /** The passkey that was typed is not one. */
  readonly badPasskey: boolean;
  show(panel: Panel | undefined): unknown;
  configure(settings: Partial<DeviceSettings>): unknown;
  rename(alias: string): unknown;
  remove(): unknown;
  pair(): unknown;
  enterPasskey(typed: string): unknown;
  confirmPairing(): unknown;
  cancelPairing(): unknown;
}

export function renderDevice(device: DeviceInfo, row: Row): unknown {
  const open = row.panel !== undefined || row.pairing !== undefined;
  const tags = TAGS.filter((tag) => device[tag]);
  return html`<li part="device" class=${classMap({ open })}>
    <button class="summary row" aria-expanded=${open} @click=${() => row.show(open ? undefined : 'actions')}>
      <span class="grow">
        <b><bdi>${device.alias || device.name || device.address}</bdi></b>
        <span class="tags muted">
          <bdi dir="ltr">${device.address}</bdi>
          ${tags.map((tag) => html`<span class="tag ${tag}">${row.text[tag]}</span> `)}
        </span>
      </span>
      ${icon(CHEVRON)}
    </button>
    ${open ? html`<div class="panel">${renderPanel(device, row)}</div>` : nothing}
  </li>`;
}

function renderPanel(device: DeviceInfo, row: Row) {
  const { panel, pairing } = row;
  const prompt = pairing?.prompt;
  if (prompt?.kind === 'enter') return renderPasskeyForm(row);
  if (pairing) return renderPairingQuestion(prompt, row);
  if (panel === 'rename') return renderRenameForm(device, row);
  if (panel === 'remove') return renderRemoveQuestion(row);
  return renderActions(device, row);
}

function renderActions(device: DeviceInfo, row: Row) {
  const { text, disabled } = row;
  const pairButton = renderButton({
    label: text.pair,
    disabled: disabled || !row.canPair || device.blocked,
    variant: 'primary',
    onClick: row.pair,
  });
  return html`<div class="switches">
      ${renderSwitch({
        label: text.trusted,
        checked: device.trusted,
        disabled,
        onChange: (trusted) => row.configure({ trusted }),
      })}
      ${renderSwitch({
        label: text.blocked,
        checked: device.blocked,
        disabled,
        onChange: (blocked) => row.configure({ blocked }),
      })}
    </div>
    <div class="actions">
      ${device.paired ? nothing : pairButton}
      ${renderButton({ label: text.rename, disabled, onClick: () => row.show('rename') })}
      ${renderButton({ label: text.remove, disabled, onClick: () => row.show('remove') })}
    </div>`;
}

function renderRenameForm(device: DeviceInfo, row: Row) {
  const { text, disabled } = row;
  return renderTextForm(text, {
    label: text.name,
    value: device.alias,
    submitLabel: text.save,
    disabled,
    onSubmit: row.rename,
    onCancel: () => row.show('actions'),
  });
}

function renderRemoveQuestion(row: Row) {
  const { text, disabled } = row;
  return html`<span role="alert">${text.confirmRemove}</span>
    <div class="actions">
      ${renderButton({ label: text.cancel, initialFocus: true, onClick: () => row.show('actions') })}
      ${renderButton({ label: text.remove, disabled, variant: 'danger', onClick: row.remove })}
    </div>`;
}

function renderPasskeyForm(row: Row) {
  const { text, disabled, badPasskey } = row;
  return html`<span role="alert" class=${classMap({ notice: badPasskey })}>
      ${badPasskey ? text.badPasskey : text.enterPasskey}
    </span>
    ${renderTextForm(text, {
      label: text.passkey,
      value: '',
      submitLabel: text.pair,
      disabled,
      numeric: true,
      invalid: badPasskey,
      onSubmit: row.enterPasskey,
      onCancel: row.cancelPairing,
    })}`;
}

function renderPairingQuestion(prompt: Question | undefined, row: Row) {
  const { text, disabled } = row;
  const confirmButton = renderButton({
    label: text.confirm,
    disabled,
    variant: 'primary',
    onClick: row.confirmPairing,
  });
  // The focus goes to Cancel, so that a second press of Enter cannot confirm a passkey unseen.
  return html`<div role="alert">
      ${questionOf(prompt, text)}
      ${prompt?.passkey ? html`<bdi class="passkey" part="passkey">${prompt.passkey}</bdi>` : nothing}
    </div>
    <div class="actions">
      ${renderButton({ label: text.cancel, initialFocus: true, onClick: row.cancelPairing })}
      ${prompt?.kind === 'confirm' ? confirmButton : nothing}
    </div>`;
}

function questionOf(prompt: Question | undefined, text: AdapterText) {
  if (!prompt) return text.pairing;
  if (prompt.kind === 'display') return text.displayPasskey;
  return prompt.passkey ? text.confirmPasskey : text.confirmPairing;
}
