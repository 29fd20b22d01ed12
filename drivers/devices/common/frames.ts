/** For a frame that is known by its length alone. Some firmware adds one stray byte, which must not cost the reading. */
export function isOfLength(view: DataView, length: number): boolean {
  return view.byteLength === length || view.byteLength === length + 1;
}
