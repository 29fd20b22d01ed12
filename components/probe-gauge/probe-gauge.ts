import { html, nothing, type PropertyDeclarations } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { DriverElement } from '../base/driver-element.js';
import { announce, emit } from '../base/events.js';
import { flag, isBlank, numberProperty } from '../base/properties.js';
import { DragController, type Point } from '../controllers/drag.js';
import { FreshnessController } from '../controllers/freshness.js';
import { OnDemandController } from '../controllers/on-demand.js';
import { persistProperty } from '../controllers/persist.js';
import { probeRoleName } from '../format/probes.js';
import { DASH } from '../format/dash.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
import { Alarms, type ProbeAlarmReason } from './alarms.js';
import { alarmWords, captionsOf } from './captions.js';
import { renderDial, valueAt } from './dial.js';
import { limitProperty, Limits, unitProperty } from './limits.js';
import { messages } from './messages.js';
import { ProbeMonitor, type Thermometer } from './monitor.js';
import type { ProbePreset } from './presets.js';
import { progressOf } from './progress.js';
import { RestoreController } from './restore.js';
import { styles } from './styles.js';
import { TargetController } from './target.js';
import { fromCelsius, type TemperatureUnit } from './temperature.js';
import { renderAcknowledge, renderNotes, renderReading, renderUnitSwitch } from './template.js';

export type { ProbeAlarmReason, ProbePreset, TemperatureUnit, Thermometer };
export type ProbeReadingEvent = CustomEvent<{ probe: number; celsius: number | null }>;
export type ProbeAlarmEvent = CustomEvent<{ probe: number; reason: ProbeAlarmReason }>;

declare global {
  interface GlobalEventHandlersEventMap {
    'probe-reading': ProbeReadingEvent;
    'probe-alarm': ProbeAlarmEvent;
  }
}

const probeProperty = numberProperty({ min: 1, whole: true });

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
 * @csspart scale - The dots and numbers of the scale.
 * @csspart target - The target's mark on the ring, with its value.
 * @csspart value - The reading.
 * @csspart unit - The C or F after the reading.
 * @csspart progress - The words "Almost done" or "Done".
 * @csspart trend - The word under the reading.
 * @csspart note - The time to target, or the age of an old reading.
 * @csspart alarm - The alarms that wait to be acknowledged.
 * @csspart field - The target's text field.
 * @csspart presets - The list of presets.
 * @csspart button - Each button.
 * @csspart question - What is asked before an unreadable record is deleted.
 * @cssstate unknown - No frame has arrived.
 * @cssstate unplugged - The socket is empty, or a wireless probe gives no reading.
 * @cssstate stale - The reading is from an earlier link, or frames have stopped for 15 s, or are being refused.
 * @cssstate assumed - The driver has set the reading, and the device has not confirmed it.
 * @cssstate near - The reading is at most 5 °C below the target, and not stale.
 * @cssstate done - The reading is at or above the target, and not stale.
 * @cssstate alarm - An alarm waits to be acknowledged.
 */
export class ProbeGauge extends DriverElement<Thermometer> {
  static override styles = [baseStyles, controlStyles, styles];
  static override properties: PropertyDeclarations = {
    probe: probeProperty,
    label: {},
    unit: unitProperty,
    target: limitProperty,
    low: limitProperty,
    min: limitProperty,
    max: limitProperty,
    presets: { attribute: false },
    compact: flag,
    sound: flag,
    vibrate: flag,
    notify: flag,
    persist: persistProperty,
    disabled: { type: Boolean, reflect: true },
  };

