interface Report {
  readonly value: unknown;
  readonly reportedAt: number;
}

/** Puts together a reading that a device spreads over several frames. Use a new one for each link. */
export class FrameMerger {
  readonly #lifetime: number;
  readonly #reports = new Map<string, Report>();

  /** A field is dropped when no frame has held it for `lifetime` ms. */
  constructor(lifetime: number) {
    this.#lifetime = lifetime;
  }

  /** Takes a frame, and gives the latest value of each field that is still current. */
  merge(frame: object): Record<string, unknown> {
    const now = Date.now();
    for (const [field, value] of Object.entries(frame)) this.#reports.set(field, { value, reportedAt: now });
    const merged: Record<string, unknown> = {};
    for (const [field, { value, reportedAt }] of this.#reports) {
      if (Math.abs(now - reportedAt) < this.#lifetime) merged[field] = value;
    }
    return merged;
  }
}
