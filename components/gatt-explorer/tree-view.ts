import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { GattServiceInfo } from '../../drivers/devices/gatt/attributes.js';
import { serviceLabel } from '../../drivers/radios/sightings.js';
import { CHEVRON, icon } from '../styles/icons.js';
import { renderCharacteristic, renderName } from './attribute-view.js';
import type { Context } from './context.js';
import { keyOf } from './finder.js';

/** Keyed, so that what was typed for one characteristic never passes to another when the services change. */
export function renderTree(context: Context): unknown {
  const { services } = context.model;

  function keyOfService({ uuid }: GattServiceInfo, index: number) {
    const instance = services.slice(0, index).filter((earlier) => earlier.uuid === uuid).length;
    return `${uuid} ${instance}`;
  }

  return repeat(services, keyOfService, (service, index) => renderService(context, `at-${index}`, service));
}

function renderService(context: Context, id: string, service: GattServiceInfo) {
  const { host, text } = context;
  const { name, uuid, primary, includes, characteristics } = service;
  const included = new Intl.ListFormat(host.language).format(includes.map(serviceLabel));
  return html`<details part="service" open>
    <summary class="row">
      ${renderName(id, uuid, name, text.unknownService)}
      ${primary ? nothing : html`<span class="tag">${text.secondary}</span>`} ${icon(CHEVRON)}
    </summary>
    ${included ? html`<p class="attribute muted">${text.includes(included)}</p>` : nothing}
    ${characteristics.length === 0 ? html`<p class="attribute muted">${text.noCharacteristics}</p>` : nothing}
    ${repeat(characteristics, keyOf, (characteristic, index) =>
      renderCharacteristic(context, `${id}-${index}`, characteristic),
    )}
  </details>`;
}
