import { html, nothing } from 'lit';
import { DragController } from '../controllers/drag.js';
import { emit } from '../base/events.js';
import { CLOCK, icon, WARNING } from '../styles/icons.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
import { alongArc, renderDial } from './dial.js';
import { GaugeLimits } from './limits.js';
import { messages } from './messages.js';
import { ProbeMonitor, type ProbeAlarmReason, type Thermometer } from './monitor.js';
import type { ProbePreset } from './presets.js';
import { styles } from './styles.js';
import { fromCelsius, numberOf, toCelsius, type TemperatureUnit } from './temperature.js';
import { describe } from './words.js';

export type { ProbeAlarmReason, ProbePreset, TemperatureUnit, Thermometer };
export type ProbeReadingEvent = CustomEvent<{ probe: number; celsius: number | null }>;
export type ProbeAlarmEvent = CustomEvent<{ probe: number; reason: ProbeAlarmReason }>;

declare global {
  interface GlobalEventHandlersEventMap {
    'probe-reading': ProbeReadingEvent;
    'probe-alarm': ProbeAlarmEvent;
  }
}

/**
 * A dial for one probe of a thermometer, with a target, a trend and alarms. An old reading is greyed and shows its age.
 *
 * @tag probe-gauge
 * @fires {ProbeReadingEvent} probe-reading - A frame arrived. `celsius` is `null` when the probe is unplugged.
 * @fires {ProbeAlarmEvent} probe-alarm - The target was reached, the reading fell below `low`, the probe was pulled or the link was lost.
 * @fires {Event} input - A person is changing the target or the unit.
 * @fires {Event} change - A person changed the target or the unit.
 * @csspart base - The card.
 * @csspart label - The name of the probe.
 * @csspart surface - The ring, where a drag sets the target.
 * @csspart arc - The filled part of the ring.
 * @csspart value - The reading.
 * @csspart trend - The word under the reading.
 * @csspart note - The time to target, or the age of an old reading.
 * @csspart alarm - The alarms that wait to be acknowledged.
 * @csspart field - The target's text field.
 * @csspart presets - The list of presets.
 * @csspart button - Each button.
 * @cssstate unknown - No frame has arrived.
 * @cssstate unplugged - The socket is empty.
 * @cssstate stale - The link has ended, or frames have stopped for 15 s.
 * @cssstate alarm - An alarm waits to be acknowledged.
 */
export class ProbeGauge extends GaugeLimits {
  static override styles = [baseStyles, controlStyles, styles];
  static override properties = {
    probe: { type: Number },
    label: {},
    sound: { type: Boolean },
    vibrate: { type: Boolean },
  };

  /** The socket to show, counted from 1. */
  probe = 1;
  /** Replaces "Probe 1". */
  declare label?: string;
  /** Beeps until an alarm is acknowledged. */
  sound = false;
  /** Vibrates until an alarm is acknowledged, where the browser can. */
  vibrate = false;

  #monitor = new ProbeMonitor();
  /** What the monitor follows. It outlives removal, so that moving a gauge neither repeats nor drops an alarm. */
  #driver: Thermometer | undefined;
  #probe = 1;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #signal: typeof import('./signal.js').signal | undefined;
  /** The default scale has grown. It never shrinks, least of all under a drag. */
  #hot = false;

