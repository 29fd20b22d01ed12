import { html } from 'lit';
import type { DeviceInfo, DeviceSettings } from '../../drivers/radios/radio.js';
import { icon } from '../styles/icons.js';
import { button, entryForm, toggle, type Text } from './controls.js';
import type { Pairing } from './model.js';

const CHEVRON = 'm6 9 6 6 6-6';

/** What the open row shows. */
export type Panel = 'actions' | 'rename' | 'remove';

/** One device's row: what it shows, and what its controls do. */
export interface Row {
  readonly text: Text;
  readonly locked: boolean;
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

function renderPairing({ prompt }: Pairing, row: Row) {
  const { text, locked, badPasskey } = row;
  if (prompt?.kind === 'enter') {
    return html`<span role="alert" class=${badPasskey ? 'notice' : ''}
        >${badPasskey ? text.badPasskey : text.enterPasskey}</span
      >
      ${entryForm(text, {
        label: text.passkey,
        value: '',
        submitLabel: text.pair,
        disabled: locked,
        numeric: true,
        invalid: badPasskey,
        submit: row.enterPasskey,
        cancel: row.cancelPairing,
      })}`;
  }
  const question =
    prompt?.kind === 'display'
      ? text.displayPasskey
      : prompt?.passkey
        ? text.confirmPasskey
        : prompt
          ? text.confirmPairing
          : text.pairing;
  // The focus goes to Cancel, so that a second press of Enter cannot confirm a passkey unseen.
  return html`<div role="alert">
      ${question} ${prompt?.passkey ? html`<bdi class="passkey" part="passkey">${prompt.passkey}</bdi>` : ''}
    </div>
    <div class="actions">
      ${button(text.cancel, false, row.cancelPairing, 'first')}
      ${prompt?.kind === 'confirm' ? button(text.confirm, locked, row.confirmPairing, 'primary') : ''}
    </div>`;
}

function renderPanel(device: DeviceInfo, row: Row) {
  const { text, locked, panel, pairing } = row;
  const back = () => row.show('actions');
  if (pairing) return renderPairing(pairing, row);
  if (panel === 'rename')
    return entryForm(text, {
      label: text.name,
      value: device.alias,
      submitLabel: text.save,
      disabled: locked,
      submit: row.rename,
      cancel: back,
    });
  if (panel === 'remove') {
    return html`<span role="alert">${text.confirmRemove}</span>
      <div class="actions">
        ${button(text.cancel, false, back, 'first')} ${button(text.remove, locked, row.remove, 'danger')}
      </div>`;
  }
  return html`<div class="switches">
      ${toggle(text.trusted, device.trusted, locked, (trusted) => row.configure({ trusted }))}
      ${toggle(text.blocked, device.blocked, locked, (blocked) => row.configure({ blocked }))}
    </div>
    <div class="actions">
      ${device.paired ? '' : button(text.pair, locked || !row.canPair || device.blocked, row.pair, 'primary')}
      ${button(text.rename, locked, () => row.show('rename'))}
      ${button(text.remove, locked, () => row.show('remove'))}
    </div>`;
}

export function renderDevice(device: DeviceInfo, row: Row): unknown {
  const open = !!(row.panel ?? row.pairing);
  const marks = (['connected', 'paired', 'trusted', 'blocked'] as const).filter((mark) => device[mark]);
  return html`<li part="device" class=${open ? 'open' : ''}>
    <button class="summary row" aria-expanded=${open} @click=${() => row.show(open ? undefined : 'actions')}>
      <span class="grow">
        <b><bdi>${device.alias || device.name || device.address}</bdi></b>
        <span class="tags muted">
          <bdi dir="ltr">${device.address}</bdi>
          ${marks.map((mark) => html`<span class="tag ${mark}">${row.text[mark]}</span> `)}
        </span>
      </span>
      ${icon(CHEVRON)}
    </button>
    ${open ? html`<div class="panel">${renderPanel(device, row)}</div>` : ''}
  </li>`;
}
