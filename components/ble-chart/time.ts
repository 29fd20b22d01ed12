const formats = new Map<string, Intl.DateTimeFormat>();

const DAY = 86_400_000;

/** A time of day, with seconds if `step` ms is under a minute, and with the date if the chart's `span` is over a day. */
export function formatTime(language: string, time: number, span: number, step = 0): string {
  const options: Intl.DateTimeFormatOptions = {
    ...(span > DAY && { month: 'short', day: 'numeric' }),
    ...(step < DAY && { hour: 'numeric', minute: '2-digit' }),
    ...(step < 60_000 && { second: '2-digit' }),
  };
  const key = language + Object.keys(options).join();
  if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(language, options));
  return formats.get(key)!.format(time);
}