  /** The socket to show, counted from 1. */
  probe = 1;
  /** Replaces "Probe 1", or a wireless probe's "Core" and "Ambient". */
  declare label?: string;
  /** The unit of the reading, and of `target`, `low`, `min` and `max`. */
  unit: TemperatureUnit = 'celsius';
  /** The alarm fires at or above this. As an attribute, any limit may name its unit: `145 F`. */
  declare target?: number;
  /** The alarm fires below this. */
  declare low?: number;
  /** The start of the scale. 0 °C by default. */
  declare min?: number;
  /** The end of the scale. By default 100 °C, or 300 °C once the reading or the target has passed that. */
  declare max?: number;
  /** Replaces the doneness presets. An empty list hides them. */
  declare presets?: readonly ProbePreset[];
  /** One short row, so that six fit on a phone. The target is typed, and there are no presets and no unit button. */
  compact = false;
  /** Beeps until an alarm is acknowledged. */
  sound = false;
  /** Vibrates until an alarm is acknowledged, where the browser can. */
  vibrate = false;
  /** Raises a system notification for an alarm while the page is hidden. A button asks for the permission. */
  notify = false;
  /** Keeps the target, the unit and the alarms across reloads, under this name and the probe's number. */
  declare persist?: string;
  /** Locks the target and the unit. Alarms still fire, and can be acknowledged. */
  disabled = false;

  /** It outlives removal, so that moving a gauge neither repeats nor drops an alarm. */
  #lastMonitor: ProbeMonitor | undefined;
  #alarms = new Alarms();
  /** A person has set the target. */
  #wasAdjusted = false;

