import { html } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type {
  GattCharacteristicInfo,
  GattDescriptorInfo,
  GattProperty,
  GattServiceInfo,
} from '../../drivers/devices/gatt/attributes.js';
import { serviceName } from '../../drivers/standard/names.js';
import { CHECK, icon } from '../styles/icons.js';
import { formatOf, meaningOf, printable, renderBytes } from './bytes-view.js';
import { shortUuid } from './code.js';
import type { Context } from './context.js';
import { keyOf } from './finder.js';
import { PRESENTATION_FORMAT, USER_DESCRIPTION, type Panel } from './session.js';
import { renderWriter } from './write-view.js';

const CHEVRON = 'm6 9 6 6 6-6';

const PROPERTY_MESSAGES = {
  read: 'canRead',
  write: 'canWrite',
  writeWithoutResponse: 'canWriteWithoutResponse',
  notify: 'canNotify',
  indicate: 'canIndicate',
  broadcast: 'canBroadcast',
  authenticatedSignedWrites: 'canSignWrites',
  reliableWrite: 'canWriteReliably',
  writableAuxiliaries: 'canWriteAuxiliaries',
} as const satisfies Record<GattProperty, string>;

/** The standard makes the first three read-only, and browsers bar writing the others. */
const FIXED_DESCRIPTORS = /^(2900|2904|2905|2902|2903)$/;

const renderName = (id: string, name: string | undefined, unknown: string, uuid: string) =>
  html`<span class="name grow" id=${id}>
    <bdi class=${name ? '' : 'unknown'}>${name ?? unknown}</bdi>
    <code class="muted" dir="ltr">${shortUuid(uuid)}</code>
  </span>`;

function renderValue(panel: Panel, meaning: (bytes: Uint8Array) => string | undefined, context: Context) {
  const { latest, fresh, stopWatching } = panel;
  const { text, live } = context;
  if (!latest) return stopWatching && live ? html`<div class="value muted">${text.waiting}</div>` : '';
  const words = meaning(latest.bytes);
  const stale = !fresh || !live;
  return html`<div class="value ${stale ? 'stale' : ''}" part="value">
    ${words ? html`<bdi>${words}</bdi>` : ''} ${renderBytes(latest, context)}
    ${stale ? html`<span class="muted">${text.lastKnown}</span>` : ''}
  </div>`;
}

function renderDescriptor(
  context: Context,
  id: string,
  owner: GattCharacteristicInfo,
  descriptor: GattDescriptorInfo,
) {
  const { session, text, live } = context;
  const { name, uuid } = descriptor;
  const panel = session.panel(owner, descriptor);
  return html`<div class="attribute" part="descriptor" role="group" aria-labelledby=${id}>
    <div class="row">
      ${renderName(id, name?.replace('gatt.', ''), text.unknownDescriptor, uuid)}
      <button part="button" ?disabled=${!live} @click=${() => session.read(owner, descriptor)}>
        ${text.read}
      </button>
    </div>
    ${renderValue(panel, name === PRESENTATION_FORMAT ? formatOf : printable, context)}
    ${FIXED_DESCRIPTORS.test(shortUuid(uuid)) ? '' : renderWriter(context, `${id}-notice`, owner, descriptor)}
    ${context.notice(panel.refusal ?? panel.failure, `${id}-notice`)}
  </div>`;
}

function renderCharacteristic(context: Context, id: string, characteristic: GattCharacteristicInfo) {
  const { session, text, live } = context;
  const { name, uuid, properties } = characteristic;
  const panel = session.panel(characteristic);
  // Where the browser does not tell, anything may work.
  const can = (...wanted: GattProperty[]) =>
    !properties.length || wanted.some((one) => properties.includes(one));
  const description = session.descriptorBytes(characteristic, USER_DESCRIPTION);
  const watching = !!panel.stopWatching;

  function toggleDescriptors() {
    panel.showDescriptors = !panel.showDescriptors;
    if (panel.showDescriptors && live) void session.openDescriptors(characteristic);
    context.refresh();
  }

  return html`<div class="attribute" part="characteristic" role="group" aria-labelledby=${id}>
    <div class="heading">
      ${renderName(id, name ?? (description && printable(description)), text.unknownCharacteristic, uuid)}
      <span class="properties"
        >${properties.map((one) => html`<span class="tag">${text[PROPERTY_MESSAGES[one]]}</span> `)}</span
      >
    </div>
    ${can('write', 'writeWithoutResponse') ? renderWriter(context, `${id}-notice`, characteristic) : ''}
    ${context.notice(panel.refusal, `${id}-notice`)}
    <div class="controls">
      ${
        can('read')
          ? html`<button part="button" ?disabled=${!live} @click=${() => session.read(characteristic)}>
              ${text.read}
            </button>`
          : ''
      }
      ${
        can('notify', 'indicate')
          ? html`<button
              part="button"
              aria-pressed=${watching}
              ?disabled=${!live && !watching}
              @click=${() => session.toggleWatching(characteristic)}
            >
              ${watching ? icon(CHECK) : ''}${text.subscribe}
            </button>`
          : ''
      }
      <button
        class="quiet disclosure"
        part="button"
        aria-expanded=${!!panel.showDescriptors}
        ?disabled=${!live && !panel.descriptors}
        @click=${toggleDescriptors}
      >
        ${text.descriptors}${icon(CHEVRON)}
      </button>
    </div>
    ${renderValue(panel, (bytes) => meaningOf(characteristic, bytes, context), context)}
    ${context.notice(panel.failure, `${id}-failure`)}
    ${
      panel.showDescriptors && panel.descriptors
        ? html`<div class="descriptors">
            ${
              panel.descriptors.length
                ? panel.descriptors.map((one, at) =>
                    renderDescriptor(context, `${id}-${at}`, characteristic, one),
                  )
                : html`<p class="muted">${text.noDescriptors}</p>`
            }
          </div>`
        : ''
    }
  </div>`;
}

function renderService(context: Context, id: string, service: GattServiceInfo) {
  const { text, language } = context;
  const { name, uuid, primary, includes, characteristics } = service;
  const included = new Intl.ListFormat(language).format(
    includes.map((one) => serviceName(one) ?? shortUuid(one)),
  );
  return html`<details part="service" open>
    <summary class="row">
      ${renderName(id, name, text.unknownService, uuid)}
      ${primary ? '' : html`<span class="tag">${text.secondary}</span>`} ${icon(CHEVRON)}
    </summary>
    ${included ? html`<p class="attribute muted">${text.includes(included)}</p>` : ''}
    ${
      characteristics.length
        ? repeat(characteristics, keyOf, (one, at) => renderCharacteristic(context, `${id}-${at}`, one))
        : html`<p class="attribute muted">${text.noCharacteristics}</p>`
    }
  </details>`;
}

/** Keyed, so that what was typed for one characteristic never passes to another when the services change. */
export const renderTree = (context: Context, services: readonly GattServiceInfo[]): unknown =>
  repeat(
    services,
    ({ uuid }, at) => `${uuid} ${services.slice(0, at).filter((other) => other.uuid === uuid).length}`,
    (service, at) => renderService(context, `at-${at}`, service),
  );
