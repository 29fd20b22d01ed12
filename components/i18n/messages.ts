/** One section of the catalogue, with its English. */
export interface MessageSection<English> {
  readonly section: string;
  readonly english: English;
}

/** Declares an element's strings. `section` is the name under which a locale or a page replaces them. */
export function defineMessages<English extends object>(
  section: string,
  english: English,
): MessageSection<English> {
  return { section, english };
}
