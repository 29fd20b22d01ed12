const SECOND = { unit: 'second', ms: 1000 } as const;

/** Largest first. */
const UNITS = [
  { unit: 'day', ms: 86_400_000 },
  { unit: 'hour', ms: 3_600_000 },
  { unit: 'minute', ms: 60_000 },
  SECOND,
] as const;

const unitFor = (age: number) => UNITS.find(({ ms }) => age >= ms) ?? SECOND;

/** An age in ms, in its largest whole unit: "16 sec. ago". */
export function formatAge(language: string, age: number): string {
  const { unit, ms } = unitFor(age);
  return new Intl.RelativeTimeFormat(language, { style: 'short' }).format(-Math.floor(age / ms), unit);
}

/** The ms after which an age should be written again. At most a minute, for those who write it more finely. */
export function untilAgeChanges(age: number): number {
  const step = Math.min(unitFor(age).ms, 60_000);
  return step - (age % step);
}

/** A time in ms since the epoch, with its date unless that is today's. */
export function formatMoment(language: string, time: number): string {
  const moment = new Date(time);
  const isToday = moment.toDateString() === new Date().toDateString();
  return moment.toLocaleString(language, { dateStyle: isToday ? undefined : 'medium', timeStyle: 'short' });
}
