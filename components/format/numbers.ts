/** Making a formatter costs far more than using one. There is one for each language and set of options in use. */
const formatters = new Map<string, Intl.NumberFormat>();

export function formatNumber(language: string, value: number, options?: Intl.NumberFormatOptions): string {
  const key = language + JSON.stringify(options);
  let formatter = formatters.get(key);
  if (!formatter) {
    formatter = new Intl.NumberFormat(language, options);
    formatters.set(key, formatter);
  }
  return formatter.format(value);
}