  readonly #limits = new Limits(this);
  readonly #freshness = new FreshnessController(this, {
    // Every frame has a first socket, and speaks for all of them.
    fields: () => (this.#probe === undefined ? [] : ['probes.0']),
    onChange: () => this.#checkAlarms(),
  });
  readonly #signal = new OnDemandController(this, () => import('./signal.js'));
  readonly #notifier = new OnDemandController(this, async () => {
    const { Notifier } = await import('./notifier.js');
    return new Notifier(this, {
      label: () => this.#label,
      alarm: (reason) => alarmWords(reason, this.#monitor, this.localize(messages)),
    });
  });
  readonly #restore = new RestoreController(this, async () => {
    const { GaugePersistence } = await import('./persistence.js');
    return new GaugePersistence(this, this.#limits, this.#wasAdjusted);
  });
  readonly #targetControls = new TargetController(this, (target) => this.#chooseTarget(target));
  readonly #drag = new DragController(
    this,
    {
      move: (point) => this.#dragTarget(point),
      end: () => {
        this.requestUpdate();
        announce(this, 'change');
      },
    },
    { allowScroll: true },
  );

  /** Dismisses the alarms that are showing. */
  acknowledge(): void {
    this.#alarms.unacknowledged.clear();
    this.requestUpdate();
  }

  get #monitor() {
    const monitor = this.#lastMonitor;
    return monitor?.driver === this.source && monitor?.probe === this.#probe ? monitor : undefined;
  }

  /** Stored alarms show before there is a driver. */
  get #waitingAlarms() {
    return this.#monitor || this.persist !== undefined ? [...this.#alarms.unacknowledged] : [];
  }

  /** Undefined if `probe` is not understood: any other probe's reading would pass for the one that was meant. */
  get #probe() {
    return isBlank(this.probe) ? 1 : probeProperty.read(this.probe);
  }

  get #label(): string {
    if (this.label) return this.label;
    const text = this.localize(messages);
    const probe = this.#probe;
    if (probe === undefined) return text.probe(DASH);
    return probeRoleName(this.state, probe, text) ?? text.probe(this.formatNumber(probe));
  }

  /** @internal */
  protected override driverChanged(): void {
    this.#takeState();
    // A new driver's first check waits for the update, by when the other properties are set too.
    if (!this.source) this.#checkAlarms();
  }

  /** @internal */
  protected override stateChanged(): void {
    const isFrame = this.#takeState();
    const monitor = this.#monitor;
    if (isFrame && monitor?.celsius !== undefined) {
      emit(this, 'probe-reading', { probe: monitor.probe, celsius: monitor.celsius });
    }
    this.#checkAlarms();
  }

  protected override willUpdate(changed: Map<PropertyKey, unknown>): void {
    if (this.sound || this.vibrate) this.#signal.load();
    if (this.notify) this.#notifier.load();
    this.#takeState();
    this.#checkAlarms();
    if (changed.has('target')) this.#targetControls.reset();
    this.#limits.fitScale(this.#monitor?.celsius ?? 0);
    this.setLastingError('scale', this.#limits.scaleError);
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const monitor = this.#monitor;
    const { unit, scale, targetCelsius } = this.#limits;
    const celsius = monitor?.celsius;
    const value = typeof celsius === 'number' ? fromCelsius(celsius, unit) : undefined;
    const target = this.#limits.get('target');
    const label = this.#label;
    const captions = monitor && captionsOf(monitor, this.#freshness, targetCelsius, text, this.language);
    const alarms = this.#waitingAlarms.map((reason) => alarmWords(reason, monitor, text));
    const { stale } = this.#freshness;
    const progress = stale ? undefined : progressOf(value, target, unit);
    const states = { alarm: alarms.length > 0, near: progress === 'near', done: progress === 'done' };
    const disabled = this.disabled || !this.source;
    this.toggleStates({ ...states, unplugged: celsius === null });

    return html`<div
      class="card ${classMap({ ...states, compact: this.compact, stale: stale || value === undefined })}"
      part="base"
      role="group"
      aria-label=${label}
      tabindex="-1"
    >
      <div class="row head">
        <b class="grow" part="label">${label}</b>
        ${renderUnitSwitch(text, unit, disabled, (other) => this.#switchUnit(other))}
      </div>
      <div class="dial">
        <div part="surface" aria-disabled=${disabled || this.compact} @pointerdown=${this.#drag.start}>
          ${renderDial({ value, target, low: this.#limits.get('low') }, scale, (mark) => this.formatNumber(mark))}
        </div>
        ${renderReading(this, { label, value, unit, scale, caption: captions?.trend })}
      </div>
      ${renderNotes(text, { label, alarms, progress, note: captions?.note, stale })}
      ${this.#targetControls.render({ target, unit, presets: this.presets, disabled, invalid: target === undefined && !isBlank(this.target) })}
      ${states.alarm ? renderAcknowledge(text, () => this.acknowledge()) : nothing}
      ${this.#notifier.module?.render()} ${this.#restore.persistence?.render()}
    </div>`;
  }

  /** Gives the monitor the latest state, and tells whether it held a new frame. */
  #takeState() {
    const { source, state } = this;
    const probe = this.#probe;
    if (!source || !state || probe === undefined) return false;
    if (this.#lastMonitor && !this.#monitor) this.#alarms = new Alarms();
    this.#lastMonitor = this.#monitor ?? new ProbeMonitor(source, probe, this.#alarms);
    return this.#lastMonitor.take(state);
  }

  #checkAlarms() {
    const limits = this.#limits;
    const monitor = this.#monitor;
    limits.convertText();
    this.#restore.persistence?.follow(this.#probe, this.#alarms);
    const isRestoring = this.#restore.load();
    if (monitor && !isRestoring) {
      // A target that is only being dragged past the reading has not been reached.
      const target = this.#drag.active ? undefined : limits.get('target');
      const fired = monitor.check(
        { unit: limits.unit, target, low: limits.get('low') },
        this.#freshness.current,
      );
      for (const reason of fired) emit(this, 'probe-alarm', { probe: monitor.probe, reason });
    }
    // A listener may have removed the gauge by now.
    const waiting = this.#waitingAlarms;
    this.#signal.module?.signal(this, waiting.length > 0);
    this.#notifier.module?.closeAllBut(waiting);
  }

  #inputTarget(target: number | undefined) {
    // Whoever moves the target has seen its alarm.
    if (target !== this.target) this.#alarms.unacknowledged.delete('target');
    this.#wasAdjusted ||= target !== this.target;
    this.target = target;
    this.#targetControls.reset();
    announce(this, 'input');
  }

  #chooseTarget(target: number | undefined) {
    this.#inputTarget(target);
    announce(this, 'change');
  }

  #dragTarget(point: Point) {
    const target = Math.round(valueAt(point, this.#limits.scale));
    if (target !== this.target) this.#inputTarget(target);
  }

  #switchUnit(unit: TemperatureUnit) {
    this.#limits.switchUnit(unit);
    this.#chooseTarget(this.target);
  }
}