  readonly #drag = new DragController(
    this,
    (x, y) => {
      const [min, max] = this.#scale;
      const target = Math.round(min + alongArc(x, y) * (max - min));
      if (target !== this.target) this.setTarget(target, ['input']);
    },
    () => this.setTarget(this.target, ['change']),
  );

  /** Dismisses the alarms that are showing. */
  acknowledge(): void {
    this.#monitor.alarms.clear();
    this.requestUpdate();
  }

  /** @internal */
  protected override setTarget(target: number | undefined, types?: ('input' | 'change')[]): void {
    // Whoever moves the target has seen its alarm.
    if (target !== this.target) this.#monitor.alarms.delete('target');
    super.setTarget(target, types);
  }

  /** @internal */
  protected override stateChanged(state?: Thermometer['state'], previous?: Thermometer['state']): void {
    if (this.#follow() && previous && state!.probes?.length)
      emit(this, 'probe-reading', { probe: this.#probe, celsius: this.#monitor.celsius! });
    // A new driver's first check waits for the update, by when the other properties are set too.
    if (previous || !state) this.#check();
  }

  protected override willUpdate(): void {
    this.#follow();
    this.#check();
    if ((this.sound || this.vibrate) && !this.#signal && !this.failure)
      void this.attempt(async () => {
        this.#signal = (await import('./signal.js')).signal;
        this.requestUpdate();
      });
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const monitor = this.source ? this.#monitor : new ProbeMonitor();
    const { celsius, live } = monitor;
    const alarms = [...monitor.alarms];
    const unit = this.shownUnit;
    const target = toCelsius(numberOf(this.target), unit);
    const value = fromCelsius(celsius ?? NaN, unit);
    const known = celsius != null;
    const stale = celsius !== undefined && !live;
    const label = this.label || text.probe(this.formatNumber(this.#probe));
    const [caption, note] = describe(monitor, target, text, this.language);
    this.#hot ||= celsius! > 100 || target > 100;
    const [min, max] = this.#scale;
    const share = (value?: number) => (numberOf(value) - min) / (max - min);
    this.setStates(
      celsius === undefined && 'unknown',
      celsius === null && 'unplugged',
      stale && 'stale',
      alarms[0] && 'alarm',
    );

    // The meter speaks in whole degrees and is not a live region, so it does not chatter.
    return html`<div
      class="card ${alarms[0] ? 'alarm' : ''}"
      part="base"
      role="group"
      aria-label=${label}
      tabindex="-1"
    >
      <div class="row"><b class="grow" part="label">${label}</b>${this.renderUnitSwitch(text)}</div>
      <div class="dial ${stale || !known ? 'stale' : ''}">
        <div part="surface" aria-disabled=${this.locked} @pointerdown=${this.#drag.start}>
          ${renderDial(share(value), share(this.target), share(this.low))}
        </div>
        <div
          class="reading"
          role=${known ? 'meter' : 'img'}
          aria-label=${known ? label : caption || text.unknown}
          aria-valuemin=${known ? Math.min(min, value) : nothing}
          aria-valuemax=${known ? Math.max(max, value) : nothing}
          aria-valuenow=${known ? value : nothing}
          aria-valuetext=${known ? `${this.degrees(Math.round(value))} ${caption}`.trim() : nothing}
        >
          <b part="value" dir="auto"
            >${known ? `${this.formatNumber(value, { minimumFractionDigits: 1 })}°` : '–'}</b
          >
          <span class="muted" part="trend">${caption}</span>
        </div>
      </div>
      <div class="row muted" part="note">${stale ? icon(CLOCK) : ''}${note}</div>
      ${this.renderTarget(text)}
      ${
        alarms[0] &&
        html`<div class="notice" part="alarm" role="alert">
            <span class="unseen">${label}</span>
            ${alarms.map((reason) => html`<b class="row">${icon(WARNING)} ${text[`${reason}Alarm`]}</b>`)}
          </div>
          <button class="primary" part="button" @click=${this.#onAcknowledge}>${text.acknowledge}</button>`
      }
    </div>`;
  }

  get #scale(): [min: number, max: number] {
    const end = (given: number | undefined, celsius: number) =>
      isNaN(numberOf(given)) ? fromCelsius(celsius, this.shownUnit) : numberOf(given);
    return [end(this.min, 0), end(this.max, this.#hot ? 300 : 100)];
  }

  /** Gives the monitor the latest state, and tells whether it held a new frame. */
  #follow() {
    const { source, state } = this;
    const probe = +(this.probe ?? 1) || 0;
    if ((source && source !== this.#driver) || probe !== this.#probe) this.#monitor = new ProbeMonitor();
    this.#driver = source ?? this.#driver;
    this.#probe = probe;
    return state && this.#monitor.take(state, probe);
  }

  #check() {
    const monitor = this.#monitor;
    // A target that is only being dragged past the reading has not been reached.
    const target = this.#drag.active ? NaN : numberOf(this.target);
    const wait =
      this.source &&
      monitor.check(this.shownUnit, target, numberOf(this.low), (reason) =>
        emit(this, 'probe-alarm', { probe: this.#probe, reason }),
      );
    clearTimeout(this.#timer);
    // A listener may have removed the gauge by now.
    if (wait && this.source) this.#timer = setTimeout(() => this.requestUpdate(), wait);
    this.#signal?.(this, !!this.source && monitor.alarms.size > 0);
  }

  #onAcknowledge(event: Event) {
    // The button is about to go, and the focus must not go with it.
    (event.target as Element).parentElement!.focus();
    this.acknowledge();
  }
}
