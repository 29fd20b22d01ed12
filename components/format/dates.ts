/** Making a formatter costs far more than using one. There is one for each language and set of options in use. */
const formatters = new Map<string, Intl.DateTimeFormat>();

export function formatDate(language: string, time: number, options: Intl.DateTimeFormatOptions): string {
  const key = language + JSON.stringify(options);
  const formatter = formatters.get(key) ?? new Intl.DateTimeFormat(language, options);
  formatters.set(key, formatter);
  return formatter.format(time);
}
