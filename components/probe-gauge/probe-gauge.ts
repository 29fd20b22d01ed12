import { html, type PropertyDeclarations } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { DriverElement } from '../base/driver-element.js';
import { announce, emit } from '../base/events.js';
import { DragController, type Point } from '../controllers/drag.js';
import { OnDemandController } from '../controllers/on-demand.js';
import { baseStyles } from '../styles/base.js';
import { controlStyles } from '../styles/controls.js';
import { CLOCK, icon } from '../styles/icons.js';
import type { ProbeAlarmReason } from './alarms.js';
import { captionsOf } from './captions.js';
import { renderDial, valueAt, type Scale } from './dial.js';
import { messages } from './messages.js';
import { ProbeMonitor, type Thermometer } from './monitor.js';
import type { ProbePreset } from './presets.js';
import { styles } from './styles.js';
import { TargetController } from './target.js';
import { fromCelsius, numberOf, toCelsius, type TemperatureUnit } from './temperature.js';
import { renderAlarms, renderReading, renderUnitSwitch } from './template.js';

export type { ProbeAlarmReason, ProbePreset, TemperatureUnit, Thermometer };
export type ProbeReadingEvent = CustomEvent<{ probe: number; celsius: number | null }>;
export type ProbeAlarmEvent = CustomEvent<{ probe: number; reason: ProbeAlarmReason }>;

declare global {
  interface GlobalEventHandlersEventMap {
    'probe-reading': ProbeReadingEvent;
    'probe-alarm': ProbeAlarmEvent;
  }
}

const LIMITS = ['target', 'low', 'min', 'max'] as const;
/** An empty attribute is no limit, rather than 0. */
const limit = { converter: (text: string | null) => (text ? parseFloat(text.replace(',', '.')) : undefined) };

/** Where the default scale ends, in °C: for food, and for an oven. */
const FOOD_MAX = 100;
const OVEN_MAX = 300;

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
export class ProbeGauge extends DriverElement<Thermometer> {
  static override styles = [baseStyles, controlStyles, styles];
  static override properties: PropertyDeclarations = {
    probe: { type: Number },
    label: {},
    unit: {},
    target: limit,
    low: limit,
    min: limit,
    max: limit,
    presets: { attribute: false },
    sound: { type: Boolean },
    vibrate: { type: Boolean },
    disabled: { type: Boolean, reflect: true },
  };

  /** The socket to show, counted from 1. */
  probe = 1;
  /** Replaces "Probe 1". */
  declare label?: string;
  /** The unit of the reading, and of `target`, `low`, `min` and `max`. */
  unit: TemperatureUnit = 'celsius';
  /** The alarm fires at or above this. */
  declare target?: number;
  /** The alarm fires below this. */
  declare low?: number;
  /** The start of the scale. 0 °C by default. */
  declare min?: number;
  /** The end of the scale. By default 100 °C, or 300 °C once the reading or the target has passed that. */
  declare max?: number;
  /** Replaces the doneness presets. An empty list hides them. */
  declare presets?: readonly ProbePreset[];
  /** Beeps until an alarm is acknowledged. */
  sound = false;
  /** Vibrates until an alarm is acknowledged, where the browser can. */
  vibrate = false;
  /** Locks the target and the unit. Alarms still fire, and can be acknowledged. */
  disabled = false;

  /** It outlives removal, so that moving a gauge neither repeats nor drops an alarm. */
  #lastMonitor: ProbeMonitor | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** It never shrinks, least of all under a drag. */
  #defaultMax = FOOD_MAX;

