import { html, nothing } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { join } from 'lit/directives/join.js';
import type {
  GattCharacteristicInfo,
  GattDescriptorInfo,
  GattProperty,
} from '../../drivers/devices/gatt/attributes.js';
import { shortUuid } from '../../drivers/core/uuid.js';
import { CHECK, CHEVRON, icon } from '../styles/icons.js';
import { renderNotice, type Context } from './context.js';
import { printableText } from './meaning.js';
import { USER_DESCRIPTION, type Attribute } from './model.js';
import { renderValue } from './value-view.js';
import { renderWriteForm } from './write-view.js';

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
const READ_ONLY_DESCRIPTORS = ['2900', '2904', '2905', '2902', '2903'];

/** A long standard name wraps after an underscore. */
const breakable = (name: string) => join(name.split('_'), html`_<wbr />`);

export function renderName(id: string, uuid: string, name: string | undefined, fallback: string): unknown {
  return html`<span class="name grow" id=${id}>
    <bdi class=${classMap({ unknown: !name })}>${breakable(name ?? fallback)}</bdi>
    <code class="muted" dir="ltr">${shortUuid(uuid)}</code>
  </span>`;
}

export function renderCharacteristic(
  context: Context,
  id: string,
  characteristic: GattCharacteristicInfo,
): unknown {
  const { model, text } = context;
  const attribute = { characteristic };
  const { inputError, failure } = model.stateOf(attribute);
  const tags = characteristic.properties.map(
    (property) => html`<span class="tag">${text[PROPERTY_MESSAGES[property]]}</span> `,
  );
  const writable = supports(characteristic, 'write', 'writeWithoutResponse');
  return html`<div class="attribute" part="characteristic" role="group" aria-labelledby=${id}>
    <div class="heading">
      <div class="grow">
        ${renderName(id, characteristic.uuid, nameOf(context, characteristic), text.unknownCharacteristic)}
        <span class="properties">${tags}</span>
      </div>
      <div class="actions">
        ${supports(characteristic, 'read') ? renderReadButton(context, attribute) : nothing}
        ${supports(characteristic, 'notify', 'indicate') ? renderSubscribeButton(context, characteristic) : nothing}
        ${renderDescriptorsButton(context, characteristic)}
      </div>
    </div>
    ${renderValue(context, attribute)}
    ${writable ? renderWriteForm(context, `${id}-notice`, attribute) : nothing}
    ${renderNotice(context, `${id}-notice`, inputError)} ${renderNotice(context, `${id}-failure`, failure)}
    ${renderDescriptors(context, id, characteristic)}
  </div>`;
}

/** Where the browser does not tell the properties, anything may work. */
function supports({ properties }: GattCharacteristicInfo, ...anyOf: GattProperty[]) {
  return properties.length === 0 || anyOf.some((property) => properties.includes(property));
}

/** The standard name, else the device's own description if that has been read. */
function nameOf({ model }: Context, characteristic: GattCharacteristicInfo) {
  if (characteristic.name) return characteristic.name;
  const description = model.descriptorBytes(characteristic, USER_DESCRIPTION);
  return description ? printableText(description) : undefined;
}

function renderReadButton({ model, text, connected }: Context, attribute: Attribute) {
  return html`<button part="button" ?disabled=${!connected} @click=${() => model.read(attribute)}>
    ${text.read}
  </button>`;
}

function renderSubscribeButton({ model, text, connected }: Context, characteristic: GattCharacteristicInfo) {
  const subscribed = model.stateOf({ characteristic }).unsubscribe !== undefined;
  return html`<button
    part="button"
    aria-pressed=${subscribed}
    ?disabled=${!connected && !subscribed}
    @click=${() => model.toggleSubscription(characteristic)}
  >
    ${subscribed ? icon(CHECK) : nothing}${text.subscribe}
  </button>`;
}

function renderDescriptorsButton(context: Context, characteristic: GattCharacteristicInfo) {
  const { host, model, text, connected } = context;
  const state = model.stateOf({ characteristic });

  function toggle() {
    state.showDescriptors = !state.showDescriptors;
    if (state.showDescriptors && connected) void model.loadDescriptors(characteristic);
    host.requestUpdate();
  }

  return html`<button
    class="quiet disclosure"
    part="button"
    title=${text.descriptors}
    aria-expanded=${Boolean(state.showDescriptors)}
    ?disabled=${!connected && !state.descriptors}
    @click=${toggle}
  >
    <span class="unseen">${text.descriptors}</span>${icon(CHEVRON)}
  </button>`;
}

function renderDescriptors(context: Context, id: string, characteristic: GattCharacteristicInfo) {
  const { descriptors, showDescriptors } = context.model.stateOf({ characteristic });
  if (!showDescriptors || !descriptors) return nothing;
  return html`<div class="descriptors">
    ${descriptors.length === 0 ? html`<p class="muted">${context.text.noDescriptors}</p>` : nothing}
    ${descriptors.map((descriptor, index) =>
      renderDescriptor(context, `${id}-${index}`, characteristic, descriptor),
    )}
  </div>`;
}

function renderDescriptor(
  context: Context,
  id: string,
  characteristic: GattCharacteristicInfo,
  descriptor: GattDescriptorInfo,
) {
  const attribute = { characteristic, descriptor };
  const { inputError, failure } = context.model.stateOf(attribute);
  const name = descriptor.name?.replace('gatt.', '');
  const writable = !READ_ONLY_DESCRIPTORS.includes(shortUuid(descriptor.uuid));
  return html`<div class="attribute" part="descriptor" role="group" aria-labelledby=${id}>
    <div class="row">
      ${renderName(id, descriptor.uuid, name, context.text.unknownDescriptor)}
      ${renderReadButton(context, attribute)}
    </div>
    ${renderValue(context, attribute)}
    ${writable ? renderWriteForm(context, `${id}-notice`, attribute) : nothing}
    ${renderNotice(context, `${id}-notice`, inputError ?? failure)}
  </div>`;
}
