import type { StateSource } from '../../drivers/core/state-source.js';
import type { DriverController } from '../base/driver-element.js';
import { CharacteristicController, type Meaning, type Reading } from '../controllers/characteristic.js';
import { formatOf } from '../controllers/format.js';
import { FreshnessController } from '../controllers/freshness.js';
import { OnDemandController } from '../controllers/on-demand.js';
import type { HasProbeRoles } from '../format/probes.js';
import type { BleChart } from './ble-chart.js';
import { fieldsOf, parseFields, readingsAt } from './fields.js';
import type { History } from './history.js';
import { messages } from './messages.js';
import type { ChartPersistence } from './persistence.js';
import { labelsProperty, limitProperty, staleAfterProperty } from './properties.js';
import { Sampler } from './sampler.js';
import { describeSeries, deviceUnitOf, type Series } from './series.js';

/** The properties that say which value of a device is meant. */
const VALUE_KEYS = ['characteristic', 'service', 'format', 'offset', 'scale'] as const;

/** What a history is of. */
interface Subject extends Pick<BleChart, 'field' | (typeof VALUE_KEYS)[number]> {
  readonly source?: StateSource;
}

/** Keeps the history of what a chart names, whether or not anything is drawn. */
export class HistoryController implements DriverController {
  readonly freshness: FreshnessController;
  sampler: Sampler;
  /** What is known of the characteristic, if one is charted. */
  meaning: Meaning | undefined;
  /** `clear()` was called, and the stored history has yet to be deleted. */
  mustErase = false;

  readonly #host: BleChart;
  readonly #characteristic: CharacteristicController;
  readonly #persistence: OnDemandController<ChartPersistence>;
  /** It outlives removal, so that a chart that is moved keeps its history. */
  #subject: Subject = {};

  constructor(host: BleChart) {
    this.#host = host;
    this.sampler = this.#createSampler();
    // First, so that the history is ready before the characteristic gives a value.
    host.addController(this);
    this.#characteristic = new CharacteristicController(host, {
      request: () => ({ characteristic: host.characteristic, service: host.service, ...formatOf(host) }),
      expectation: () => ({
        fields: parseFields(host.field),
        unit: host.unit,
        min: limitProperty.read(host.min),
        max: limitProperty.read(host.max),
      }),
      unreachable: () => host.localize(messages).cannotWatch,
      onReading: (reading) => this.#takeReading(reading),
      onInterruption: () => this.#record((sampler) => sampler.history.addGap()),
    });
    this.freshness = new FreshnessController(host, {
      fields: () => this.fields,
      staleAfter: () => staleAfterProperty.read(host.staleAfter),
      observe: () => this.#characteristic.observation,
      onChange: () => this.#takeState(),
    });
    this.#persistence = new OnDemandController(host, async () => {
      const { ChartPersistence } = await import('./persistence.js');
      return new ChartPersistence(host);
    });
  }

  get persistence(): ChartPersistence | undefined {
    return this.#persistence.module;
  }

  get subject(): Subject {
    return this.#subject;
  }

  get history(): History {
    return this.sampler.history;
  }

  /** The paths that are charted in the driver's state. There are none for a characteristic. */
  get fields(): readonly string[] {
    const { state, characteristic } = this.#host;
    return state && !characteristic ? fieldsOf(state, this.sampler.namedFields) : [];
  }

  /** The characteristic gives bytes whose meaning nobody has said. A `field` that picks one of them says it. */
  get hasRawBytes(): boolean {
    return this.#characteristic.reading?.value instanceof Uint8Array && this.sampler.namedFields.length === 0;
  }

  /** The lines, with their names and units. */
  get series(): Series[] {
    const host = this.#host;
    const { characteristic, unit, language } = host;
    const name = this.meaning?.name ?? (typeof characteristic === 'string' ? characteristic : '');
    return describeSeries(this.history.columns, {
      text: host.localize(messages),
      language,
      source: host.source,
      state: host.state as HasProbeRoles | undefined,
      labels: labelsProperty.read(host.labels),
      unit,
      characteristic: characteristic ? { ...this.meaning, name } : undefined,
    });
  }

  /** The last known values of those lines whose fields are stale. */
  staleValues(series: readonly Series[]): Map<Series, number> {
    const values = new Map<Series, number>();
    for (const path of this.fields) {
      if (this.freshness.of(path).state !== 'stale') continue;
      const readings = readingsAt(this.#host.state, [path]);
      for (const line of series) {
        const value = readings.get(line.column.path);
        if (value !== undefined) values.set(line, value);
      }
    }
    return values;
  }

  /** The device's unit for a path. There is none to be had before the driver, or a characteristic's first value. */
  unitOf(path: string): string | undefined {
    const { source = this.#subject.source, characteristic } = this.#host;
    if (!characteristic) return source && deviceUnitOf(path, { source });
    return this.meaning && deviceUnitOf(path, { characteristic: { ...this.meaning, name: '' } });
  }

  clear(): void {
    this.mustErase = this.#host.persist !== undefined;
    this.restart();
    this.persistence?.follow();
  }

  /** Starts a new history in memory. */
  restart(): void {
    this.sampler = this.#createSampler();
    this.#host.requestUpdate();
  }

  hostDriverChanged(): void {
    const { state } = this.#host;
    this.#followSubject();
    if (state) this.sampler.resume(state);
    this.#takeState();
  }

  hostStateChanged(): void {
    if (!this.#host.characteristic) this.#followSubject();
    this.#takeState();
  }

  hostUpdate(): void {
    if (this.#host.persist !== undefined && this.#host.isConnected) this.#persistence.load();
    this.#followSubject();
    this.#takeState();
  }

  #createSampler() {
    return new Sampler({
      fields: parseFields(this.#host.field),
      freshnessOf: (path) => this.freshness.of(path),
      staleAfter: () => staleAfterProperty.read(this.#host.staleAfter),
    });
  }

  /** Starts a new history if the chart now names something else. */
  #followSubject() {
    const {
      source = this.#subject.source,
      field,
      characteristic,
      service,
      format,
      offset,
      scale,
    } = this.#host;
    const before = this.#subject;
    // A history that was restored before there was a driver is the first driver's.
    const sameSource = before.source === undefined || source === before.source;
    const sameValue = sameSource && VALUE_KEYS.every((key) => this.#host[key] === before[key]);
    this.#subject = { source, field, characteristic, service, format, offset, scale };
    if (sameValue && field === before.field) return;

    this.meaning = undefined;
    this.restart();
    // Only `field` has changed, and a characteristic need not send its value again.
    const { reading, current } = this.#characteristic;
    if (sameValue && reading && current) this.#takeReading(reading);
  }

  #takeState() {
    const { state, characteristic } = this.#host;
    this.#record((sampler) => {
      if (state && !characteristic) sampler.takeState(state);
    });
  }

  #takeReading(reading: Reading) {
    this.meaning = reading.meaning;
    if (!this.hasRawBytes) this.#record((sampler) => sampler.takeReading(reading));
  }

  /** Storage has its say first, since a reading may belong in another history than the one that was restored. */
  #record(take: (sampler: Sampler) => void) {
    this.persistence?.follow();
    take(this.sampler);
    this.persistence?.saveSoon();
  }
}
