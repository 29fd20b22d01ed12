/** Turns a custom state on or off. Chrome before 125 takes only a name with two dashes, selected as `:--stale`. */
export function toggleState(states: CustomStateSet, name: string, on: boolean): void {
  const dashed = `--${name}`;
  if (!on) {
    states.delete(name);
    states.delete(dashed);
    return;
  }
  try {
    states.add(name);
  } catch {
    states.add(dashed);
  }
}
