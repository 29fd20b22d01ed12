import type { Uuid } from '../../core/uuid.js';
import type { VirtualDevice } from '../virtual-device.js';

export type VirtualOperation =
  'scan' | 'connect' | 'discover' | 'read' | 'write' | 'subscribe' | 'unsubscribe';

/** One way for the radio to misbehave. */
export interface Fault {
  /**
   * - `fail`: rejects, with `error` or as Chromium would, and never reaches the device
   * - `busy`: rejects with "already in progress"
   * - `hang`: never answers, and keeps the link busy until it drops
   * - `late`: goes through after `delay`
   * - `drop`: the link drops before the operation reaches the device
   * - `drop-after`: it reaches the device, and the link drops before the answer
   */
  effect: 'fail' | 'busy' | 'hang' | 'late' | 'drop' | 'drop-after';
  /** Any operation but a scan, if left out. */
  on?: VirtualOperation;
  device?: VirtualDevice;
  /** Only operations on this characteristic. */
  uuid?: Uuid;
  /** How many operations it applies to: 1 by default, or `Infinity`. */
  times?: number;
  /** How many matching operations go through first. */
  skip?: number;
  /** In ms, for `late`. 15,000 by default, which is past a driver's deadlines. */
  delay?: number;
  error?: Error;
}

/** The faults that are waiting to strike. */
export class FaultList {
  readonly #armed = new Set<Fault & { uuid?: string; times: number; skip: number }>();

  add(fault: Fault & { uuid?: string }): () => void {
    const armed = { ...fault, times: fault.times ?? 1, skip: fault.skip ?? 0 };
    if (armed.times > 0) this.#armed.add(armed);
    return () => {
      this.#armed.delete(armed);
    };
  }

  clear(): void {
    this.#armed.clear();
  }

  /** Uses up and returns the first fault that applies. */
  take(operation: VirtualOperation, device?: VirtualDevice, uuid?: string): Fault | undefined {
    for (const fault of this.#armed) {
      const applies =
        (fault.on ? fault.on === operation : operation !== 'scan') &&
        (!fault.device || fault.device === device) &&
        (!fault.uuid || fault.uuid === uuid);
      if (!applies || fault.skip-- > 0) continue;
      if (--fault.times <= 0) this.#armed.delete(fault);
      return fault;
    }
  }
}
