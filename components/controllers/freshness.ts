import { MAX_TIMEOUT } from '../../drivers/core/async.js';
import type { BleError } from '../../drivers/core/errors.js';
import { freshnessOf, watchFreshness } from '../../drivers/core/field-freshness.js';
import { judgeFreshness, type Freshness, type Observation } from '../../drivers/core/freshness.js';
import type { DriverController, DriverElement } from '../base/driver-element.js';
import { keysOf } from '../format/paths.js';
import { formatAge, formatMoment, untilAgeChanges } from '../format/time.js';
import { commonMessages } from '../i18n/common.js';

export interface FreshnessOptions {
  /** The paths in the driver's state that the host shows. Asked again on each update. */
  fields(): readonly string[];
  /** In ms, in place of what the driver declares. */
  staleAfter?(): number | undefined;
  /** What is known of a value that is no field, such as a characteristic. If it gives one, that is judged instead. */
  observe?(): Observation | undefined;
  /** Called when the verdict changes with no change of state: by time, or by a refused or repeated frame. */
  onChange?(): void;
}

const UNKNOWN: Freshness = { state: 'unknown' };

const dotted = (path: string) => keysOf(path).join('.');

/**
 * Tells an element whether what it shows is live, by the core's one rule. It sets the custom states `stale`,
 * `assumed` and `unknown`, shows why frames are refused, and renders again as a value ages.
 */
export class FreshnessController implements DriverController {
  readonly #host: DriverElement;
  readonly #options: FreshnessOptions;
  /** The fields and the limit that are being watched, as text to compare. */
  #watched: string | undefined;
  #watching: AbortController | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #refusal: BleError | undefined;

  constructor(host: DriverElement, options: FreshnessOptions) {
    this.#host = host;
    this.#options = options;
    host.addController(this);
  }

  /** The verdict as of now. Of several fields, one that is current speaks for all. */
  get current(): Freshness {
    const observation = this.#options.observe?.();
    if (observation) {
      const staleAfter = this.#options.staleAfter?.() ?? observation.staleAfter;
      return judgeFreshness({ ...observation, staleAfter });
    }
    const verdicts = this.#options.fields().map((path) => this.of(path));
    return (
      verdicts.find(({ state }) => state === 'live' || state === 'assumed') ??
      verdicts.find(({ state }) => state === 'stale') ??
      verdicts[0] ??
      UNKNOWN
    );
  }

  get stale(): boolean {
    return this.current.state === 'stale';
  }

  /** How old a stale value is, in ms. Undefined if it is not stale, or its source keeps no time. */
  get age(): number | undefined {
    const { state, reportedAt, measuredAt = reportedAt } = this.current;
    if (state !== 'stale' || measuredAt === undefined) return undefined;
    return Math.max(0, Date.now() - measuredAt);
  }

  /** What to say beside the value, such as "Last known · 16 sec. ago". Empty for a plain live one. */
  get note(): string {
    const { language } = this.#host;
    const text = this.#host.localize(commonMessages);
    const { state, measuredAt } = this.current;
    const { age } = this;
    const parts = [];
    if (state === 'stale') parts.push(text.lastKnown);
    if (state === 'assumed') parts.push(text.assumed);
    if (measuredAt !== undefined) parts.push(text.measured(formatMoment(language, measuredAt)));
    else if (age !== undefined) parts.push(formatAge(language, age));
    return parts.join(' · ');
  }

  /** The verdict on one field. */
  of(path: string): Freshness {
    const { source } = this.#host;
    if (!source) return UNKNOWN;
    return freshnessOf(source, dotted(path), { staleAfter: this.#options.staleAfter?.() });
  }

  hostDriverChanged(): void {
    this.#watched = undefined;
    this.#watch();
    clearTimeout(this.#timer);
  }

  hostUpdate(): void {
    this.#watch();
    const { state, error = this.#refusalOfAnyField(), expiresAt } = this.current;
    this.#host.toggleStates({
      stale: state === 'stale',
      assumed: state === 'assumed',
      unknown: state === 'unknown',
    });
    // Each refused frame has its own words. The first stands for the run, so that a stream of them is one error.
    this.#refusal = error && (this.#refusal ?? error);
    this.#host.setLastingError(this, this.#refusal);
    this.#scheduleUpdate(expiresAt);
  }

  /** One field can be refused while another is live. */
  #refusalOfAnyField() {
    const verdicts = this.#options.fields().map((path) => this.of(path));
    return verdicts.find(({ error }) => error)?.error;
  }

  #watch() {
    const fields = this.#options.fields();
    const staleAfter = this.#options.staleAfter?.();
    const wanted = `${staleAfter} ${fields.join()}`;
    if (wanted === this.#watched) return;
    this.#watched = wanted;
    this.#refusal = undefined;
    this.#watching?.abort();
    this.#watching = undefined;
    const { source } = this.#host;
    if (!source) return;

    const watching = new AbortController();
    const { signal } = watching;
    for (const path of fields) {
      signal.addEventListener('abort', watchFreshness(source, dotted(path), this.#onVerdict, { staleAfter }));
    }
    // A hidden page's timers run late.
    this.#host.ownerDocument.addEventListener('visibilitychange', this.#onVerdict, { signal });
    this.#watching = watching;
  }

  readonly #onVerdict = () => {
    const host = this.#host;
    // A watch reports once as it starts, and before the host hears of a new state. The host is about to look anyway.
    if (this.#watching && host.state === host.source?.state) this.#options.onChange?.();
    host.requestFrame();
  };

  /** Fields have `watchFreshness` to say when they expire. An observation and the age in a note need this timer. */
  #scheduleUpdate(expiresAt: number | undefined) {
    clearTimeout(this.#timer);
    if (!this.#host.source) return;
    const { age } = this;
    if (age !== undefined) {
      this.#timer = setTimeout(() => this.#host.requestUpdate(), untilAgeChanges(age));
    } else if (expiresAt !== undefined && this.#options.observe?.()) {
      this.#timer = setTimeout(this.#onVerdict, Math.min(expiresAt - Date.now(), MAX_TIMEOUT));
    }
  }
}
