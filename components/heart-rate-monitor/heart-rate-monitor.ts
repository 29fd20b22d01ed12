import { html } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { StateSource } from '../../drivers/core/state-source.js';
import { DriverElement } from '../base/driver-element.js';
import { emit } from '../base/events.js';
import { numberProperty } from '../base/properties.js';
import { FreshnessController } from '../controllers/freshness.js';
import { DASH } from '../format/dash.js';
import { formatAge } from '../format/time.js';
import type { Localized } from '../i18n/common.js';
import { CHECK, CLOCK, icon, WARNING } from '../styles/icons.js';
import { baseStyles } from '../styles/base.js';
import { messages } from './messages.js';
import { styles } from './styles.js';

/** What `<heart-rate-monitor>` needs of a driver. With no `updatedAt`, a pulse is live for as long as the link is. */
export type HeartRateSource = StateSource<{
  readonly bpm?: number | null;
  readonly contact?: boolean | null;
  readonly updatedAt?: number;
}>;

export type HeartRateZoneChangeEvent = CustomEvent<{ zone: number | undefined }>;

declare global {
  interface GlobalEventHandlersEventMap {
    'heart-rate-zone-change': HeartRateZoneChangeEvent;
  }
}

type Text = Localized<typeof messages>;
type Condition = 'live' | 'noContact' | 'waiting' | 'noSignal' | 'unreadable' | 'notConnected';

const DEFAULT_MAX = 190;
const maxProperty = numberProperty({ min: 1, max: 300 });
/** Where each zone starts, in percent of the maximum. */
const ZONE_STARTS = [50, 60, 70, 80, 90];
const ZONE_NAMES = ['resting', 'veryLight', 'light', 'moderate', 'hard', 'maximum'] as const;

const STATUS_ICONS: Partial<Record<Condition, string>> = {
  live: CHECK,
  noContact: WARNING,
  noSignal: WARNING,
  unreadable: WARNING,
  waiting: CLOCK,
};

const HEART = 'M12 20.5C5.5 16 2.5 12.6 2.5 8.7A5 5 0 0 1 12 6.5a5 5 0 0 1 9.5 2.2c0 3.9-3 7.3-9.5 11.8z';

/**
 * Shows a pulse, its training zone and skin contact. A pulse is not shown without contact, and is greyed and
 * marked once the link is lost, frames are refused or five seconds pass with no reading.
 *
 * @tag heart-rate-monitor
 * @fires {HeartRateZoneChangeEvent} heart-rate-zone-change - The zone changed: 1 to 5, 0 below them, or undefined with no live pulse.
 * @csspart base - The card.
 * @csspart label - The heading.
 * @csspart status - Skin contact, or why there is no live pulse.
 * @csspart icon - The heart.
 * @csspart value - The pulse.
 * @csspart unit - "bpm".
 * @csspart zone - The zone's number and name, or "Last known".
 * @csspart scale - The five zones, each with the pulse that it starts at.
 * @csspart hint - What to do about lost contact.
 * @csspart note - The age of an old pulse.
 * @cssstate live - The pulse is current.
 * @cssstate stale - The pulse is an old one.
 * @cssstate assumed - The driver has set the pulse, and the device has not confirmed it.
 * @cssstate unknown - There is no pulse to show.
 * @cssstate no-contact - The sensor is off the skin.
 */
export class HeartRateMonitor extends DriverElement<HeartRateSource> {
  static override styles = [baseStyles, styles];
  static override properties = { max: maxProperty, label: {} };

  /** The wearer's maximum pulse. The five zones start at 50, 60, 70, 80 and 90% of it. */
  max = DEFAULT_MAX;
  /** The heading, in place of "Heart rate". */
  declare label?: string;

  #zone: number | undefined;
  #hasBeenLive = false;
  #announcement: 'noContact' | 'noSignal' | 'recovered' | undefined;

