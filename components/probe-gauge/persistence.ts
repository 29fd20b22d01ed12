import { html, type ReactiveController } from 'lit';
import type { DriverElement } from '../base/driver-element.js';
import { NoticeController } from '../controllers/notice.js';
import { StartAfreshController } from '../controllers/start-afresh.js';
import { StorageKeyController } from '../controllers/storage-key.js';
import { originOf, problemOf, storageMessages, storageName, type Origin } from '../controllers/storage.js';
import type { Alarms } from './alarms.js';
import { Choices } from './choices.js';
import type { Limits } from './limits.js';
import {
  deleteExpiredSettings,
  deleteSettings,
  isSame,
  keyOf,
  LIMIT_ALARMS,
  loadSettings,
  NO_SETTINGS,
  parseSettings,
  saveChanges,
  type GaugeSettings,
} from './record.js';

interface Host extends DriverElement {
  readonly persist?: string;
  target?: number;
}

/** Keeps a gauge's target, unit and alarms across reloads. */
export class GaugePersistence implements ReactiveController {
  readonly #host: Host;
  readonly #choices: Choices;
  readonly #notice: NoticeController<typeof storageMessages>;
  readonly #startAfresh: StartAfreshController;
  readonly #storageKey: StorageKeyController;
  #mounted: AbortController | undefined;
  #origin: Origin | undefined;
  /** The record in use. There is none while `persist` is off. */
  #key: string | undefined;
  #alarms: Alarms | undefined;
  /** The gauge's settings as of the last save. */
  #saved = NO_SETTINGS;

  /** `wasAdjusted` says that a person set the target before this code had loaded. */
  constructor(host: Host, limits: Limits, wasAdjusted: boolean) {
    this.#host = host;
    this.#choices = new Choices(host, limits);
    if (wasAdjusted) this.#choices.notePersonsChange();
    this.#notice = new NoticeController(host, storageMessages);
    this.#startAfresh = new StartAfreshController(host, () => this.#erase());
    this.#storageKey = new StorageKeyController(host);
    host.addController(this);
  }

  hostConnected(): void {
    this.#mounted = new AbortController();
    const { signal } = this.#mounted;
    this.#host.addEventListener('input', () => this.#choices.notePersonsChange(), { signal });
    addEventListener('storage', (event) => this.#followOtherTab(event), { signal });
  }

  hostDisconnected(): void {
    this.#mounted?.abort();
  }

  hostUpdated(): void {
    if (!isSame(this.#settings, this.#saved)) this.#save();
  }

  /** Call it before the alarms are checked. It restores the record that the gauge names, if that is another one. */
  follow(probe: number | undefined, alarms: Alarms): void {
    this.#choices.notePageChange();
    this.#origin = originOf(this.#host, this.#origin);
    const name = storageName(this.#host);
    const isOff = name === undefined || probe === undefined;
    const key = this.#storageKey.claim(isOff ? undefined : keyOf(this.#origin, name, probe));
    if (key !== this.#key || alarms !== this.#alarms) this.#open(key, alarms);
    if (key === undefined) this.#storageKey.explain(this.#notice);
  }

  render(): unknown {
    const { reason } = this.#notice;
    if (reason !== 'damaged' && reason !== 'newer') return this.#notice.render();
    return html`${this.#notice.render()} ${this.#startAfresh.renderButton()}
    ${this.#startAfresh.renderQuestion('confirmSettings')}`;
  }

  get #settings(): GaugeSettings {
    const { unit, target } = this.#choices.chosen;
    const alarms = this.#alarms;
    return {
      unit,
      target,
      unacknowledged: [...(alarms?.unacknowledged ?? [])],
      tripped: { target: alarms?.tripped.get('target'), low: alarms?.tripped.get('low') },
    };
  }

  #open(key: string | undefined, alarms: Alarms) {
    // What another record brought, such as a simulated alarm, must not be saved into this one.
    if (this.#key !== undefined && key !== undefined && key !== this.#key) {
      this.#choices.apply({});
      alarms.unacknowledged.clear();
      alarms.tripped.clear();
    }
    this.#key = key;
    this.#alarms = alarms;
    this.#saved = NO_SETTINGS;
    this.#startAfresh.cancel();
    this.#notice.hide();
    if (key !== undefined) this.#useStorage(() => this.#restore(key, alarms));
    this.#host.requestUpdate();
  }

  /** Whatever has happened in this page already wins over what was stored. */
  #restore(key: string, alarms: Alarms) {
    deleteExpiredSettings();
    const stored = loadSettings(key);
    if (stored === NO_SETTINGS) return;
    const valid = this.#choices.stillValid(stored);
    const { unit = valid.unit, target = valid.target } = this.#choices.chosen;
    this.#choices.apply({ unit, target });
    const isWaiting = this.#choices.awaitPageTarget(stored.target);
    for (const reason of stored.unacknowledged) alarms.unacknowledged.add(reason);
    for (const reason of LIMIT_ALARMS) {
      const limit = stored.tripped[reason];
      if (limit !== undefined && !alarms.tripped.has(reason)) alarms.tripped.set(reason, limit);
    }
    // This drops the choices that the page has outdated, and keeps a record that is in use from expiring.
    this.#saved = isWaiting ? { ...stored, target: undefined } : stored;
    this.#save();
  }

  #save() {
    const key = this.#key;
    if (key === undefined) return;
    const settings = this.#settings;
    this.#useStorage(() => {
      saveChanges(key, this.#saved, settings);
      this.#saved = settings;
      this.#notice.hide();
    });
  }

  #erase() {
    const key = this.#key;
    if (key === undefined) return;
    this.#useStorage(() => {
      deleteSettings(key);
      this.#saved = NO_SETTINGS;
      this.#notice.hide();
    });
  }

  /** Takes over what a person did in another tab. Each tab raises its own alarms, from its own readings. */
  #followOtherTab({ key, oldValue, newValue }: StorageEvent) {
    if (key !== this.#key || newValue === null) return;
    this.#useStorage(() => {
      const after = parseSettings(newValue);
      const before = this.#notice.reason ? NO_SETTINGS : parseSettings(oldValue);
      for (const reason of before.unacknowledged) {
        if (!after.unacknowledged.includes(reason)) this.#alarms?.unacknowledged.delete(reason);
      }
      const { chosen } = this.#choices;
      const { unit = chosen.unit, target = chosen.target } = this.#choices.stillValid(after);
      this.#choices.apply({ unit, target });
      this.#saved = { ...this.#saved, unit, target };
      this.#host.requestUpdate();
    });
  }

  #useStorage(use: () => void) {
    try {
      use();
    } catch (thrown) {
      this.#notice.show(problemOf(thrown), thrown);
    }
  }
}
