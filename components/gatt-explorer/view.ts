import { html } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { icon, WARNING } from '../styles/icons.js';
import { formatNumber } from '../format/numbers.js';
import { valueMessages } from '../i18n/common.js';
import type { Context, Host } from './context.js';
import { renderFinder } from './finder-view.js';
import { renderLog } from './log-view.js';
import { messages } from './messages.js';
import type { Session } from './session.js';
import { renderTree } from './tree-view.js';

export { Session } from './session.js';
export { styles } from './styles.js';

/** All of the explorer. The element loads this module when it first enters a page. */
export function renderExplorer(host: Host, session: Session | undefined): unknown {
  const text = host.localize(messages);
  const { services = [], status = 'disconnected' } = session?.gatt.state ?? {};
  if (!session || !services.length) {
    const note = host.live
      ? `${text.noServices} ${text.hiddenServices}`
      : /connecting/.test(status)
        ? text.discovering
        : text.notConnected;
    return html`<div class="card" part="base">
      <b>${text.title}</b>
      <p class="muted" part="note">${note}</p>
      ${host.renderFailure()}
    </div>`;
  }

  const context: Context = {
    ...host,
    session,
    text,
    valueText: host.localize(valueMessages),
    number: (value, options) => formatNumber(host.language, value, options),
    notice: (problem, id) =>
      problem
        ? html`<div class="notice row" id=${id} part="error" role="alert">
            ${icon(WARNING)}<span class="grow"
              >${typeof problem === 'string' ? problem : text.error(problem)}</span
            >
          </div>`
        : '',
  };
  return keyed(
    session,
    html`<div class="card" part="base" role="group" aria-label=${text.title}>
      <div class="columns">
        <div class="section" part="tree" role="group" aria-labelledby="services">
          <div class="row">
            <b class="grow" id="services">${text.services}</b>
            ${host.live ? '' : html`<span class="muted" part="note">${text.lastKnown}</span>`}
          </div>
          ${renderTree(context, services)}
          <p class="muted">${text.hiddenServices}</p>
        </div>
        <div class="tools">${renderFinder(context)} ${renderLog(context)}</div>
      </div>
    </div>`,
  );
}