  readonly #signal = new OnDemandController(this, () => import('./signal.js'));
  readonly #targetControls = new TargetController(this, (target) => this.#chooseTarget(target));
  readonly #drag = new DragController(this, {
    move: (point) => this.#dragTarget(point),
    end: () => {
      this.requestUpdate();
      announce(this, 'change');
    },
  });

  /** Dismisses the alarms that are showing. */
  acknowledge(): void {
    this.#lastMonitor?.alarms.unacknowledged.clear();
    this.requestUpdate();
  }

  get #monitor() {
    return this.source ? this.#lastMonitor : undefined;
  }

  /** `unit`, whatever was put in it. */
  get #unit(): TemperatureUnit {
    return /^°?f/i.test(this.unit) ? 'fahrenheit' : 'celsius';
  }

  get #probe() {
    return numberOf(this.probe ?? 1) ?? 0;
  }

  get #targetCelsius() {
    const target = numberOf(this.target);
    return target === undefined ? undefined : toCelsius(target, this.#unit);
  }

  get #scale(): Scale {
    return {
      min: numberOf(this.min) ?? fromCelsius(0, this.#unit),
      max: numberOf(this.max) ?? fromCelsius(this.#defaultMax, this.#unit),
    };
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
    const celsius = this.#monitor?.celsius;
    if (isFrame && celsius !== undefined) emit(this, 'probe-reading', { probe: this.#probe, celsius });
    this.#checkAlarms();
  }

  protected override willUpdate(changed: Map<PropertyKey, unknown>): void {
    if (changed.has('target')) this.#targetControls.reset();
    if (this.sound || this.vibrate) this.#signal.load();
    this.#takeState();
    this.#checkAlarms();
    if (Math.max(this.#monitor?.celsius ?? 0, this.#targetCelsius ?? 0) > FOOD_MAX) {
      this.#defaultMax = OVEN_MAX;
    }
  }

  protected override render(): unknown {
    const text = this.localize(messages);
    const monitor = this.#monitor;
    const unit = this.#unit;
    const scale = this.#scale;
    const celsius = monitor?.celsius;
    const value = typeof celsius === 'number' ? fromCelsius(celsius, unit) : undefined;
    const target = numberOf(this.target);
    const label = this.label || text.probe(this.formatNumber(this.#probe));
    const captions = monitor && captionsOf(monitor, this.#targetCelsius, text, this.language);
    const alarms = [...(monitor?.alarms.unacknowledged ?? [])];
    const alarm = alarms.length > 0;
    const stale = celsius !== undefined && !monitor?.live;
    const disabled = this.disabled || !this.source;
    this.toggleStates({ unknown: celsius === undefined, unplugged: celsius === null, stale, alarm });

    return html`<div
      class="card ${classMap({ alarm })}"
      part="base"
      role="group"
      aria-label=${label}
      tabindex="-1"
    >
      <div class="row">
        <b class="grow" part="label">${label}</b>
        ${renderUnitSwitch(text, unit, disabled, (other) => this.#switchUnit(other))}
      </div>
      <div class="dial ${classMap({ stale: stale || value === undefined })}">
        <div part="surface" aria-disabled=${disabled} @pointerdown=${this.#drag.start}>
          ${renderDial({ value, target, low: numberOf(this.low) }, scale)}
        </div>
        ${renderReading(this, { label, value, unit, scale, caption: captions?.trend })}
      </div>
      <div class="row muted" part="note">${stale ? icon(CLOCK) : ''}${captions?.note}</div>
      ${this.#targetControls.render({ target, unit, presets: this.presets, disabled, invalid: Number.isNaN(this.target) })}
      ${renderAlarms(text, label, alarms, () => this.acknowledge())}
    </div>`;
  }

  /** Gives the monitor the latest state, and tells whether it held a new frame. */
  #takeState() {
    const { source, state } = this;
    if (!source || !state) return false;
    if (this.#lastMonitor?.driver !== source || this.#lastMonitor.probe !== this.#probe) {
      this.#lastMonitor = new ProbeMonitor(source, this.#probe);
    }
    return this.#lastMonitor.take(state);
  }

  #checkAlarms() {
    // A target that is only being dragged past the reading has not been reached.
    const target = this.#drag.active ? undefined : numberOf(this.target);
    const fired = this.#monitor?.check({ unit: this.#unit, target, low: numberOf(this.low) });
    for (const reason of fired ?? []) emit(this, 'probe-alarm', { probe: this.#probe, reason });

    // A listener may have removed the gauge by now.
    const monitor = this.#monitor;
    clearTimeout(this.#timer);
    if (monitor?.nextCheck) this.#timer = setTimeout(() => this.requestUpdate(), monitor.nextCheck);
    this.#signal.module?.signal(this, !!monitor && monitor.alarms.unacknowledged.size > 0);
  }

  #inputTarget(target: number | undefined) {
    // Whoever moves the target has seen its alarm.
    if (target !== this.target) this.#monitor?.alarms.unacknowledged.delete('target');
    this.target = target;
    this.#targetControls.reset();
    announce(this, 'input');
  }

  #chooseTarget(target: number | undefined) {
    this.#inputTarget(target);
    announce(this, 'change');
  }

  #dragTarget(point: Point) {
    const target = Math.round(valueAt(point, this.#scale));
    if (target !== this.target) this.#inputTarget(target);
  }

  #switchUnit(unit: TemperatureUnit) {
    for (const name of LIMITS) {
      const value = numberOf(this[name]);
      if (value !== undefined) this[name] = fromCelsius(toCelsius(value, this.#unit), unit);
    }
    this.unit = unit;
    this.#chooseTarget(this.target);
  }
}
