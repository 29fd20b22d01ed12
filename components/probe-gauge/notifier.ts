import { html, type ReactiveController } from 'lit';
import { ignore } from '../../drivers/core/async.js';
import type { BleElement } from '../base/element.js';
import { focusAfterRender } from '../controllers/focus.js';
import { NoticeController } from '../controllers/notice.js';
import { defineMessages } from '../i18n/messages.js';
import type { ProbeAlarmReason } from './alarms.js';
import { canShowNotifications, closeEarlierNotification, showNotification } from './notifications.js';

export const notifyMessages = defineMessages('gauge', {
  allowNotifications: 'Notify me',
  notificationsBlocked: 'Notifications are blocked. Allow them in this site’s settings.',
  cannotNotify: 'This browser cannot show notifications for this page. Keep it in view.',
});

interface Host extends BleElement {
  readonly notify: boolean;
  readonly probe: number;
  readonly persist?: string;
}

/** A notification says what the gauge says. */
interface Wording {
  label(): string;
  alarm(reason: ProbeAlarmReason): string;
}

/** One answer to the browser's question serves every gauge in the page. */
const notifiers = new Set<Notifier>();

/** Raises a system notification for each alarm that fires while a gauge's page is hidden. */
export class Notifier implements ReactiveController {
  readonly #host: Host;
  readonly #wording: Wording;
  readonly #notice: NoticeController<typeof notifyMessages>;
  /** The functions that close the notifications that are showing. */
  readonly #showing = new Map<ProbeAlarmReason, Promise<() => void>>();
  #waiting: readonly ProbeAlarmReason[] = [];
  #mounted: AbortController | undefined;
  #isSupported = 'Notification' in globalThis;
  #hasFailed = false;

  constructor(host: Host, wording: Wording) {
    this.#host = host;
    this.#wording = wording;
    this.#notice = new NoticeController(host, notifyMessages);
    host.addController(this);
  }

  hostConnected(): void {
    this.#mounted = new AbortController();
    const { signal } = this.#mounted;
    notifiers.add(this);
    this.#host.addEventListener('probe-alarm', ({ detail }) => this.#notify(detail.reason), {
      signal,
    });
    // A person who has been to the browser's settings comes back this way.
    addEventListener('focus', () => this.#refresh(), { signal });
    this.#refresh();
  }

  hostDisconnected(): void {
    notifiers.delete(this);
    this.#mounted?.abort();
  }

  hostUpdate(): void {
    if (!this.#host.notify) this.#notice.hide();
    else if (this.#permission === 'denied') this.#notice.show('notificationsBlocked');
    else if (!this.#isSupported || this.#hasFailed) this.#notice.show('cannotNotify');
    else this.#notice.hide();
  }

  /** Closes the notifications of the alarms that no longer wait. */
  closeAllBut(waiting: readonly ProbeAlarmReason[]): void {
    for (const reason of this.#waiting) {
      const mayBeFromEarlierLoad = !waiting.includes(reason) && !this.#showing.has(reason);
      if (mayBeFromEarlierLoad) closeEarlierNotification(this.#tagOf(reason)).catch(ignore);
    }
    this.#waiting = waiting;
    for (const [reason, shown] of this.#showing) {
      if (waiting.includes(reason)) continue;
      this.#showing.delete(reason);
      shown.then((close) => close()).catch(ignore);
    }
  }

  render(): unknown {
    if (!this.#host.notify || this.#permission !== 'default') return this.#notice.render();
    const { allowNotifications } = this.#host.localize(notifyMessages);
    return html`<button part="button" @click=${this.#askPermission}>${allowNotifications}</button>`;
  }

  get #permission() {
    return this.#isSupported ? Notification.permission : undefined;
  }

  #refresh() {
    this.#host.requestUpdate();
    void this.#checkSupport();
  }

  async #checkSupport() {
    const isSupported = await canShowNotifications();
    if (isSupported === this.#isSupported) return;
    this.#isSupported = isSupported;
    this.#host.requestUpdate();
    // A first visit registers its service worker after the gauge has started.
    if (!isSupported) navigator.serviceWorker?.ready.then(() => this.#refresh(), ignore);
  }

  readonly #askPermission = async () => {
    await this.#host.attempt(() => Notification.requestPermission());
    for (const notifier of notifiers) notifier.#refresh();
    await focusAfterRender(this.#host, '[part=base]');
  };

  #tagOf(reason: ProbeAlarmReason) {
    // A wireless probe's label is not known after a reload, and its `persist` is.
    const { persist, probe } = this.#host;
    return `ble-elements:${persist ?? this.#wording.label()}:${probe}:${reason}`;
  }

  #notify(reason: ProbeAlarmReason) {
    const host = this.#host;
    if (!host.notify || !host.ownerDocument.hidden || this.#permission !== 'granted') return;
    const shown = showNotification(this.#wording.alarm(reason), {
      body: this.#wording.label(),
      lang: host.language,
      tag: this.#tagOf(reason),
    });
    this.#showing.set(reason, shown);
    void this.#noteOutcome(shown);
  }

  async #noteOutcome(shown: Promise<unknown>) {
    const [{ status }] = await Promise.allSettled([shown]);
    this.#hasFailed = status === 'rejected';
    this.#host.requestUpdate();
  }
}