  readonly #freshness = new FreshnessController(this, {
    fields: () => ['bpm'],
    onChange: () => this.#assess(),
  });

  /** @internal */
  protected override driverChanged(): void {
    this.#announcement = undefined;
    this.#hasBeenLive = false;
    this.#zone = this.#currentZone;
    this.#assess();
  }

  /** @internal */
  protected override stateChanged(): void {
    if (!this.linked) this.#hasBeenLive = false;
    this.#assess();
  }

  protected override willUpdate(changed: Map<PropertyKey, unknown>): void {
    // A zone that changes because code set a property is no news.
    if (changed.has('max')) this.#zone = this.#currentZone;
  }

  /** The pulse to show. Sensors send 0 until they find one, and noise when they are off the skin. */
  get #pulse(): number | undefined {
    const { bpm, contact } = this.state ?? {};
    return bpm && bpm > 0 && contact !== false ? bpm : undefined;
  }

  get #condition(): Condition {
    if (!this.linked) return 'notConnected';
    const { reason } = this.#freshness.current;
    if (reason === 'refused') return 'unreadable';
    if (reason === 'overdue') return 'noSignal';
    if (reason === 'link') return 'waiting';
    if (this.state?.contact === false) return 'noContact';
    return this.#pulse === undefined ? 'waiting' : 'live';
  }

  /** The lowest pulse of each zone. */
  get #starts(): number[] {
    const max = maxProperty.read(this.max) ?? DEFAULT_MAX;
    return ZONE_STARTS.map((percent) => Math.ceil((max * percent) / 100));
  }

  get #currentZone(): number | undefined {
    const pulse = this.#pulse;
    if (pulse === undefined || this.#condition !== 'live') return undefined;
    return this.#starts.filter((start) => pulse >= start).length;
  }

  /** Only trouble and its end are spoken: never a reading, and not the link, which `<ble-connect>` announces. */
  #updateAnnouncement() {
    switch (this.#condition) {
      case 'noContact':
        this.#announcement = 'noContact';
        break;
      case 'noSignal':
        if (this.#hasBeenLive) this.#announcement = 'noSignal';
        break;
      case 'live':
        this.#hasBeenLive = true;
        if (this.#announcement) this.#announcement = 'recovered';
        break;
      case 'notConnected':
        this.#announcement = undefined;
    }
  }

  #assess() {
    this.#updateAnnouncement();
    const zone = this.#currentZone;
    if (zone === this.#zone) return;
    this.#zone = zone;
    emit(this, 'heart-rate-zone-change', { zone });
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const pulse = this.#pulse;
    const zone = this.#currentZone;
    const live = zone !== undefined;
    const known = pulse !== undefined;
    const noContact = this.#condition === 'noContact';
    this.toggleStates({ live, stale: known && !live, unknown: !known, 'no-contact': noContact });

    return html`<div
      class="card ${classMap({ live, [`zone-${zone}`]: live })}"
      part="base"
      role="group"
      aria-labelledby="label"
    >
      <div class="row">
        <span id="label" part="label">${this.label || text.heartRate}</span>
        ${this.#renderStatus(text)}
      </div>
      <div class="row">
        <svg class="icon heart" part="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${HEART} /></svg>
        <div class="reading">
          <span part="value" aria-hidden=${!known}
            >${known ? this.formatNumber(Math.round(pulse)) : DASH}</span
          >
          <span part="unit" aria-hidden="true">${text.bpm}</span>
          <span class="unseen">${known ? text.beatsPerMinute : text.unknown}</span>
        </div>
        <div part="zone">${known ? this.#renderZone(zone, text) : ''}</div>
      </div>
      <div part="scale" aria-hidden="true">
        ${this.#starts.map((start, index) => {
          const reached = live && index < zone;
          return html`<span class=${classMap({ reached })}>${this.formatNumber(start)}</span>`;
        })}
      </div>
      ${known ? this.#renderNote() : ''}
      <div class="muted" part="hint" ?hidden=${!noContact}>${text.noContactHint}</div>
      ${this.renderFailure()}
      <div class="unseen" role="status">${this.#announcement ? text[this.#announcement] : ''}</div>
    </div>`;
  }

  #renderStatus(text: Text) {
    const condition = this.#condition;
    const problem = STATUS_ICONS[condition] === WARNING;
    // A sensor that cannot tell contact has nothing to say while all is well.
    const silent = condition === 'live' && !this.state?.contact;
    const words = condition === 'live' ? text.contact : text[condition];
    const symbol = STATUS_ICONS[condition];
    return html`<span class="row muted ${classMap({ problem })}" part="status" ?hidden=${silent}>
      ${symbol ? icon(symbol) : ''}${silent ? '' : words}
    </span>`;
  }

  #renderNote() {
    const { age, note } = this.#freshness;
    // "Last known" already stands in place of the zone.
    if (age !== undefined) {
      return html`<div class="row muted" part="note">${icon(CLOCK)}${formatAge(this.language, age)}</div>`;
    }
    return this.#freshness.stale || !note ? '' : html`<div class="muted" part="note">${note}</div>`;
  }

  #renderZone(zone: number | undefined, text: Text) {
    if (zone === undefined) return html`<span class="muted">${text.lastKnown}</span>`;
    return html`${zone > 0 ? html`<b>${text.zone(this.formatNumber(zone))}</b>` : ''}
      <span class="muted">${text[ZONE_NAMES[zone] ?? 'maximum']}</span>`;
  }
}
