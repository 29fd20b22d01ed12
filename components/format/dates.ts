/** Making a formatter costs far more than using one. There is one for each language and set of options in use. */
const formatters = new Map<string, Intl.DateTimeFormat>();

export function formatDate(language: string, time: number, options: Intl.DateTimeFormatOptions): string {
  const key = language + JSON.stringify(options);
  const formatter = formatters.get(key) ?? new Intl.DateTimeFormat(language, options);
  formatters.set(key, formatter);
  return formatter.format(time);
}

/** The time of a log's entry, to the ms. */
export const LOG_TIME: Intl.DateTimeFormatOptions = {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
  hourCycle: 'h23',
};
