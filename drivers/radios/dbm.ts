/** What a controller reports when it has no measurement. */
const UNKNOWN_DBM = 127;

export const knownDbm = (value: number | null | undefined): number | undefined =>
  value === null || value === UNKNOWN_DBM ? undefined : value;
