import { html, type CSSResult, type ReactiveController } from 'lit';
import type { BleElement } from '../base/element.js';
import { OnDemandController } from './on-demand.js';

/** The body of a large element. */
export interface View {
  readonly styles: readonly CSSResult[];
  render(): unknown;
}

/** What an element's `view.ts` exports. */
interface ViewModule<Host, Body> {
  createView(host: Host): Body;
}

/** Fetches an element's body when the element is first put on a page. */
export class ViewController<Host extends BleElement, Body extends View> implements ReactiveController {
  /** The body, once it has arrived. */
  current: Body | undefined;

  readonly #host: Host;
  readonly #module: OnDemandController<ViewModule<Host, Body>>;

  constructor(host: Host, importView: () => Promise<ViewModule<Host, Body>>) {
    this.#host = host;
    this.#module = new OnDemandController(host, importView, (module) => this.#adopt(module.createView(host)));
    host.addController(this);
  }

  hostConnected(): void {
    this.#module.load();
  }

  /** placeholders.css holds the element's place for as long as it has this state. */
  hostUpdate(): void {
    this.#host.toggleStates({ loading: !this.current });
  }

  /** The body, or why it is missing. */
  render(): unknown {
    if (this.current) return this.current.render();
    return html`${this.#host.renderFailure()}`;
  }

  #adopt(view: Body) {
    this.current = view;
    this.#host.addStyles(view.styles);
  }
}
