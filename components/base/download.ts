/** How long the browser has to begin a download, in ms. */
const URL_LIFETIME = 60_000;

/** Saves a file, after a click in `element`. */
export function download(element: Element, file: Blob, name: string): void {
  const url = URL.createObjectURL(file);
  // The click was in the element's own window, so that is the one which may download.
  const link = element.ownerDocument.createElement('a');
  link.href = url;
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(url), URL_LIFETIME);
}
